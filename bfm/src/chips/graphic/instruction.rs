//! The instructions of the ML9052 and the ST7565: their codes and their names.

use std::fmt::{self, Display};

use strum::{EnumDiscriminants, VariantNames};

use super::variant::Variant;
use crate::chips::common::{Circuits, on_off};

const CONTRAST: u8 = 0x81;
const INDICATOR_ON: u8 = 0xAD;
const LINE_INVERSION: u8 = 0xD8;
const BOOSTER_RATIO: u8 = 0xF8;

/// The states of the static indicator: off, then each value of its register.
pub const INDICATOR_STATES: [&str; 5] = ["off", "blank", "slow", "fast", "steady"];

/// The ML9052's own instructions come first and the ST7565's after the shared ones, so that each
/// chip's are one run. What a clean vector cannot end on comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(name(Name), derive(VariantNames), strum(serialize_all = "snake_case"))]
pub enum Instruction {
    StartLineHigh(u8),
    StartLineLow(u8),
    FrameInversion,
    /// Every 1 to 32 lines.
    LineInversion(u8),

    Display(bool),
    Page(u8),
    ColumnHigh(u8),
    ColumnLow(u8),
    Status,
    Write(u8),
    Read,
    Mirror(bool),
    Invert(bool),
    AllDots(bool),
    /// The n of 1/n.
    Bias(u8),
    ModifyBegin,
    ModifyEnd,
    SoftwareReset,
    Flip(bool),
    Power(Circuits),
    Ratio(u8),
    Contrast(u8),
    IndicatorOff,
    IndicatorOn(u8),
    Nop,

    StartLine(u8),
    BoosterRatio(u8),

    /// The first byte of a two-byte instruction.
    Opening(u8),
    Test(u8),
    Undefined(u8),
}

impl Instruction {
    pub fn decode(code: u8, variant: &Variant) -> Self {
        let (odd, bit_3) = (code & 1 != 0, code & 8 != 0);
        match code {
            0x40..=0x7F if variant.is_st7565 => Self::StartLine(code & 0x3F),
            0xD0..=0xDF if variant.is_st7565 => Self::Undefined(code),
            BOOSTER_RATIO if variant.is_st7565 => Self::Opening(code),
            0x00..=0x0F => Self::ColumnLow(code),
            0x10..=0x1F => Self::ColumnHigh(code & 0x0F),
            0x20..=0x27 => Self::Ratio(code & 7),
            0x28..=0x2F => Self::Power(Circuits(code & 7)),
            0x40..=0x5F => Self::StartLineLow(code & 0x0F),
            0x60..=0x7F => Self::StartLineHigh(code & 7),
            CONTRAST | INDICATOR_ON | LINE_INVERSION..=0xDF => Self::Opening(code),
            0xA0 | 0xA1 => Self::Mirror(odd),
            0xA2 | 0xA3 => Self::Bias(variant.biases[usize::from(odd)]),
            0xA4 | 0xA5 => Self::AllDots(odd),
            0xA6 | 0xA7 => Self::Invert(odd),
            0xAC => Self::IndicatorOff,
            0xAE | 0xAF => Self::Display(odd),
            0xB0..=0xBF => Self::Page(code & 0x0F),
            0xC0..=0xCF => Self::Flip(bit_3),
            0xD0..=0xD7 => Self::FrameInversion,
            0xE0 => Self::ModifyBegin,
            0xE2 => Self::SoftwareReset,
            0xE3 => Self::Nop,
            0xEE => Self::ModifyEnd,
            0xF0..=0xFF => Self::Test(code),
            _ => Self::Undefined(code),
        }
    }

    /// The two-byte instruction that `first` opened.
    pub fn complete(first: u8, second: u8) -> Self {
        match first {
            CONTRAST => Self::Contrast(second & 0x3F),
            INDICATOR_ON => Self::IndicatorOn(second & 3),
            BOOSTER_RATIO => Self::BoosterRatio(second & 3),
            _ => Self::LineInversion((second & 0x1F) + 1),
        }
    }

    /// The command bytes. Data and reads have none.
    pub fn encode(self, variant: &Variant) -> Vec<u8> {
        match self {
            Self::StartLineHigh(half) => vec![0x60 + half],
            Self::StartLineLow(line) | Self::StartLine(line) => vec![0x40 + line],
            Self::FrameInversion => vec![0xD0],
            Self::LineInversion(lines) => vec![LINE_INVERSION, lines - 1],
            Self::Display(on) => vec![0xAE + u8::from(on)],
            Self::Page(page) => vec![0xB0 + page],
            Self::ColumnHigh(half) => vec![0x10 + half],
            Self::ColumnLow(half) => vec![half],
            Self::Mirror(on) => vec![0xA0 + u8::from(on)],
            Self::Invert(on) => vec![0xA6 + u8::from(on)],
            Self::AllDots(on) => vec![0xA4 + u8::from(on)],
            Self::Bias(n) => vec![0xA2 + u8::from(n == variant.biases[1])],
            Self::ModifyBegin => vec![0xE0],
            Self::ModifyEnd => vec![0xEE],
            Self::SoftwareReset => vec![0xE2],
            Self::Flip(on) => vec![if on { 0xC8 } else { 0xC0 }],
            Self::Power(circuits) => vec![0x28 + circuits.0],
            Self::Ratio(ratio) => vec![0x20 + ratio],
            Self::Contrast(contrast) => vec![CONTRAST, contrast],
            Self::IndicatorOff => vec![0xAC],
            Self::IndicatorOn(state) => vec![INDICATOR_ON, state],
            Self::Nop => vec![0xE3],
            Self::BoosterRatio(ratio) => vec![BOOSTER_RATIO, ratio],
            Self::Opening(code) | Self::Test(code) | Self::Undefined(code) => vec![code],
            Self::Status | Self::Write(_) | Self::Read => Vec::new(),
        }
    }

    /// Its place in the chip's list of instructions.
    #[inline]
    pub fn index(self, variant: &Variant) -> Option<usize> {
        let name = Name::from(self) as usize;
        variant.instructions.contains(&name).then(|| name - variant.instructions.start)
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::StartLineHigh(half) => write!(f, "start line high {half}"),
            Self::StartLineLow(half) => write!(f, "start line low {half}"),
            Self::FrameInversion => f.write_str("frame inversion"),
            Self::LineInversion(lines) => write!(f, "line inversion {lines}"),
            Self::Display(on) => write!(f, "display {}", on_off(on)),
            Self::Page(page) => write!(f, "page {page}"),
            Self::ColumnHigh(half) => write!(f, "column high {half}"),
            Self::ColumnLow(half) => write!(f, "column low {half}"),
            Self::Status => f.write_str("status _"),
            Self::Write(value) => write!(f, "data {value:#04X}"),
            Self::Read => f.write_str("read _"),
            Self::Mirror(on) => write!(f, "mirror {}", on_off(on)),
            Self::Invert(on) => write!(f, "invert {}", on_off(on)),
            Self::AllDots(on) => write!(f, "all dots {}", on_off(on)),
            Self::Bias(n) => write!(f, "bias {n}"),
            Self::ModifyBegin => f.write_str("modify begin"),
            Self::ModifyEnd => f.write_str("modify end"),
            Self::SoftwareReset => f.write_str("software reset"),
            Self::Flip(on) => write!(f, "flip {}", on_off(on)),
            Self::Power(circuits) => circuits.fmt(f),
            Self::Ratio(ratio) => write!(f, "ratio {ratio}"),
            Self::Contrast(contrast) => write!(f, "contrast {contrast}"),
            Self::IndicatorOff => f.write_str("indicator off"),
            Self::IndicatorOn(state) => {
                write!(f, "indicator {}", INDICATOR_STATES[usize::from(state) + 1])
            }
            Self::Nop => f.write_str("nop"),
            Self::StartLine(line) => write!(f, "start line {line}"),
            Self::BoosterRatio(ratio) => write!(f, "booster ratio {ratio}"),
            Self::Opening(CONTRAST) => f.write_str("contrast ..."),
            Self::Opening(INDICATOR_ON) => f.write_str("indicator ..."),
            Self::Opening(BOOSTER_RATIO) => f.write_str("booster ratio ..."),
            Self::Opening(_) => f.write_str("line inversion ..."),
            Self::Test(_) => f.write_str("factory test"),
            Self::Undefined(_) => f.write_str("undefined"),
        }
    }
}
