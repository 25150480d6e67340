//! How the four versions of the ML9092 differ.

use std::ops::Range;

use strum::VariantNames;

use super::instruction::Name;
use crate::setup::Setup;

#[derive(Debug)]
pub struct Variant {
    pub segments: u8,
    pub key_rows: u8,
    pub key_columns: u8,
    pub has_doubler: bool,
    /// Its run of [`Name`]s.
    instructions: Range<usize>,
}

pub const ML9092_01: Variant = Variant {
    segments: 56,
    key_rows: 5,
    key_columns: 5,
    has_doubler: true,
    instructions: Name::ReadKeys as usize..Name::Opening as usize,
};

pub const ML9092_02: Variant = Variant {
    segments: 60,
    key_rows: 6,
    key_columns: 4,
    has_doubler: true,
    instructions: Name::ReadKeys as usize..Name::PortB as usize,
};

pub const ML9092_03: Variant = Variant {
    has_doubler: false,
    instructions: Name::Standby as usize..Name::PortB as usize,
    ..ML9092_02
};

pub const ML9092_04: Variant = Variant {
    segments: 60,
    has_doubler: false,
    instructions: Name::Standby as usize..Name::PortC as usize,
    ..ML9092_01
};

impl Variant {
    pub fn of(setup: &Setup) -> &'static Self {
        match setup.part.name {
            "ml9092-01" => &ML9092_01,
            "ml9092-02" => &ML9092_02,
            "ml9092-03" => &ML9092_03,
            _ => &ML9092_04,
        }
    }

    pub const fn instruction_names(&self) -> &'static [&'static str] {
        Name::VARIANTS.split_at(self.instructions.end).0.split_at(self.instructions.start).1
    }

    /// The instruction's place in [`Self::instruction_names`].
    pub fn index(&self, name: Name) -> Option<usize> {
        self.has(name).then(|| name as usize - self.instructions.start)
    }

    pub fn has(&self, name: Name) -> bool {
        self.instructions.contains(&(name as usize))
    }

    /// How many X addresses a line has.
    pub fn words(&self, word_bits: u8) -> u8 {
        self.segments.div_ceil(word_bits)
    }

    /// A key's bit in the `keys` pin.
    pub fn key(&self, row: u8, column: u8) -> u32 {
        1 << (row * self.key_columns + column)
    }

    /// One row out of a whole matrix of keys.
    pub fn key_row(&self, keys: u32, row: u8) -> u8 {
        (keys >> (row * self.key_columns)) as u8 & ((1 << self.key_columns) - 1)
    }
}
