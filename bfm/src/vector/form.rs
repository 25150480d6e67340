//! How a chip declares its named statements.

use super::Statement;
use crate::pins::Pin;
use crate::setup::Setup;
use crate::transfer::Kind;
use crate::{Result, Time};

/// A named statement, such as `page 3`: a keyword, its operands, and what it stands for.
#[derive(Debug)]
pub struct Form {
    /// One or more lower-case words. Where two forms both fit, the longer keyword wins.
    pub keyword: &'static str,
    pub operands: &'static [Operand],
    pub expand: fn(&Arguments, &mut Expansion) -> Result<()>,
}

/// What may follow a keyword.
#[derive(Clone, Copy, Debug)]
pub enum Operand {
    /// A number from the first bound to the second.
    Number(u32, u32),
    /// One of these words. Its value is its index.
    Choice(&'static [&'static str]),
    /// Any of these words, in any order. Its value has a bit for each, the first lowest.
    Flags(&'static [&'static str]),
    /// A quoted string.
    Text,
    /// One or more bytes.
    Bytes,
    /// One or more bytes to expect, where `_` accepts any.
    Expected,
}

impl Operand {
    /// `off` is 0 and `on` is 1.
    pub const ON_OFF: Self = Self::Choice(&["off", "on"]);
}

impl Form {
    pub const fn new(
        keyword: &'static str,
        operands: &'static [Operand],
        expand: fn(&Arguments, &mut Expansion) -> Result<()>,
    ) -> Self {
        Self { keyword, operands, expand }
    }

    /// How it is written, for messages and `lcdsim chips`.
    pub fn syntax(&self) -> String {
        let operands = self.operands.iter().map(|operand| match operand {
            Operand::Number(low, high) => format!(" {low}..{high}"),
            Operand::Choice(words) => format!(" {}", words.join("|")),
            Operand::Flags(words) => words.iter().map(|word| format!(" [{word}]")).collect(),
            Operand::Text => " \"TEXT\"".to_owned(),
            Operand::Bytes => " BYTE...".to_owned(),
            Operand::Expected => " BYTE|_...".to_owned(),
        });
        operands.fold(self.keyword.to_owned(), |syntax, operand| syntax + &operand)
    }
}

/// The operands of one use of a form, already checked against its declaration.
#[derive(Debug, Default)]
pub struct Arguments {
    /// The numbers, choices and flags, in order.
    pub numbers: Vec<u32>,
    pub text: String,
    pub bytes: Vec<u8>,
    pub expected: Vec<Option<u8>>,
}

impl Arguments {
    pub fn byte(&self, index: usize) -> u8 {
        self.numbers[index] as u8
    }

    /// Whether a choice of two took the second.
    pub fn is_set(&self, index: usize) -> bool {
        self.numbers[index] != 0
    }
}

/// The raw statements that a named one stands for.
pub struct Expansion<'a> {
    /// With `--fault`, its limits hold the fault, so a wait taken from them misses its rule.
    pub setup: &'a Setup,
    pub(super) statements: Vec<Statement>,
}

impl Expansion<'_> {
    pub fn write(&mut self, kind: Kind, values: impl IntoIterator<Item = u8>) -> Result<()> {
        let statement = Statement::write(self.setup, kind, values.into_iter().collect())?;
        self.statements.push(statement);
        Ok(())
    }

    pub fn command(&mut self, values: impl IntoIterator<Item = u8>) -> Result<()> {
        self.write(Kind::Command, values)
    }

    pub fn data(&mut self, values: impl IntoIterator<Item = u8>) -> Result<()> {
        self.write(Kind::Data, values)
    }

    pub fn read(
        &mut self,
        kind: Kind,
        expected: impl IntoIterator<Item = Option<u8>>,
    ) -> Result<()> {
        let statement = Statement::read(self.setup, kind, expected.into_iter().collect())?;
        self.statements.push(statement);
        Ok(())
    }

    pub fn wait(&mut self, time: Time) {
        self.statements.push(Statement::Wait(time));
    }

    /// Changes the bits in `mask` of a stimulus pin.
    pub fn stimulate(&mut self, pin: Pin, mask: u32, change: Change) {
        self.statements.push(Statement::Stimulate { pin, mask, change });
    }
}

/// What a statement does to a stimulus pin's bits, which all start low.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Clear,
    Set,
    Toggle,
}
