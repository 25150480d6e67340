//! What a bus needs around a vector's values: frames, length commands, lone nibbles, busy times.
//! This is the host's own reckoning from the table. It never asks the golden model.

use std::collections::VecDeque;

use super::{Access, Action, Statement};
use crate::Time;
use crate::bus::{Frame, OPCODE_BITS};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::table::Limits;
use crate::transfer::Kind;

/// The most data that one length command announces.
pub const LONGEST_BURST: usize = 256;
/// The instruction that sets the width of a 4-bit bus, and its bit for eight wires.
const FUNCTION_SET: (u8, u8) = (0b1110_0000, 0b0010_0000);
const EIGHT_WIRES: u8 = 0b0001_0000;

type Queue = VecDeque<Action>;

pub struct Lowering {
    frame: Option<Frame>,
    limits: Limits,
    /// Whether the table has a busy time or a spacing for any access.
    has_waits: bool,
    is_open: bool,
    last_kind: Kind,
    /// The latest command, while the next byte is its operand.
    awaiting_operand: Option<u8>,
    /// The data bytes that the latest length command still covers.
    announced: usize,
    nibbles: Option<NibblePhase>,
}

/// Where the chip stands on a 4-bit bus.
#[derive(Clone, Copy, PartialEq, Eq)]
enum NibblePhase {
    /// It takes each strobe for a whole byte, as it does after power-on.
    Unpaired,
    InStep,
    Holding(u8),
}

impl Lowering {
    pub fn new(setup: &Setup) -> Self {
        Self {
            frame: setup.bus.frame(),
            limits: setup.limits.clone(),
            has_waits: setup.limits.has(Rule::Busy) || setup.limits.has(Rule::PwmWriteCycle),
            is_open: false,
            last_kind: Kind::Command,
            awaiting_operand: None,
            announced: 0,
            nibbles: setup.bus.is_four_bit().then_some(NibblePhase::Unpaired),
        }
    }

    /// Queues the value at `item` of a statement that transfers values.
    #[inline]
    pub fn transfer(&mut self, statement: &Statement, item: usize, queue: &mut Queue) {
        match statement {
            Statement::Write(kind, values) => self.write(*kind, &values[item..], queue),
            Statement::Read(kind, expected) => {
                self.push(Access { expected: expected[item], ..self.whole(*kind, 0) }, queue);
            }
            Statement::Nibbles(values) => self.nibble(Kind::Command, values[item], queue),
            _ => {}
        }
    }

    /// The data from `item` on, if it needs a length command and ends in half a column.
    #[inline]
    pub fn unpaired_data(&self, statement: &Statement, item: usize) -> Option<usize> {
        let needs_length = matches!(self.frame, Some(Frame::Counted { .. })) && self.announced == 0;
        let Statement::Write(Kind::Data, values) = statement else { return None };
        Some(values.len() - item).filter(|bytes| needs_length && bytes % 2 == 1)
    }

    /// Queues a length command for as many of `bytes` as one can announce.
    pub fn announce(&mut self, bytes: usize, queue: &mut Queue) {
        if let Some(frame @ Frame::Counted { length_command, .. }) = self.frame {
            self.awaiting_operand = None;
            for value in [length_command, (bytes.min(LONGEST_BURST) - 1) as u8] {
                self.write_serial(frame, Kind::Command, &[value], queue);
            }
        }
    }

    pub fn close(&mut self, queue: &mut Queue) {
        if std::mem::take(&mut self.is_open) {
            queue.push_back(Action::Close);
            (self.announced, self.last_kind) = (0, Kind::Command);
        }
    }

    /// Writes the first of `values`. The others are the rest of its statement.
    #[inline]
    fn write(&mut self, kind: Kind, values: &[u8], queue: &mut Queue) {
        let value = values[0];
        match (self.frame, self.nibbles) {
            (Some(frame), _) => self.write_serial(frame, kind, values, queue),
            (None, None) => self.push(self.whole(kind, value), queue),
            (None, Some(NibblePhase::InStep)) => {
                self.push(self.whole(kind, value), queue);
                self.follow_width(kind, value);
            }
            // The chip may act on the first half alone, and is then busy before the second.
            (None, Some(_)) => {
                self.nibble(kind, value >> 4, queue);
                self.nibble(kind, value & 0x0F, queue);
            }
        }
    }

    fn nibble(&mut self, kind: Kind, value: u8, queue: &mut Queue) {
        let completes = match self.nibbles {
            Some(NibblePhase::Holding(upper)) => Some((upper << 4 | value, NibblePhase::InStep)),
            Some(NibblePhase::Unpaired) => Some((value << 4 | 0x0F, NibblePhase::Unpaired)),
            _ => None,
        };
        self.nibbles = Some(completes.map_or(NibblePhase::Holding(value), |(_, phase)| phase));
        let busy = completes.map_or(Time::ZERO, |(byte, _)| self.whole(kind, byte).busy);
        self.push(Access { value, bits: 4, busy, ..self.whole(kind, 0) }, queue);
        completes.into_iter().for_each(|(byte, _)| self.follow_width(kind, byte));
    }

    fn follow_width(&mut self, kind: Kind, byte: u8) {
        if kind == Kind::Command && byte & FUNCTION_SET.0 == FUNCTION_SET.1 {
            let is_paired = byte & EIGHT_WIRES == 0;
            self.nibbles =
                Some(if is_paired { NibblePhase::InStep } else { NibblePhase::Unpaired });
        }
    }

    fn write_serial(&mut self, frame: Frame, kind: Kind, values: &[u8], queue: &mut Queue) {
        let (mut access, is_command) = (self.whole(kind, values[0]), kind == Kind::Command);
        let opens_frame = match frame {
            Frame::Addressed | Frame::Counted { .. } => self.last_kind == Kind::Data,
            Frame::Opcode | Frame::Acknowledged { .. } => true,
            Frame::Prefixed | Frame::Shift { .. } => false,
        };
        if is_command && (opens_frame || self.announced > 0) {
            self.close(queue);
        }
        let operand_of = self.awaiting_operand.take();
        match frame {
            Frame::Counted { length_command, takes_operand } if is_command => match operand_of {
                Some(command) if command == length_command => {
                    self.announced = usize::from(access.value) + 1;
                }
                Some(_) => {}
                None => {
                    let has_operand = access.value == length_command || takes_operand(access.value);
                    self.awaiting_operand = has_operand.then_some(access.value);
                }
            },
            Frame::Counted { .. } => {
                if self.announced == 0 {
                    self.announce(values.len(), queue);
                }
                self.announced -= 1;
            }
            Frame::Shift { .. } if is_command => access.bits = 1,
            Frame::Acknowledged { .. } if is_command => {
                (access.bits, self.awaiting_operand) = (OPCODE_BITS, Some(access.value));
            }
            Frame::Acknowledged { one_bit_command, .. } if operand_of == Some(one_bit_command) => {
                access.bits = 1;
            }
            _ => {}
        }
        self.push(access, queue);
    }

    #[inline]
    fn push(&mut self, access: Access, queue: &mut Queue) {
        queue.push_back(Action::Access(access));
        (self.is_open, self.last_kind) = (true, access.kind);
        if matches!(self.frame, Some(Frame::Prefixed)) {
            self.close(queue);
        }
    }

    /// A whole byte, with the waits that the table gives it.
    #[inline]
    fn whole(&self, kind: Kind, value: u8) -> Access {
        let (busy, spacing) = (Time::ZERO, Time::ZERO);
        let mut access = Access { kind, value, bits: 8, expected: None, busy, spacing };
        if self.has_waits && kind != Kind::Status {
            let limits = &self.limits;
            let lists = |rule| {
                kind == Kind::Command
                    && limits.get(rule).is_some_and(|l| l.commands.contains(&value))
            };
            access.busy =
                if lists(Rule::Busy) { limits.slow_busy() } else { limits.min(Rule::Busy) };
            if lists(Rule::PwmWriteCycle) {
                access.spacing = limits.min(Rule::PwmWriteCycle);
            }
        }
        access
    }
}
