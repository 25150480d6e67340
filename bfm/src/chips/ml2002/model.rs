//! The golden model of an ML2002, and of the slaves that follow it.

use super::BLINK;
use super::calendar::Register;
use super::clock::{CYCLES_PER_SECOND, Clock};
use super::concerns::{EXTRA_DATA, INVALID_ADDRESS, UNFINISHED_INSTRUCTION};
use super::instruction::{Instruction, Opcode};
use super::segments::Segments;
use crate::chip::{Chip, Condition, Executed, Fact, Outputs};
use crate::chips::common::flag_undefined;
use crate::log::Log;
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Frequency, Result, Size, Time};

const BLINK_PHASE: &str = "blinking clears every segment for the second half of each period";

pub struct Model {
    is_master: bool,
    osc: Frequency,
    panel: Option<Size>,
    /// The oscillator cycles in one blink.
    blink_cycles: Option<u128>,
    segments: Segments,
    clock: Clock,
    holds_common: bool,
    in_frame: bool,
    last: Instruction,
}

impl Model {
    pub fn build(setup: &Setup) -> Result<Box<dyn Chip>> {
        let blink = setup.option(BLINK.name).and_then(|rate| rate.parse::<Frequency>().ok());
        Ok(Box::new(Self {
            is_master: setup.bus.answer_pin().is_some(),
            osc: setup.osc,
            panel: setup.size,
            blink_cycles: blink.map(|rate| CYCLES_PER_SECOND / u128::from(rate.as_hz())),
            segments: Segments::new(setup),
            clock: Clock::new(setup.osc, setup.already_running),
            holds_common: false,
            in_frame: false,
            last: Instruction::Ignored,
        }))
    }

    fn decode(&self, transfer: Transfer, log: &mut Log) -> Instruction {
        match transfer.kind {
            Kind::Command => Instruction::decode(transfer.value),
            _ if !self.is_master => Instruction::Segments(transfer.value),
            _ => {
                let next = self.last.followed_by(transfer.value);
                if next == Instruction::Ignored && self.last.index().is_some() {
                    log.flag(EXTRA_DATA, transfer.at, || {
                        format!("`{}` is complete; send STOP before anything more", self.last)
                    });
                }
                next
            }
        }
    }

    fn act(&mut self, transfer: Transfer, log: &mut Log) {
        use Instruction::*;
        let at = transfer.at;
        match self.last {
            Segments(value) => self.segments.shift(value, transfer.bits),
            Load => self.segments.load(at, log),
            HoldCommon(on) => self.holds_common = on,
            Address(_, address) if Register::from_repr(address).is_none() => {
                log.flag(INVALID_ADDRESS, at, || {
                    format!("the clock has no register {address:#04X}; its last is 0x0B")
                });
            }
            Address(..) => self.clock.report(at, log),
            ClockWrite(address, value) => {
                if let Some(register) = Register::from_repr(address) {
                    self.clock.write(register, value, at, log);
                }
            }
            Undefined(code) => flag_undefined(code, at, log),
            Nop | ClockRead(_) | Opening(_) | Ignored => {}
        }
    }

    /// The address whose value the chip sends next.
    fn address_to_read(&self) -> Option<u8> {
        match self.last {
            Instruction::Address(Opcode::ClockRead, address) if self.in_frame => Some(address),
            _ => None,
        }
    }
}

impl Chip for Model {
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed {
        self.last = self.decode(transfer, log);
        self.in_frame = self.is_master;
        self.act(transfer, log);
        let refused = matches!(self.last, Instruction::Undefined(_));
        Executed { instruction: self.last.index(), refused, ..Executed::default() }
    }

    fn meaning(&self) -> String {
        self.last.to_string()
    }

    fn answer(&mut self, at: Time, _: Kind, _: Condition) -> Answer {
        match self.address_to_read().and_then(Register::from_repr) {
            Some(register) => self.clock.read(register, at),
            None => Answer::undefined(0xA5),
        }
    }

    fn screen(&mut self, at: Time) -> Screen {
        let now = self.osc.cycles_within(at);
        let is_lit = self.blink_cycles.is_none_or(|period| now % period < period / 2);
        Screen::monochrome(true, self.segments.dots(is_lit)).cropped(self.panel)
    }

    fn state(&mut self, at: Time) -> Vec<Fact> {
        let mut facts = self.segments.facts().to_vec();
        if self.is_master {
            facts.push(Fact::on_off("hold_common", self.holds_common));
            facts.extend(self.clock.facts(at));
        }
        facts
    }

    fn address(&self) -> u16 {
        use Instruction::*;
        match self.last {
            Address(_, address) | ClockRead(address) | ClockWrite(address, _) => address.into(),
            _ => 0,
        }
    }

    fn reset(&mut self, at: Time, log: &mut Log) {
        self.segments.reset();
        self.clock.reset(at, log);
        (self.holds_common, self.in_frame) = (false, false);
    }

    fn finish(&mut self, at: Time, log: &mut Log) {
        self.segments.finish(at, log);
        self.clock.report(at, log);
        if self.blink_cycles.is_some() {
            log.assume(BLINK_PHASE);
        }
    }

    fn next_kind(&self) -> Kind {
        match self.address_to_read() {
            Some(_) => Kind::Read,
            None if self.in_frame => Kind::Data,
            None => Kind::Command,
        }
    }

    fn needs_more_words(&self) -> bool {
        match self.last {
            _ if self.is_master && !self.in_frame => false,
            Instruction::Opening(_) | Instruction::Address(..) => true,
            Instruction::Segments(_) => self.segments.is_partly_filled(),
            _ => false,
        }
    }

    fn end_frame(&mut self, at: Time, log: &mut Log) {
        if let (true, Instruction::Opening(opcode) | Instruction::Address(opcode, _)) =
            (std::mem::take(&mut self.in_frame), self.last)
        {
            log.flag(UNFINISHED_INSTRUCTION, at, || {
                format!("the frame ended before `{opcode}` had its data")
            });
        }
    }

    fn outputs(&mut self, at: Time) -> Outputs {
        self.clock.outputs(at)
    }
}
