//! Exact quantities. A verdict never rests on a float.

mod frequency;
mod size;
mod time;
mod voltage;

pub use frequency::Frequency;
pub use size::Size;
pub use time::Time;
pub use voltage::Voltage;

use crate::error::list;
use crate::{Error, Result};

/// A unit's name and how many base units it holds.
type Unit = (&'static str, i128);

/// Parses a decimal number and a unit, such as `4.1ms`, into base units without rounding.
fn parse_quantity(text: &str, what: &str, units: &[Unit], largest: i128) -> Result<i128> {
    let text = text.trim();
    let quoted = text.escape_debug();
    let number_end = text.find(|c: char| !matches!(c, '0'..='9' | '.' | '_'));
    let (number, unit) = text.split_at(number_end.unwrap_or(text.len()));
    let names = || list(units.iter().map(|(name, _)| name).filter(|name| !name.is_empty()));

    let number = number.replace('_', "");
    let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
    let digits = format!("{whole}{fraction}");
    if digits.is_empty() || fraction.contains('.') {
        return Err(Error::new(format!("`{quoted}` is not a {what}"))
            .help(format!("write a number and one of: {}", names())));
    }

    let unit = unit.trim().replace(['µ', 'μ', 'Μ'], "u");
    let scale = match units.iter().find(|(name, _)| name.eq_ignore_ascii_case(&unit)) {
        Some(&(_, scale)) => scale,
        None if unit.is_empty() && digits.bytes().all(|digit| digit == b'0') => 0,
        None => {
            let problem = if unit.is_empty() { "no" } else { "an unknown" };
            return Err(Error::new(format!("the {what} `{quoted}` has {problem} unit"))
                .help(format!("choose from: {}", names())));
        }
    };

    let scaled = digits.parse::<i128>().ok().and_then(|digits| digits.checked_mul(scale));
    match scaled.zip(10_i128.checked_pow(fraction.len() as u32)) {
        Some((scaled, divisor)) if scaled % divisor != 0 => {
            Err(Error::new(format!("the {what} `{quoted}` is finer than 1 {}", units[0].0)))
        }
        Some((scaled, divisor)) if scaled / divisor <= largest => Ok(scaled / divisor),
        _ => Err(Error::new(format!("the {what} `{quoted}` is too large"))
            .help(format!("the limit is {}", format_quantity(largest, units)))),
    }
}

/// Writes `value` in the largest unit that it fills, with up to six decimals.
fn format_quantity(value: i128, units: &[Unit]) -> String {
    let size = value.abs();
    let &(name, scale) = units.iter().rfind(|(_, scale)| *scale <= size).unwrap_or(&units[0]);
    let sign = if value < 0 { "-" } else { "" };
    let decimal = format!("{}.{:06}", size / scale, size % scale * 1_000_000 / scale);
    format!("{sign}{} {name}", decimal.trim_end_matches('0').trim_end_matches('.'))
}

/// Lets a quantity be read from a string in a TOML file, with the parser's own message.
macro_rules! deserialize_from_text {
    ($($quantity:ty),*) => {$(
        impl<'de> serde::Deserialize<'de> for $quantity {
            fn deserialize<D: serde::Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                String::deserialize(input)?.parse().map_err(serde::de::Error::custom)
            }
        }
    )*};
}
deserialize_from_text!(Frequency, Size, Time, Voltage);

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn decimals_are_exact_in_any_spelling() {
        for text in ["58.8ns", "58.8 NS", "0.0588us", "0.0588µs", "58_800ps"] {
            assert_eq!(text.parse(), Ok(Time::from_ps(58_800)), "{text}");
        }
        assert_eq!("27MHZ".parse(), Ok(Frequency::from_hz(27_000_000)));
        assert_eq!("3.3".parse(), Ok(Voltage::from_millivolts(3300)));
        assert_eq!("16X2".parse(), Ok(Size { width: 16, height: 2 }));
    }

    #[test]
    fn bad_quantities_say_what_is_wrong() {
        for (text, cause) in [
            ("5", "no unit"),
            ("5 parsecs", "an unknown unit"),
            ("0.1ps", "finer than 1 ps"),
            ("-1ns", "not a time"),
            ("1.2.3ns", "not a time"),
            ("99999999999999999999999999999999999999999s", "too large"),
        ] {
            let error = text.parse::<Time>().unwrap_err();
            assert!(error.message().contains(cause), "{text}: {error}");
        }
        assert!("0Hz".parse::<Frequency>().is_err());
        assert!("0x2".parse::<Size>().is_err());
    }

    #[test]
    fn times_are_written_in_the_unit_that_they_fill() {
        assert_eq!(Time::from_ps(-15_000).to_string(), "-15 ns");
        assert_eq!(Time::from_ps(1_519_999_999).to_string(), "1.519999 ms");
        assert_eq!(Time::ZERO.to_string(), "0 ns");
    }

    #[test]
    fn an_awkward_clock_does_not_drift() {
        let clock = Frequency::from_hz(27_000_000);
        assert_eq!(clock.duration_of(27_000_000 * 3600), Time::from_secs(3600));
        assert_eq!(clock.cycles_covering(Time::from_ns(1000)), 27);
        assert_eq!(clock.cycles_covering(Time::from_ps(1_000_001)), 28);
        assert_eq!(clock.cycles_within(Time::from_ps(999_999)), 26);
    }
}
