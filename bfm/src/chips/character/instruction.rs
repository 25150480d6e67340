//! The instruction set.

use std::fmt::{self, Display};

use strum::{EnumDiscriminants, VariantNames};

use crate::transfer::Kind;

/// The words of the named forms. The first of each pair stands for a clear bit.
pub const STEPS: &[&str] = &["decrement", "increment"];
pub const SIDES: &[&str] = &["left", "right"];
pub const WIDTHS: &[&str] = &["4bit", "8bit"];
pub const LINES: &[&str] = &["1line", "2lines"];
pub const FONTS: &[&str] = &["5x7", "5x10"];
pub const ROWS: &[&str] = &["bottom", "top"];

pub fn word(pair: &[&'static str], bit: bool) -> &'static str {
    pair[usize::from(bit)]
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(name(Opcode), derive(VariantNames), strum(serialize_all = "snake_case"))]
pub enum Instruction {
    Clear,
    Home,
    EntryMode { increment: bool, shift: bool },
    Display { on: bool, cursor: bool, blink: bool },
    MoveCursor { right: bool },
    ShiftDisplay { right: bool },
    Function { eight_bits: bool, two_lines: bool, large_font: bool },
    CgramAddress(u8),
    DdramAddress(u8),
    Status(u8),
    Write(u8),
    Read(u8),
    Arbitrator { top: bool },
    Contrast(u8),
    ReadContrast(u8),
    AbramAddress(u8),
    Undefined(Kind, u8),
}

impl Opcode {
    /// The HD44780 has everything before the expansion instructions.
    pub const HD44780: &[&str] = Self::VARIANTS.split_at(Self::Arbitrator as usize).0;
    pub const ML9041: &[&str] = Self::VARIANTS.split_at(Self::Undefined as usize).0;
}

impl Instruction {
    #[inline]
    pub fn decode(kind: Kind, value: u8) -> Self {
        let bit = |index: u8| value >> index & 1 != 0;
        match (kind, value) {
            (Kind::Data, _) => Self::Write(value),
            (Kind::Read, _) => Self::Read(value),
            (Kind::Status, _) => Self::Status(value),
            (Kind::Command, 0x01) => Self::Clear,
            (Kind::Command, 0x02..=0x03) => Self::Home,
            (Kind::Command, 0x04..=0x07) => Self::EntryMode { increment: bit(1), shift: bit(0) },
            (Kind::Command, 0x08..=0x0F) => {
                Self::Display { on: bit(2), cursor: bit(1), blink: bit(0) }
            }
            (Kind::Command, 0x10..=0x17) => Self::MoveCursor { right: bit(2) },
            (Kind::Command, 0x18..=0x1F) => Self::ShiftDisplay { right: bit(2) },
            (Kind::Command, 0x20..=0x3F) => {
                Self::Function { eight_bits: bit(4), two_lines: bit(3), large_font: bit(2) }
            }
            (Kind::Command, 0x40..=0x7F) => Self::CgramAddress(value - 0x40),
            (Kind::Command, 0x80..=0xFF) => Self::DdramAddress(value - 0x80),
            (Kind::Extended, 0x02..=0x03) => Self::Arbitrator { top: bit(0) },
            (Kind::Extended, 0x20..=0x3F) => Self::Contrast(value - 0x20),
            (Kind::Extended, 0x60..=0x7F) => Self::AbramAddress(value - 0x60),
            (Kind::ExtendedRead, _) => Self::ReadContrast(value),
            (Kind::Command | Kind::Extended, _) => Self::Undefined(kind, value),
        }
    }

    pub fn encode(self) -> (Kind, u8) {
        let bit = |set: bool, index: u8| u8::from(set) << index;
        let command = |value: u8| (Kind::Command, value);
        match self {
            Self::Clear => command(0x01),
            Self::Home => command(0x02),
            Self::EntryMode { increment, shift } => {
                command(0x04 + bit(increment, 1) + u8::from(shift))
            }
            Self::Display { on, cursor, blink } => {
                command(0x08 + bit(on, 2) + bit(cursor, 1) + u8::from(blink))
            }
            Self::MoveCursor { right } => command(0x10 + bit(right, 2)),
            Self::ShiftDisplay { right } => command(0x18 + bit(right, 2)),
            Self::Function { eight_bits, two_lines, large_font } => {
                command(0x20 + bit(eight_bits, 4) + bit(two_lines, 3) + bit(large_font, 2))
            }
            Self::CgramAddress(address) => command(0x40 + address),
            Self::DdramAddress(address) => command(0x80 + address),
            Self::Status(value) => (Kind::Status, value),
            Self::Write(value) => (Kind::Data, value),
            Self::Read(value) => (Kind::Read, value),
            Self::Arbitrator { top } => (Kind::Extended, 0x02 + u8::from(top)),
            Self::Contrast(level) => (Kind::Extended, 0x20 + level),
            Self::ReadContrast(level) => (Kind::ExtendedRead, level),
            Self::AbramAddress(address) => (Kind::Extended, 0x60 + address),
            Self::Undefined(kind, value) => (kind, value),
        }
    }

    /// Its place in the part's list of instructions.
    #[inline]
    pub fn index(self) -> Option<usize> {
        let opcode = Opcode::from(self);
        (opcode != Opcode::Undefined).then_some(opcode as usize)
    }

    pub fn is_slow(self) -> bool {
        matches!(self, Self::Clear | Self::Home)
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let flag = |set: bool, word: &'static str| if set { word } else { "" };
        match *self {
            Self::Clear => f.write_str("clear"),
            Self::Home => f.write_str("home"),
            Self::EntryMode { increment, shift } => {
                write!(f, "entry {}{}", word(STEPS, increment), flag(shift, " shift"))
            }
            Self::Display { on, cursor, blink } => {
                let state = if on { "on" } else { "off" };
                write!(f, "display {state}{}{}", flag(cursor, " cursor"), flag(blink, " blink"))
            }
            Self::MoveCursor { right } => write!(f, "cursor {}", word(SIDES, right)),
            Self::ShiftDisplay { right } => write!(f, "shift {}", word(SIDES, right)),
            Self::Function { eight_bits, two_lines, large_font } => {
                let (width, lines) = (word(WIDTHS, eight_bits), word(LINES, two_lines));
                write!(f, "function {width} {lines} {}", word(FONTS, large_font))
            }
            Self::CgramAddress(address) => write!(f, "cgram {address:#04X}"),
            Self::DdramAddress(address) => write!(f, "ddram {address:#04X}"),
            Self::Arbitrator { top } => write!(f, "arbitrator {}", word(ROWS, top)),
            Self::Contrast(level) => write!(f, "contrast {level}"),
            Self::ReadContrast(level) => write!(f, "read contrast {level}"),
            Self::AbramAddress(address) => write!(f, "abram {address:#04X}"),
            Self::Status(_) | Self::Write(_) | Self::Read(_) | Self::Undefined(..) => {
                let (kind, value) = self.encode();
                write!(f, "{} {value:#04X}", kind.name())
            }
        }
    }
}
