//! Turns the bits of a serial bus into words, by the rules of its [`Frame`].

use crate::bus::{self, Frame, OPCODE_BITS};
use crate::chip::Executed;
use crate::judge::Change;
use crate::judge::target::{Asked, Target, Word};
use crate::pins::{Pin, Pins};
use crate::setup::Setup;
use crate::transfer::{Kind, Transfer};
use crate::{Time, concerns};

/// The five ones that open a prefixed frame.
const PREFIX: u8 = 0b1_1111;

/// What the next rising clock edge is for.
#[derive(Clone, Copy)]
pub enum Slot {
    Data,
    DataAndAddress,
    /// The chip drives these levels.
    Answer(Pins),
    Acknowledge(Pins),
    Unused,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    /// Outside a frame, or in one that the chip has given up on.
    Outside,
    /// The first eight bits of a prefixed frame.
    Header,
    Word(Kind),
    /// The byte of a prefixed frame whose header was not valid.
    Skipping,
    Acknowledge {
        accepted: bool,
    },
}

pub struct Framer {
    frame: Frame,
    answer_pin: Pin,
    /// The wires on which the chip only ever pulls low.
    open_drain: u64,
    lowest_bit_first: bool,
    rs1_first: bool,
    loads_on_own_edge: bool,
    phase: Phase,
    width: u8,
    count: u8,
    /// The bits so far, and those of them that showed no level, the latest lowest.
    bits: u8,
    unseen: u8,
    started: Time,
    asked: Option<Asked>,
    /// Whether the next word is the single bit of an acknowledged frame.
    one_bit_next: bool,
}

impl Framer {
    pub fn new(setup: &Setup, serial: bus::Serial) -> Self {
        let frame = serial.frame;
        Self {
            frame,
            answer_pin: serial.answer.unwrap_or(Pin::Sdo),
            open_drain: setup.bus.open_drain(),
            lowest_bit_first: matches!(frame, Frame::Prefixed)
                || setup.option_is("bit_order", "lsb"),
            rs1_first: setup.option_is("serial_frame", "rs1-first"),
            loads_on_own_edge: setup.option_is("load_edge", "load"),
            phase: Phase::Outside,
            width: 8,
            count: 0,
            bits: 0,
            unseen: 0,
            started: Time::ZERO,
            asked: None,
            one_bit_next: false,
        }
    }

    /// The chip is selected.
    pub fn open(&mut self, at: Time, target: &mut Target) {
        match self.frame {
            Frame::Acknowledged { .. } => self.enter(Phase::Outside, 0),
            _ => self.next_word(at, target),
        }
    }

    /// The chip is deselected.
    pub fn close(&mut self, at: Time, target: &mut Target) {
        self.end(at, "the chip is deselected", target);
    }

    fn end(&mut self, at: Time, why: &str, target: &mut Target) {
        self.drop_partial_word(at, why, target);
        self.enter(Phase::Outside, 0);
        self.one_bit_next = false;
        target.chip.end_frame(at, &mut target.log);
    }

    pub fn drop_partial_word(&mut self, at: Time, why: &str, target: &mut Target) {
        let (count, spare) = match self.frame {
            // A shift register keeps every bit that it was given.
            Frame::Shift { .. } => return self.flush_shifted(at, target),
            // Before STOP or START, the clock has to rise once more.
            Frame::Acknowledged { .. } => (self.count, 1),
            Frame::Prefixed if self.phase != Phase::Header => (self.count + 8, 0),
            _ => (self.count, 0),
        };
        if count > spare && self.phase != Phase::Outside {
            target.log.flag_in_flight(concerns::PARTIAL_TRANSFER, at, || {
                format!("{why} after {count} bits of a word, which is lost")
            });
        }
    }

    #[inline]
    pub fn is_inside_word(&self) -> bool {
        self.count > 0
    }

    /// Whether the chip drives for the next clock.
    #[inline]
    pub fn answers_next(&self) -> bool {
        self.asked.is_some() || matches!(self.phase, Phase::Acknowledge { .. })
    }

    #[inline]
    pub fn slot(&self) -> Slot {
        match (self.phase, self.asked, self.frame) {
            (Phase::Outside, ..) => Slot::Unused,
            (Phase::Acknowledge { accepted }, _, Frame::Acknowledged { ack, .. }) => {
                Slot::Acknowledge(self.chip_drives(ack, !accepted, true))
            }
            (_, Some(Asked { answer, .. }), _) => {
                let bit = 1 << if self.lowest_bit_first { self.count } else { 7 - self.count };
                let (high, defined) = (answer.value & bit != 0, answer.defined & bit != 0);
                Slot::Answer(self.chip_drives(self.answer_pin, high, defined))
            }
            (.., Frame::Addressed) if self.count == 7 => Slot::DataAndAddress,
            _ => Slot::Data,
        }
    }

    fn chip_drives(&self, pin: Pin, high: bool, defined: bool) -> Pins {
        let levels = Pins::FLOATING.with(pin, high.into());
        // An `x` on an open-drain wire would hide whether the host has let go of it.
        match defined || self.open_drain & pin.mask() != 0 {
            true => levels,
            false => Pins { unknown: pin.mask(), ..levels },
        }
    }

    /// A rising clock edge, with the levels that it latches.
    #[inline]
    pub fn shift(&mut self, at: Time, levels: Pins, target: &mut Target) {
        match self.phase {
            Phase::Outside => return,
            Phase::Acknowledge { accepted } => {
                return self.acknowledged(at, accepted, levels, target);
            }
            _ => {}
        }
        if let Frame::Shift { load_command } = self.frame
            && !self.loads_on_own_edge
            && is_high(Pin::Load, at, levels, target)
        {
            return self.load(at, load_command, target);
        }
        if self.count == 0 && self.is_first_part() {
            self.started = at;
        }
        let (high, unseen) = match self.asked {
            Some(_) => (levels.is_high(self.answer_pin), levels.unclear(self.answer_pin) != 0),
            None => (is_high(Pin::Sdi, at, levels, target), false),
        };
        self.bits = self.bits << 1 | u8::from(high);
        self.unseen = self.unseen << 1 | u8::from(unseen);
        self.count += 1;
        if self.count == self.width {
            self.complete_part(at, levels, target);
        }
    }

    /// A prefixed frame's byte belongs to the access that its header began.
    #[inline]
    fn is_first_part(&self) -> bool {
        self.phase == Phase::Header || !matches!(self.frame, Frame::Prefixed)
    }

    fn complete_part(&mut self, at: Time, levels: Pins, target: &mut Target) {
        let kind = match (self.phase, self.frame) {
            (Phase::Header, _) => return self.decode_header(at, target),
            (_, Frame::Addressed) if is_high(Pin::Rs, at, levels, target) => Kind::Data,
            (Phase::Word(kind), _) => kind,
            _ => return self.next_word(at, target),
        };
        let executed = self.deliver(at, kind, target);
        match self.frame {
            Frame::Acknowledged { .. } if self.width == 1 => self.enter(Phase::Outside, 0),
            Frame::Acknowledged { one_bit_command, .. } => {
                self.one_bit_next = kind == Kind::Command && self.bits == one_bit_command;
                let accepted = executed.is_some_and(|executed| !executed.refused);
                self.enter(Phase::Acknowledge { accepted }, 0);
            }
            _ => self.next_word(at, target),
        }
    }

    fn deliver(&mut self, at: Time, kind: Kind, target: &mut Target) -> Option<Executed> {
        let ordered = |bits: u8| match self.lowest_bit_first {
            true => bits.reverse_bits() >> (8 - self.count),
            false => bits,
        };
        let transfer = Transfer { at, kind, value: ordered(self.bits), bits: self.count };
        let (started, unseen) = (self.started, ordered(self.unseen));
        target.complete(Word { started, transfer, unseen, asked: self.asked })
    }

    fn decode_header(&mut self, at: Time, target: &mut Target) {
        let header = self.bits;
        let (read, first, second) = (header & 4 != 0, header & 2 != 0, header & 1 != 0);
        let (rs, rs1) = if self.rs1_first { (second, first) } else { (first, second) };
        match Kind::addressed(rs, rs1, read) {
            Some(kind) if header >> 3 == PREFIX => return self.enter_word(at, kind, 8, target),
            None if header >> 3 == PREFIX => {
                target.log.flag_in_flight(concerns::NO_REGISTER, at, || {
                    "the frame has RS0 high and RS1 low, which selects no register".to_owned()
                });
            }
            _ => target.log.flag_in_flight(concerns::BAD_FRAME, at, || {
                format!("the frame starts with {:05b} and not with five ones", header >> 3)
            }),
        }
        self.enter(Phase::Skipping, 8);
    }

    fn acknowledged(&mut self, at: Time, accepted: bool, levels: Pins, target: &mut Target) {
        if let Frame::Acknowledged { ack, .. } = self.frame
            && accepted
            && !levels.is_low(ack)
        {
            target.log.flag(concerns::UNANSWERED_READ, at, || {
                format!("{ack} is not low where the chip acknowledges")
            });
        }
        if accepted { self.next_word(at, target) } else { self.enter(Phase::Outside, 0) }
    }

    fn next_word(&mut self, at: Time, target: &mut Target) {
        let (kind, width) = match self.frame {
            Frame::Prefixed => return self.enter(Phase::Header, 8),
            Frame::Addressed => (Kind::Command, 8),
            Frame::Shift { .. } => (Kind::Data, 8),
            Frame::Counted { .. } | Frame::Opcode => (target.chip.next_kind(), 8),
            Frame::Acknowledged { .. } if std::mem::take(&mut self.one_bit_next) => (Kind::Data, 1),
            Frame::Acknowledged { .. } => match target.chip.next_kind() {
                Kind::Command => (Kind::Command, OPCODE_BITS),
                kind => (kind, 8),
            },
        };
        self.enter_word(at, kind, width, target);
    }

    fn enter_word(&mut self, at: Time, kind: Kind, width: u8, target: &mut Target) {
        self.enter(Phase::Word(kind), width);
        if kind.is_read() {
            self.asked = Some(target.ask(at, kind));
        }
    }

    fn enter(&mut self, phase: Phase, width: u8) {
        (self.phase, self.width, self.asked) = (phase, width, None);
        (self.count, self.bits, self.unseen) = (0, 0, 0);
    }

    /// Looks for what a frame says without its clock: START, STOP, or a load.
    #[inline]
    pub fn observe_marks(&mut self, change: &Change, target: &mut Target) {
        let at = change.at;
        let clock_stays_high = change.before.is_high(Pin::Sclk) && change.after.is_high(Pin::Sclk);
        match self.frame {
            Frame::Shift { load_command } if self.loads_on_own_edge && change.rises(Pin::Load) => {
                self.load(at, load_command, target);
            }
            Frame::Acknowledged { .. } if clock_stays_high && change.falls(Pin::Sdi) => {
                self.end(at, "START comes", target);
                self.next_word(at, target);
            }
            Frame::Acknowledged { .. } if clock_stays_high && change.rises(Pin::Sdi) => {
                self.end(at, "STOP comes", target);
            }
            _ => {}
        }
    }

    fn load(&mut self, at: Time, value: u8, target: &mut Target) {
        self.flush_shifted(at, target);
        let transfer = Transfer { at, kind: Kind::Command, value, bits: 1 };
        target.complete(Word { started: at, transfer, unseen: 0, asked: None });
    }

    fn flush_shifted(&mut self, at: Time, target: &mut Target) {
        if self.count > 0 {
            self.deliver(at, Kind::Data, target);
            self.next_word(at, target);
        }
    }
}

/// The level of a pin that the chip latches, which has to be a clear one.
#[inline]
fn is_high(pin: Pin, at: Time, levels: Pins, target: &mut Target) -> bool {
    if levels.unclear(pin) != 0 {
        target.flag_unclear_pins(at, levels, pin.mask(), "at a rising clock edge");
    }
    levels.value(pin) != 0
}
