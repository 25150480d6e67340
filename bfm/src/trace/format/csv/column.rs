//! The cells of one column: a channel, a bus in some radix, or the time.

use crate::trace::format::decimal::{self, Rate};
use crate::trace::format::{FS_PER_PS, Femtos, is_level, quote, scale};
use crate::trace::mapping::Signal;
use crate::{Error, Result};

/// A wider column is listed, and cannot be a pin.
const MAX_WIDTH: u32 = 4096;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Radix {
    /// Digits of this many bits each: binary, octal or hexadecimal.
    Digits(u32),
    Decimal,
    /// Not stated. It is binary or hexadecimal, as the number of digits shows.
    ByLength,
    /// An analogue channel, or text.
    Other,
}

impl Radix {
    pub fn named(name: &str) -> Self {
        match name.trim_start_matches("Radix -").trim().to_uppercase().as_str() {
            "BINARY" => Self::Digits(1),
            "OCTAL" => Self::Digits(3),
            "HEX" => Self::Digits(4),
            "UNSIGNED" | "SIGNED" => Self::Decimal,
            _ => Self::Other,
        }
    }
}

#[derive(Clone, Debug)]
pub struct Column {
    /// Its place in a row.
    pub place: usize,
    pub signal: Signal,
    radix: Radix,
}

impl Column {
    /// A heading may end in a range, which Quartus writes `[7..0]`.
    pub fn new(place: usize, heading: &str, radix: Radix) -> Self {
        let reference =
            if heading.ends_with(']') { heading.replace("..", ":") } else { heading.into() };
        let width = Signal::width_of(&reference);
        let width = if radix == Radix::Other || width > MAX_WIDTH { 0 } else { width };
        Self { place, signal: Signal::declared("", &reference, width, place), radix }
    }

    /// Puts the cell's levels into `levels`, the leftmost first.
    pub fn read(&self, cell: &[u8], levels: &mut Vec<u8>) -> Result<()> {
        let width = self.signal.width as usize;
        levels.clear();
        let read = match (cell, self.radix) {
            _ if width == 0 => {
                levels.extend(cell);
                return Ok(());
            }
            (&[level] | &[level, b'.', b'0'], _) if width == 1 && is_level(level) => {
                levels.push(level);
                return Ok(());
            }
            (_, Radix::Digits(bits)) => digits(cell, bits, levels),
            (_, Radix::Decimal) => number(cell, width, levels),
            ([b'0', b'x' | b'X', hex @ ..] | [hex @ .., b'h'], _) => digits(hex, 4, levels),
            _ if cell.len() == width => digits(cell, 1, levels),
            _ if cell.len() == width.div_ceil(4) => digits(cell, 4, levels),
            _ => None,
        };
        let excess = levels.len().saturating_sub(width);
        if read.is_none() || levels.is_empty() || levels.drain(..excess).any(|level| level == b'1')
        {
            let (cell, name) = (quote(cell), self.signal.path().escape_debug());
            let wanted =
                if width == 1 { "0 or 1".into() } else { format!("a value of {width} bits") };
            return Err(Error::new(format!("{cell} in the column `{name}` is not {wanted}")));
        }
        Ok(())
    }
}

fn digits(cell: &[u8], bits: u32, levels: &mut Vec<u8>) -> Option<()> {
    for &digit in cell {
        match char::from(digit).to_digit(1 << bits) {
            Some(value) => {
                levels.extend((0..bits).rev().map(|bit| b'0' + (value >> bit & 1) as u8))
            }
            None if b"xXzZ".contains(&digit) => levels.extend((0..bits).map(|_| digit)),
            None => return None,
        }
    }
    Some(())
}

fn number(cell: &[u8], width: usize, levels: &mut Vec<u8>) -> Option<()> {
    let value: i128 = str::from_utf8(cell).ok()?.parse().ok()?;
    let shifted = |by: usize| value >> by.min(127);
    levels.extend((0..width).rev().map(|bit| b'0' + (shifted(bit) & 1) as u8));
    (shifted(width) == 0 || shifted(width - 1) == -1).then_some(())
}

/// How a row tells its time.
#[derive(Clone, Copy, Debug)]
pub enum Clock {
    /// A number in a unit of ten to `power` femtoseconds, or a date.
    Time { place: usize, power: i32 },
    /// A sample's number.
    Count { place: usize },
    /// Each row is the next sample.
    Rows,
}

impl Clock {
    pub fn place(self) -> Option<usize> {
        match self {
            Self::Time { place, .. } | Self::Count { place } => Some(place),
            Self::Rows => None,
        }
    }

    /// The time of the row numbered `row`, whose cell in the clock's column is `cell`.
    pub fn read(self, cell: &[u8], row: u64, rate: Rate) -> Result<Femtos> {
        let invalid = || Error::new(format!("{} is not a time", quote(cell)));
        match self {
            Self::Rows => rate.time_of(row.into()),
            Self::Count { .. } => rate.time_of(decimal::scaled(cell, 0).ok_or_else(invalid)?),
            // Whole picoseconds, since finer digits are a float's noise.
            Self::Time { power, .. } => {
                let picoseconds = decimal::scaled(cell, power - 3).or_else(|| date(cell));
                scale(picoseconds.ok_or_else(invalid)?, FS_PER_PS)
            }
        }
    }
}

/// An ISO 8601 time, in picoseconds since 1970.
pub fn date(cell: &[u8]) -> Option<i128> {
    let text = str::from_utf8(cell).ok()?;
    let local = || jiff::tz::Offset::UTC.to_timestamp(text.parse().ok()?).ok();
    Some(text.parse::<jiff::Timestamp>().ok().or_else(local)?.as_nanosecond() * 1000)
}
