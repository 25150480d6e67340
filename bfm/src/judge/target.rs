//! The chip behind a bus decoder: it takes whole words, and decides whether the model sees them.

use super::answers::Answers;
use super::waits::{Refusal, Waits};
use super::{Change, Cue, Source};
use crate::chip::{Chip, Condition, Executed};
use crate::log::Log;
use crate::observer::{Observer, TransferEvent};
use crate::pins::{Pin, Pins};
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Result, Time, concerns};

/// A whole word, as a decoder saw it on the wires.
#[derive(Clone, Copy)]
pub struct Word {
    /// Its first strobe's start, or its first rising clock edge.
    pub started: Time,
    pub transfer: Transfer,
    /// The bits of a read that showed no level to compare.
    pub unseen: u8,
    /// What the model answered, if it is a read.
    pub asked: Option<Asked>,
}

/// The model's answer to a read, fixed when the read began.
#[derive(Clone, Copy)]
pub struct Asked {
    pub answer: Answer,
    pub condition: Condition,
}

pub struct Target<'o> {
    pub chip: Box<dyn Chip>,
    pub log: Log,
    pub answers: Answers,
    pub cue: Option<Cue>,
    pub writes: u64,
    pub reads: u64,
    /// A count for each of the chip's instructions.
    pub executed: Vec<u64>,
    pub last: Option<(Transfer, Option<Refusal>)>,
    pub last_answer: Option<Answer>,
    /// Whether the chip withheld its acknowledge from the last word that it executed.
    pub refused: bool,
    pub waits: Waits,
    busy_flag: u8,
    pub observer: Option<&'o mut dyn Observer>,
}

impl<'o> Target<'o> {
    pub fn new(
        setup: &Setup,
        source: Source,
        mut observer: Option<&'o mut dyn Observer>,
    ) -> Result<Self> {
        let chip = (setup.part.build)(setup)?;
        let mut log = match source {
            Source::Live => Log::new(setup, Time::ZERO),
            Source::Recorded { resolution } => Log::new(setup, resolution),
        };
        if let Some(observer) = &mut observer {
            log.keep_incidents();
            observer.begin(setup);
        }
        Ok(Self {
            chip,
            log,
            answers: Answers::new(setup, source),
            cue: None,
            writes: 0,
            reads: 0,
            executed: vec![0; setup.part.instructions.len()],
            last: None,
            last_answer: None,
            refused: false,
            waits: Waits::new(setup),
            busy_flag: setup.part.busy_flag,
            observer,
        })
    }

    pub fn begin(&mut self, at: Time, levels: Pins) {
        self.waits.begin(at, levels, self.log.setup());
        if levels.is_low(Pin::ResN) {
            self.chip.reset(at, &mut self.log);
        }
        self.chip.stimulate(at, levels, &mut self.log);
    }

    pub fn observe_reset(&mut self, change: &Change) {
        self.waits.observe_reset(change, &mut self.log);
        if change.after.is_low(Pin::ResN) {
            self.chip.reset(change.at, &mut self.log);
        }
    }

    pub fn is_in_reset(&self) -> bool {
        self.waits.is_in_reset()
    }

    /// Reports the pins in `mask` that are neither 0 nor 1. `when` ends the sentence.
    #[cold]
    pub fn flag_unclear_pins(&mut self, at: Time, levels: Pins, mask: u64, when: &str) {
        let wires = self.log.setup().bus.pins.iter();
        self.log.flag_in_flight(concerns::UNKNOWN_LEVEL, at, || {
            let unclear =
                wires.filter(|wire| wire.mask() & mask & (levels.unknown | levels.floating) != 0);
            let levels = unclear
                .map(|wire| format!("{} is {}", wire.pin, levels.symbols(wire.pin, wire.width)));
            format!("{} {when}", crate::list(levels))
        });
    }

    /// What the model answers to a read that begins now.
    pub fn ask(&mut self, at: Time, kind: Kind) -> Asked {
        let condition = match self.waits.condition(at) {
            // Whether any other read is dropped is only decided at its last edge.
            Condition::Busy if kind != Kind::Status => Condition::Ready,
            condition => condition,
        };
        Asked { answer: self.chip.answer(at, kind, condition), condition }
    }

    /// Takes a whole word. The result is none if the chip ignored it.
    #[inline]
    pub fn complete(&mut self, word: Word) -> Option<Executed> {
        let transfer = match word.asked {
            Some(asked) => self.compare_read(&word, asked),
            None => word.transfer,
        };
        let refusal = self.waits.admit(word.started, transfer, &*self.chip, &mut self.log);
        self.describe_last_transfer();
        self.last = Some((transfer, refusal));
        *(if transfer.kind.is_read() { &mut self.reads } else { &mut self.writes }) += 1;

        let executed = match refusal {
            None => Some(self.execute(transfer)),
            Some(Refusal::Busy) => {
                self.chip.dropped(transfer, &mut self.log);
                None
            }
            Some(Refusal::StartingUp | Refusal::InReset) => None,
        };
        if self.observer.is_some() {
            self.show_transfer(word.started, transfer, refusal);
        }
        executed
    }

    #[inline]
    fn execute(&mut self, transfer: Transfer) -> Executed {
        let executed = self.chip.execute(transfer, &mut self.log);
        if let Some(count) = executed.instruction.and_then(|index| self.executed.get_mut(index)) {
            *count += 1;
        }
        self.refused = executed.refused;
        if executed.busy > Time::ZERO {
            self.waits.start_busy(transfer.at, executed.busy);
        }
        executed
    }

    /// Holds what the wires showed against the model, and gives the transfer with the model's
    /// value in the bits that they did not show.
    fn compare_read(&mut self, word: &Word, asked: Asked) -> Transfer {
        let (mut transfer, mut promised) = (word.transfer, asked.answer);
        self.last_answer = Some(promised);
        transfer.value = transfer.value & !word.unseen | promised.value & word.unseen;
        if transfer.kind == Kind::Status && self.busy_flag != 0 {
            promised.defined &= !self.heed_busy_flag(transfer, asked.condition);
        }
        if !promised.allows(transfer.value) {
            self.log.flag_in_flight(concerns::MISMATCH, transfer.at, || {
                let (seen, value) = (transfer.value, promised.value);
                let expected = value & promised.defined | seen & !promised.defined;
                format!("the read returned {seen:#04X}, where the golden model has {expected:#04X}")
            });
        }
        transfer
    }

    /// A real chip keeps its own time, so its busy flag is believed over the model's. Gives the
    /// bits of the status that cannot be compared as a result.
    fn heed_busy_flag(&mut self, status: Transfer, condition: Condition) -> u8 {
        let is_ready = status.value & self.busy_flag == 0;
        self.waits.seen_ready(is_ready);
        if is_ready {
            return self.busy_flag;
        }
        if condition == Condition::Ready && self.waits.has_been_busy() {
            self.log.flag_in_flight(concerns::SLOW_CHIP, status.at, || {
                "the busy flag is set when the model is ready: give the real oscillator with `--osc`"
                    .to_owned()
            });
        }
        if condition == Condition::Ready { 0xFF } else { self.busy_flag }
    }

    #[inline]
    fn describe_last_transfer(&mut self) {
        let Self { log, chip, last, .. } = self;
        log.close_transfer(|| {
            last.map(|(transfer, refusal)| format!("{transfer} ({})", meaning(&**chip, refusal)))
        });
    }

    pub fn finish(&mut self, at: Time) {
        self.describe_last_transfer();
        // What is found from here on is about the run, not about its last transfer.
        if self.last.take().is_some() {
            self.chip.finish(at, &mut self.log);
        }
        self.show_incidents();
        self.observer.iter_mut().for_each(|observer| observer.end(at));
    }

    #[inline]
    pub fn show_pins(&mut self, at: Time, wires: Pins) {
        if let Some(observer) = &mut self.observer {
            observer.pins(at, wires);
        }
    }

    #[inline]
    pub fn show_incidents(&mut self) {
        if let Some(observer) = &mut self.observer {
            self.log.take_incidents().for_each(|incident| observer.incident(&incident));
        }
    }

    fn show_transfer(&mut self, started: Time, transfer: Transfer, refusal: Option<Refusal>) {
        let meaning = meaning(&*self.chip, refusal);
        let busy_until = self.waits.busy_until().max(transfer.at);
        let event = TransferEvent { transfer, started, meaning, busy_until };
        self.observer.iter_mut().for_each(|observer| observer.transfer(&event, &mut *self.chip));
    }
}

fn meaning(chip: &dyn Chip, refusal: Option<Refusal>) -> String {
    match refusal {
        None => chip.meaning(),
        Some(Refusal::Busy) => "dropped: the chip is busy".to_owned(),
        Some(Refusal::StartingUp) => "dropped: the chip is starting up".to_owned(),
        Some(Refusal::InReset) => "dropped: the chip is in reset".to_owned(),
    }
}
