//! The ML2002's instructions. A slave has only the first two.

use std::fmt::{self, Display};

use strum::{EnumDiscriminants, FromRepr, VariantNames};

use crate::chips::common::on_off;

#[derive(Clone, Copy, Debug, PartialEq, Eq, FromRepr, strum::Display)]
#[strum(serialize_all = "lowercase")]
#[repr(u8)]
pub enum Opcode {
    Nop = 0b10_1000,
    Load = 0b10_1001,
    Segments = 0b10_1010,
    #[strum(to_string = "clock read")]
    ClockRead = 0b10_1011,
    #[strum(to_string = "clock write")]
    ClockWrite = 0b10_1100,
    #[strum(to_string = "hold common")]
    HoldCommon = 0b10_1101,
}

/// Those from `Opening` on do not count for coverage.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(name(Name), derive(VariantNames), strum(serialize_all = "snake_case"))]
pub enum Instruction {
    Segments(u8),
    Load,
    Nop,
    ClockRead(u8),
    /// An address and a value.
    ClockWrite(u8, u8),
    HoldCommon(bool),

    Opening(Opcode),
    Address(Opcode, u8),
    Undefined(u8),
    /// A byte that no instruction takes.
    Ignored,
}

impl Instruction {
    pub const NAMES: &[&str] = Name::VARIANTS.split_at(Name::Opening as usize).0;

    pub fn decode(code: u8) -> Self {
        match Opcode::from_repr(code) {
            Some(Opcode::Nop) => Self::Nop,
            Some(Opcode::Load) => Self::Load,
            Some(opcode) => Self::Opening(opcode),
            None => Self::Undefined(code),
        }
    }

    /// What `value` means when it comes next in the same frame.
    pub fn followed_by(self, value: u8) -> Self {
        match self {
            Self::Opening(Opcode::Segments) | Self::Segments(_) => Self::Segments(value),
            Self::Opening(Opcode::HoldCommon) => Self::HoldCommon(value & 1 != 0),
            Self::Opening(opcode) => Self::Address(opcode, value),
            Self::Address(Opcode::ClockRead, address) => Self::ClockRead(address),
            Self::Address(_, address) => Self::ClockWrite(address, value),
            _ => Self::Ignored,
        }
    }

    /// Its place in [`Self::NAMES`].
    pub fn index(self) -> Option<usize> {
        Some(Name::from(self) as usize).filter(|&index| index < Self::NAMES.len())
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Segments(bits) => write!(f, "segments {bits:#04X}"),
            Self::Load => f.write_str("load"),
            Self::Nop => f.write_str("nop"),
            Self::ClockRead(address) => write!(f, "clock read {address} _"),
            Self::ClockWrite(address, value) => write!(f, "clock write {address} {value:#04X}"),
            Self::HoldCommon(on) => write!(f, "hold common {}", on_off(on)),
            Self::Opening(opcode) => write!(f, "{opcode} ..."),
            Self::Address(opcode, address) => write!(f, "{opcode} {address} ..."),
            Self::Undefined(_) => f.write_str("undefined"),
            Self::Ignored => f.write_str("ignored"),
        }
    }
}
