//! A parsed statement. One that exists is one that its chip and bus can carry out.

use super::Change;
use crate::bus::{Frame, OPCODE_BITS};
use crate::error::list;
use crate::pins::Pin;
use crate::screen::Picture;
use crate::setup::Setup;
use crate::transfer::Kind;
use crate::{Error, Result, Time};

#[derive(Clone, Debug)]
pub enum Statement {
    Write(Kind, Vec<u8>),
    Read(Kind, Vec<Option<u8>>),
    Nibbles(Vec<u8>),
    Reset,
    Recover,
    Wait(Time),
    Stimulate {
        pin: Pin,
        mask: u32,
        change: Change,
    },
    Expect(Expectation),
    /// Opens a block that plays this many times, at least once.
    Repeat(u64),
    EndRepeat,
}

/// What the golden model has to hold at some point of a vector.
#[derive(Clone, Debug)]
pub enum Expectation {
    /// A visible line of text, counted from 1.
    Line(usize, String),
    Screen {
        name: String,
        picture: Picture,
    },
    /// One of the chip's facts, by name.
    Fact(&'static str, String),
}

impl Statement {
    /// How many values it transfers, or 1 if it is not a transfer.
    #[inline]
    pub fn steps(&self) -> usize {
        match self {
            Self::Write(_, values) | Self::Nibbles(values) => values.len(),
            Self::Read(_, expected) => expected.len(),
            _ => 1,
        }
    }

    pub fn write(setup: &Setup, kind: Kind, values: Vec<u8>) -> Result<Self> {
        check_register(setup, kind)?;
        match (kind, setup.bus.frame()) {
            (Kind::Command, Some(Frame::Shift { load_command }))
                if values.iter().any(|&value| value != load_command) =>
            {
                Err(Error::new(format!("the {} bus takes no commands", setup.bus.name))
                    .help("it has `data` and `load`"))
            }
            (Kind::Command, Some(Frame::Acknowledged { .. }))
                if values.iter().any(|value| value >> OPCODE_BITS != 0) =>
            {
                Err(Error::new(format!("an opcode is {OPCODE_BITS} bits wide"))
                    .help("write a value from 0x00 to 0x3F"))
            }
            _ => Ok(Self::Write(kind, values)),
        }
    }

    pub fn read(setup: &Setup, kind: Kind, expected: Vec<Option<u8>>) -> Result<Self> {
        if setup.bus.answer_pin().is_none() {
            let readable = setup.part.buses.iter().filter(|bus| bus.answer_pin().is_some());
            let (chip, bus) = (setup.part.title(), setup.bus.name);
            return Err(Error::new(format!("the {chip}'s {bus} bus is write-only"))
                .help(format!("it can be read on: {}", list(readable.map(|bus| bus.name)))));
        }
        check_register(setup, kind)?;
        Ok(Self::Read(kind, expected))
    }
}

/// Whether the bus can address the register that `kind` reaches.
pub fn has_register(setup: &Setup, kind: Kind) -> bool {
    let prefixed = matches!(setup.bus.frame(), Some(Frame::Prefixed));
    match kind {
        Kind::Extended | Kind::ExtendedRead => prefixed || setup.bus.has(Pin::Rs1),
        Kind::Status => prefixed || setup.bus.frame().is_none(),
        Kind::Command | Kind::Data | Kind::Read => true,
    }
}

fn check_register(setup: &Setup, kind: Kind) -> Result<()> {
    if has_register(setup, kind) {
        return Ok(());
    }
    let kinds = [Kind::Command, Kind::Data, Kind::Status, Kind::Read].into_iter();
    let others = kinds.filter(|&kind| has_register(setup, kind)).map(Kind::name);
    let register = if kind == Kind::Status { "status" } else { "extended" };
    Err(Error::new(format!("the {} has no {register} register", setup.part.title()))
        .help(format!("it has: {}", list(others))))
}
