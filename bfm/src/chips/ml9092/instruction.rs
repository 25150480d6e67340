//! The ML9092's instructions. A frame's first byte selects a register, and each byte after it is
//! one instruction on that register.

use std::fmt::{self, Display};

use strum::{EnumDiscriminants, FromRepr, VariantNames};

use super::control::Control;
use super::variant::Variant;
use crate::chips::common::on_off;

const DISP: u8 = 0x01;
const STB: u8 = 0x02;

/// The first byte of a frame: two ones, R/W and a register's number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, FromRepr, strum::Display)]
#[strum(serialize_all = "lowercase")]
#[repr(u8)]
pub enum Opcode {
    Write = 0xC1,
    X = 0xC2,
    Y = 0xC3,
    #[strum(to_string = "port a")]
    PortA = 0xC4,
    #[strum(to_string = "port b")]
    PortB = 0xC5,
    #[strum(to_string = "port c")]
    PortC = 0xC6,
    #[strum(to_string = "port d")]
    PortD = 0xC7,
    Control = 0xC8,
    Display = 0xC9,
    Contrast = 0xCB,
    #[strum(to_string = "pwm 0")]
    Pwm0 = 0xCC,
    #[strum(to_string = "pwm 1")]
    Pwm1 = 0xCD,
    #[strum(to_string = "pwm 2")]
    Pwm2 = 0xCE,
    #[strum(to_string = "factory test")]
    Test = 0xCF,
    #[strum(to_string = "read keys")]
    ReadKeys = 0xE0,
    #[strum(to_string = "read ram")]
    ReadRam = 0xE1,
    #[strum(to_string = "read encoder")]
    ReadEncoder = 0xEA,
}

impl Opcode {
    const PWM: [Self; 3] = [Self::Pwm0, Self::Pwm1, Self::Pwm2];

    pub fn decode(code: u8, variant: &Variant) -> Option<Self> {
        Self::from_repr(code).filter(|opcode| match opcode {
            Self::PortB | Self::Pwm0 | Self::Pwm1 | Self::Pwm2 => variant.has(Name::PortB),
            Self::PortC | Self::PortD => variant.has(Name::PortC),
            _ => true,
        })
    }

    /// Whether the chip drives the data pin after `code`, as it does even for no register.
    pub fn turns_the_bus(code: u8) -> bool {
        code >= 0xE0
    }

    /// Whether any number of bytes may follow, and not just one.
    pub fn streams(self) -> bool {
        matches!(self, Self::Write | Self::ReadRam | Self::ReadKeys)
    }
}

/// Names the likely slip behind a code that the chip does not have.
pub fn why_undefined(code: u8) -> String {
    let cause = match code {
        0xD0 => "the keys are read with 0xE0, whatever the datasheet's second table says",
        _ if Opcode::from_repr(code).is_some() => "only other versions of the ML9092 have it",
        _ if Opcode::from_repr(code.reverse_bits()).is_some() => {
            "it is one with its bits reversed, so see the option `bit_order`"
        }
        _ => "a frame starts with two ones, R/W and a register's number",
    };
    format!("{code:#04X} is not a command: {cause}")
}

/// In this order, each version's instructions are one run. Those from `Opening` on do not count.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(name(Name), derive(VariantNames), strum(serialize_all = "snake_case"))]
pub enum Instruction {
    /// With the display bit that is written beside it.
    Standby(bool),

    ReadKeys,
    Write(u8),
    ReadRam,
    X(u8),
    Y(u8),
    PortA(u8),
    Control(Control),
    Display(bool),
    ReadEncoder,
    Contrast(u8),

    PortB(u8),
    /// A channel and its pulse width.
    Pwm(u8, u8),

    PortC(u8),
    PortD(u8),

    Opening(Opcode),
    Undefined(u8),
    /// A byte after a test command or an undefined one.
    Ignored,
}

impl Instruction {
    /// What `value` does in a frame that `opcode` opened.
    pub fn complete(opcode: Opcode, value: u8, variant: &Variant) -> Self {
        match opcode {
            Opcode::Write => Self::Write(value),
            Opcode::X => Self::X(value & 0x0F),
            Opcode::Y => Self::Y(value & 0x0F),
            Opcode::PortA => Self::PortA(value & 0x01),
            Opcode::PortB => Self::PortB(value & 0x07),
            Opcode::PortC => Self::PortC(value & 0x1F),
            Opcode::PortD => Self::PortD(value & 0x1F),
            Opcode::Control => Self::Control(Control(value)),
            Opcode::Display if value & STB != 0 && variant.has(Name::Standby) => {
                Self::Standby(value & DISP != 0)
            }
            Opcode::Display => Self::Display(value & DISP != 0),
            Opcode::Contrast => Self::Contrast(value & 0x0F),
            Opcode::Pwm0 => Self::Pwm(0, value),
            Opcode::Pwm1 => Self::Pwm(1, value),
            Opcode::Pwm2 => Self::Pwm(2, value),
            Opcode::Test => Self::Ignored,
            Opcode::ReadKeys => Self::ReadKeys,
            Opcode::ReadRam => Self::ReadRam,
            Opcode::ReadEncoder => Self::ReadEncoder,
        }
    }

    /// The two bytes of an instruction that writes.
    pub fn encode(self) -> Option<(Opcode, u8)> {
        Some(match self {
            Self::Write(value) => (Opcode::Write, value),
            Self::X(x) => (Opcode::X, x),
            Self::Y(y) => (Opcode::Y, y),
            Self::PortA(levels) => (Opcode::PortA, levels),
            Self::PortB(enabled) => (Opcode::PortB, enabled),
            Self::PortC(levels) => (Opcode::PortC, levels),
            Self::PortD(levels) => (Opcode::PortD, levels),
            Self::Control(control) => (Opcode::Control, control.0),
            Self::Display(on) => (Opcode::Display, u8::from(on)),
            Self::Standby(on) => (Opcode::Display, STB + u8::from(on)),
            Self::Contrast(contrast) => (Opcode::Contrast, contrast),
            Self::Pwm(channel, width) => (Opcode::PWM[usize::from(channel)], width),
            _ => return None,
        })
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Standby(false) => f.write_str("standby"),
            Self::Standby(true) => f.write_str("standby display"),
            Self::ReadKeys => f.write_str("read keys _"),
            Self::Write(value) => write!(f, "write {value:#04X}"),
            Self::ReadRam => f.write_str("read ram _"),
            Self::X(x) => write!(f, "x {x}"),
            Self::Y(y) => write!(f, "y {y}"),
            Self::PortA(levels) => write!(f, "port a {levels}"),
            Self::Control(control) => control.fmt(f),
            Self::Display(on) => write!(f, "display {}", on_off(on)),
            Self::ReadEncoder => f.write_str("read encoder _"),
            Self::Contrast(contrast) => write!(f, "contrast {contrast}"),
            Self::PortB(enabled) => write!(f, "port b {enabled:#05b}"),
            Self::Pwm(channel, width) => write!(f, "pwm {channel} {width}"),
            Self::PortC(levels) => write!(f, "port c {levels:#07b}"),
            Self::PortD(levels) => write!(f, "port d {levels:#07b}"),
            Self::Opening(opcode) => write!(f, "{opcode} ..."),
            Self::Undefined(_) => f.write_str("undefined"),
            Self::Ignored => f.write_str("ignored"),
        }
    }
}
