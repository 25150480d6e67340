//! The ML9055A's instructions: their codes and their names.

use std::fmt::{self, Display};

use strum::{EnumDiscriminants, VariantNames};

use super::greys::{LEVELS, Modulation};
use crate::chips::common::{Circuits, on_off};

pub const DATA_LENGTH: u8 = 0xE8;
const DISPLAY_LINES: u8 = 0x48;
const LINE_INVERSION: u8 = 0x4C;
const CONTRAST: u8 = 0x81;
const PULSE_WIDTHS: u8 = 0x88;

/// Which of 0x40 and 0x44 sets which register. The datasheet and its sibling's disagree.
#[derive(Clone, Copy, Debug)]
pub struct StartCodes {
    pub scan_start: u8,
    pub start_line: u8,
}

impl StartCodes {
    pub const AS_WRITTEN: Self = Self { scan_start: 0x40, start_line: 0x44 };
    pub const SWAPPED: Self = Self { scan_start: 0x44, start_line: 0x40 };
}

/// What a clean vector cannot end on comes last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumDiscriminants)]
#[strum_discriminants(name(Name), derive(VariantNames), strum(serialize_all = "snake_case"))]
pub enum Instruction {
    Status,
    Write(u8),
    Read,
    ColumnLow(u8),
    ColumnHigh(u8),
    Page(u8),
    ModifyBegin,
    ModifyEnd,
    Ratio(u8),
    Power(Circuits),
    ScanStart(u8),
    StartLine(u8),
    DisplayLines(u8),
    /// Every 3 to 33 lines, or 0 for every frame.
    LineInversion(u8),
    FrameInversion,
    /// The n of 1/n.
    Bias(u8),
    /// 3 to 6 times.
    Multiplier(u8),
    Contrast(u8),
    Mirror(bool),
    Flip(bool),
    AllDots(bool),
    Invert(bool),
    PowerSaveOn,
    PowerSaveOff,
    OscillatorOn,
    Display(bool),
    SoftwareReset,
    /// 1 to 256 bytes.
    DataLength(u16),
    Modulation(Modulation),
    /// One grey level's widths in a pair of frames: 0 for the first two, and 1 for the others.
    PulseWidths {
        level: u8,
        pair: u8,
        widths: [u8; 2],
    },

    /// The first byte of a two-byte instruction.
    Opening(u8),
    Test(u8),
    Undefined(u8),
}

pub const NAMES: &[&str] = Name::VARIANTS.split_at(Name::Opening as usize).0;

pub fn takes_operand(code: u8) -> bool {
    matches!(code, 0x40..=0x4F | CONTRAST | PULSE_WIDTHS..=0x8F | DATA_LENGTH)
}

impl Instruction {
    pub fn decode(code: u8) -> Self {
        let odd = code & 1 != 0;
        match code {
            _ if takes_operand(code) => Self::Opening(code),
            0x00..=0x0F => Self::ColumnLow(code),
            0x10..=0x17 => Self::ColumnHigh(code & 7),
            0x20..=0x27 => Self::Ratio(code & 7),
            0x28..=0x2F => Self::Power(Circuits(code & 7)),
            0x50..=0x57 => Self::Bias(5 + (code & 7)),
            0x64..=0x67 => Self::Multiplier(3 + (code & 3)),
            0x90..=0x97 => Self::Modulation(Modulation::from_bits(code)),
            0xA0 | 0xA1 => Self::Mirror(odd),
            0xA4 | 0xA5 => Self::AllDots(odd),
            0xA6 | 0xA7 => Self::Invert(odd),
            0xA9 => Self::PowerSaveOn,
            0xAB => Self::OscillatorOn,
            0xAE | 0xAF => Self::Display(odd),
            0xB0..=0xBF => Self::Page(code & 0x0F),
            0xC0..=0xCF => Self::Flip(code & 8 != 0),
            0xE0 => Self::ModifyBegin,
            0xE1 => Self::PowerSaveOff,
            0xE2 => Self::SoftwareReset,
            0xE4 => Self::FrameInversion,
            0xEE => Self::ModifyEnd,
            0xF0..=0xFF => Self::Test(code),
            _ => Self::Undefined(code),
        }
    }

    /// The two-byte instruction that `first` opened.
    pub fn complete(first: u8, second: u8, codes: StartCodes) -> Self {
        match first {
            0x40..=0x47 if first & !3 == codes.scan_start => Self::ScanStart(second & 0x7F),
            0x40..=0x47 => Self::StartLine(second & 0x7F),
            DISPLAY_LINES..=0x4B => Self::DisplayLines(second),
            LINE_INVERSION..=0x4F if second & 0x1F == 0 => Self::LineInversion(0),
            LINE_INVERSION..=0x4F => Self::LineInversion((second & 0x1F) + 2),
            CONTRAST => Self::Contrast(second & 0x3F),
            DATA_LENGTH => Self::DataLength(u16::from(second) + 1),
            _ => Self::PulseWidths {
                level: first >> 1 & 3,
                pair: first & 1,
                widths: [second & 0x0F, second >> 4],
            },
        }
    }

    /// The command bytes. Data and reads have none.
    pub fn encode(self, codes: StartCodes) -> Vec<u8> {
        match self {
            Self::Status | Self::Write(_) | Self::Read => Vec::new(),
            Self::ColumnLow(half) => vec![half],
            Self::ColumnHigh(half) => vec![0x10 + half],
            Self::Page(page) => vec![0xB0 + page],
            Self::ModifyBegin => vec![0xE0],
            Self::ModifyEnd => vec![0xEE],
            Self::Ratio(ratio) => vec![0x20 + ratio],
            Self::Power(circuits) => vec![0x28 + circuits.0],
            Self::ScanStart(com) => vec![codes.scan_start, com],
            Self::StartLine(line) => vec![codes.start_line, line],
            Self::DisplayLines(lines) => vec![DISPLAY_LINES, lines],
            Self::LineInversion(lines) => vec![LINE_INVERSION, lines.saturating_sub(2)],
            Self::FrameInversion => vec![0xE4],
            Self::Bias(n) => vec![0x50 + n - 5],
            Self::Multiplier(times) => vec![0x64 + times - 3],
            Self::Contrast(contrast) => vec![CONTRAST, contrast],
            Self::Mirror(on) => vec![0xA0 + u8::from(on)],
            Self::Flip(on) => vec![if on { 0xC8 } else { 0xC0 }],
            Self::AllDots(on) => vec![0xA4 + u8::from(on)],
            Self::Invert(on) => vec![0xA6 + u8::from(on)],
            Self::PowerSaveOn => vec![0xA9],
            Self::PowerSaveOff => vec![0xE1],
            Self::OscillatorOn => vec![0xAB],
            Self::Display(on) => vec![0xAE + u8::from(on)],
            Self::SoftwareReset => vec![0xE2],
            Self::DataLength(bytes) => vec![DATA_LENGTH, (bytes - 1) as u8],
            Self::Modulation(modulation) => vec![0x90 + modulation.bits()],
            Self::PulseWidths { level, pair, widths: [first, second] } => {
                vec![PULSE_WIDTHS + level * 2 + pair, second * 16 + first]
            }
            Self::Opening(code) | Self::Test(code) | Self::Undefined(code) => vec![code],
        }
    }

    /// Its place in [`NAMES`].
    #[inline]
    pub fn index(self) -> Option<usize> {
        Some(Name::from(self) as usize).filter(|&index| index < NAMES.len())
    }
}

impl Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Status => f.write_str("status _"),
            Self::Write(value) => write!(f, "data {value:#04X}"),
            Self::Read => f.write_str("read _"),
            Self::ColumnLow(half) => write!(f, "column low {half}"),
            Self::ColumnHigh(half) => write!(f, "column high {half}"),
            Self::Page(page) => write!(f, "page {page}"),
            Self::ModifyBegin => f.write_str("modify begin"),
            Self::ModifyEnd => f.write_str("modify end"),
            Self::Ratio(ratio) => write!(f, "ratio {ratio}"),
            Self::Power(circuits) => circuits.fmt(f),
            Self::ScanStart(com) => write!(f, "scan start {com}"),
            Self::StartLine(line) => write!(f, "start line {line}"),
            Self::DisplayLines(lines) => write!(f, "display lines {lines}"),
            Self::LineInversion(lines) => write!(f, "line inversion {lines}"),
            Self::FrameInversion => f.write_str("frame inversion"),
            Self::Bias(n) => write!(f, "bias {n}"),
            Self::Multiplier(times) => write!(f, "multiplier {times}"),
            Self::Contrast(contrast) => write!(f, "contrast {contrast}"),
            Self::Mirror(on) => write!(f, "mirror {}", on_off(on)),
            Self::Flip(on) => write!(f, "flip {}", on_off(on)),
            Self::AllDots(on) => write!(f, "all dots {}", on_off(on)),
            Self::Invert(on) => write!(f, "invert {}", on_off(on)),
            Self::PowerSaveOn => f.write_str("power save on"),
            Self::PowerSaveOff => f.write_str("power save off"),
            Self::OscillatorOn => f.write_str("oscillator on"),
            Self::Display(on) => write!(f, "display {}", on_off(on)),
            Self::SoftwareReset => f.write_str("software reset"),
            Self::DataLength(bytes) => write!(f, "length {bytes}"),
            Self::Modulation(Modulation { frames, steps }) => {
                write!(f, "modulation {frames} {steps}")
            }
            Self::PulseWidths { level, pair, widths: [first, second] } => {
                let (level, pair) = (LEVELS[usize::from(level)], PAIRS[usize::from(pair)]);
                write!(f, "widths {level} {pair} {first} {second}")
            }
            Self::Opening(code) => write!(f, "{} ...", opened_by(code)),
            Self::Test(_) => f.write_str("factory test"),
            Self::Undefined(_) => f.write_str("undefined"),
        }
    }
}

/// Frames 1 and 2, and frames 3 and 4.
pub const PAIRS: [&str; 2] = ["early", "late"];

fn opened_by(code: u8) -> &'static str {
    match code {
        0x40..=0x47 => "scan start or start line",
        DISPLAY_LINES..=0x4B => "display lines",
        LINE_INVERSION..=0x4F => "line inversion",
        CONTRAST => "contrast",
        DATA_LENGTH => "length",
        _ => "widths",
    }
}
