//! What a golden model is. A bus knows edges, and a chip knows bytes.

mod part;

pub use part::{ChipOption, Part, Traffic};

use crate::Time;
use crate::log::Log;
use crate::pins::Pins;
use crate::screen::Screen;
use crate::transfer::{Answer, Kind, Transfer};

/// A golden model. It is lazy: whatever moves with time is computed from the time that a call
/// gives, and those times never go back.
///
/// The judge keeps the busy flag, the power-on wait and the reset pin's timing. A transfer that
/// one of them makes the chip ignore goes to [`Chip::dropped`], not to [`Chip::execute`].
pub trait Chip: Send {
    /// Acts on a whole transfer. For a read, this is the moment of its side effects.
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed;

    /// What the latest executed transfer meant, in the words of the vector language: `page 3`.
    fn meaning(&self) -> String;

    /// What a read that starts at `at` returns.
    fn answer(&mut self, at: Time, kind: Kind, condition: Condition) -> Answer;

    /// What the chip shows at `at`, cut to the panel's size.
    fn screen(&mut self, at: Time) -> Screen;

    /// Every register, and a digest of every RAM. The report lists them, the scoreboard compares
    /// them, and `expect NAME VALUE` tests them.
    fn state(&mut self, at: Time) -> Vec<Fact>;

    /// The address that the next data would go to, for the waveform.
    fn address(&self) -> u16;

    /// The reset pin fell.
    fn reset(&mut self, _at: Time, _log: &mut Log) {}

    /// The run ends. This is the time to say what was left unfinished or never turned on.
    fn finish(&mut self, _at: Time, _log: &mut Log) {}

    /// What the report should say of the last state, where that is no fault.
    fn note(&self) -> Option<String> {
        None
    }

    /// A transfer came while the chip was busy, and is lost. The model may name the symptom.
    fn dropped(&mut self, _transfer: Transfer, _log: &mut Log) {}

    /// Whether the chip now takes each byte as two nibbles on DB7 to DB4.
    fn takes_nibbles(&self) -> bool {
        false
    }

    /// What the chip takes the next word for, in a serial frame that does not say: the counted,
    /// opcode and acknowledged ones.
    fn next_kind(&self) -> Kind {
        Kind::Command
    }

    /// Whether an instruction is under way and needs more words, so that the clock may not pause.
    fn needs_more_words(&self) -> bool {
        false
    }

    /// A serial frame ended, by deselect or STOP, or was restarted.
    fn end_frame(&mut self, _at: Time, _log: &mut Log) {}

    /// The stimulus pins or the reset pin have their first levels, or have changed. A stimulus
    /// that the source of the pins lacks floats.
    fn stimulate(&mut self, _at: Time, _pins: Pins, _log: &mut Log) {}

    /// The output pins that are not part of the bus.
    fn outputs(&mut self, _at: Time) -> Outputs {
        Outputs { pins: Pins::FLOATING, next_change: Time::NEVER }
    }
}

/// What executing a transfer came to.
#[derive(Clone, Copy, Debug, Default)]
pub struct Executed {
    /// An index into [`Part::instructions`], for coverage. None for a code that is no instruction.
    pub instruction: Option<usize>,
    /// How long the chip is now busy.
    pub busy: Time,
    /// The chip withholds its acknowledge, on a bus that has one.
    pub refused: bool,
}

/// Whether the chip can take an instruction, for its status byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Condition {
    Ready,
    /// Executing an instruction, or starting up after power-on.
    Busy,
    /// The reset pin is low, or has only just risen.
    Resetting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Outputs {
    pub pins: Pins,
    /// The next time, after the one asked for, at which they may change by themselves.
    pub next_change: Time,
}

/// One named piece of a chip's state.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    /// In `snake_case`.
    pub name: &'static str,
    pub value: String,
    /// Whether it moves with time, so that two hosts at different paces may leave it different.
    pub timed: bool,
}

impl Fact {
    pub fn new(name: &'static str, value: impl ToString) -> Self {
        Self { name, value: value.to_string(), timed: false }
    }

    pub fn on_off(name: &'static str, on: bool) -> Self {
        Self::new(name, if on { "on" } else { "off" })
    }

    /// A checksum that stands for the contents of a RAM.
    pub fn digest(name: &'static str, bytes: &[u8]) -> Self {
        let mut crc = flate2::Crc::new();
        crc.update(bytes);
        Self::new(name, format!("crc32:{:08x}", crc.sum()))
    }

    pub fn timed(self) -> Self {
        Self { timed: true, ..self }
    }
}
