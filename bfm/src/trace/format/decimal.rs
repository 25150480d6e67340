//! Numbers as analysers write them, read without a float's rounding.

use super::{FS_PER_PS, FS_PER_SECOND, Femtos};
use crate::Time;

/// A number such as `-1.5e-06`, times ten to the `power`, to the nearest whole number. A comma may
/// stand for the point.
pub fn scaled(text: &[u8], power: i32) -> Option<i128> {
    const MAX_MANTISSA: i128 = 10_i128.pow(36);
    let (sign, text) = match text {
        [b'-', rest @ ..] => (-1, rest),
        [b'+', rest @ ..] | rest => (1, rest),
    };
    let (number, mut power) = match text.iter().position(|byte| matches!(byte, b'e' | b'E')) {
        Some(at) => {
            let exponent: i16 = str::from_utf8(&text[at + 1..]).ok()?.parse().ok()?;
            (&text[..at], i64::from(power) + i64::from(exponent))
        }
        None => (text, i64::from(power)),
    };
    let (mut mantissa, mut in_fraction) = (None, false);
    for &byte in number {
        match (byte, mantissa.unwrap_or(0)) {
            (b'.' | b',', _) if !in_fraction => in_fraction = true,
            (b'0'..=b'9', MAX_MANTISSA..) => power += i64::from(!in_fraction),
            (b'0'..=b'9', so_far) => {
                mantissa = Some(so_far * 10 + i128::from(byte - b'0'));
                power -= i64::from(in_fraction);
            }
            _ => return None,
        }
    }
    let factor = 10_i128.checked_pow(power.unsigned_abs().try_into().ok()?);
    let size = match (mantissa?, factor) {
        (mantissa, factor) if power >= 0 => mantissa.checked_mul(factor?)?,
        (mantissa, Some(factor)) => (mantissa + factor / 2) / factor,
        (_, None) => 0,
    };
    Some(sign * size)
}

/// The power of ten of the femtoseconds in a unit of time.
pub fn unit_power(unit: &str) -> Option<i32> {
    let unit = unit.trim().to_lowercase();
    let prefix =
        ["seconds", "second", "secs", "sec", "s"].iter().find_map(|s| unit.strip_suffix(s));
    match prefix? {
        "" => Some(15),
        "m" | "milli" => Some(12),
        "u" | "µ" | "μ" | "micro" => Some(9),
        "n" | "nano" => Some(6),
        "p" | "pico" => Some(3),
        "f" | "femto" => Some(0),
        _ => None,
    }
}

/// When an analyser takes its samples: `samples` of them in each `span`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Rate {
    samples: i128,
    span: Femtos,
}

impl Rate {
    /// For a file with no times whose signals are only to be listed.
    pub const NOMINAL: Self = Self::hertz(1);

    pub const fn hertz(hertz: i128) -> Self {
        Self { samples: hertz, span: FS_PER_SECOND }
    }

    pub fn every(period: Time) -> Self {
        Self { samples: 1, span: period.as_ps() * FS_PER_PS }
    }

    /// Reads `12.500000 MHz`, `1e+08Hz` or `200000`.
    pub fn parse(text: &str) -> Option<Self> {
        const FASTEST: i128 = 1_000_000_000_000;
        let text = text.trim().to_lowercase();
        let number = text.strip_suffix("hz").unwrap_or(&text).trim_end();
        let prefixes = [("k", 3), ("m", 6), ("g", 9), ("", 0)];
        let (number, power) = (prefixes.into_iter())
            .find_map(|(prefix, power)| Some((number.strip_suffix(prefix)?, power)))?;
        let hertz = scaled(number.trim_end().as_bytes(), power)?;
        (1..=FASTEST).contains(&hertz).then_some(Self::hertz(hertz))
    }

    /// Computed from the count, so that an awkward rate does not drift.
    pub fn time_of(self, sample: i128) -> crate::Result<Femtos> {
        match sample.checked_mul(self.span) {
            Some(product) => super::scale(product / self.samples, 1),
            None => super::scale(sample, self.span),
        }
    }

    /// How well a time is known once it is written as a whole number of `step`s.
    pub fn resolution(self, step: Femtos) -> Time {
        let rounding = if self.span % (self.samples * step) == 0 { 0 } else { step };
        let period = self.span / self.samples + rounding;
        Time::from_ps((period + FS_PER_PS - 1) / FS_PER_PS)
    }

    /// The power of ten of the femtoseconds in the largest unit that a period fills.
    pub fn unit_power(self) -> i32 {
        (self.span / self.samples).max(1).ilog10().min(15) as i32 / 3 * 3
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact() {
        assert_eq!(scaled(b"-1.5e-06", 15), Some(-1_500_000_000));
        assert_eq!(scaled(b"0,000000123", 15), Some(123_000_000));
        assert_eq!(scaled(b"2.9999999999999997E-8", 12), Some(30_000));
        assert_eq!(scaled(b"1e-300", 15), Some(0));
        for bad in ["", ".", "1e", "1.2.3", "1e300", "0x10", "--1"] {
            assert_eq!(scaled(bad.as_bytes(), 15), None, "{bad}");
        }
    }

    #[test]
    fn rates_are_read_in_every_spelling() {
        for text in ["12.500000 MHz", "12500 kHz", "1.25e+07Hz", "12500000"] {
            assert_eq!(Rate::parse(text), Some(Rate::hertz(12_500_000)), "{text}");
        }
        assert_eq!(Rate::parse("0 Hz"), None);
    }

    #[test]
    fn a_period_that_the_timescale_rounds_is_known_less_well() {
        assert_eq!(Rate::hertz(8_000_000).resolution(1_000_000), Time::from_ns(125));
        assert_eq!(Rate::hertz(24_000_000).resolution(100_000), Time::from_ps(41_767));
    }
}
