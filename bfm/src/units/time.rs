use std::fmt::{self, Display};
use std::ops::{Add, AddAssign, Div, Mul, Neg, Sub};
use std::str::FromStr;

use super::{Unit, format_quantity, parse_quantity};
use crate::{Error, Result};

const SECOND: i128 = 1_000_000_000_000;
const DAY: i128 = 86_400 * SECOND;
const UNITS: [Unit; 8] = [
    ("ps", 1),
    ("ns", 1_000),
    ("us", 1_000_000),
    ("ms", 1_000_000_000),
    ("s", SECOND),
    ("min", 60 * SECOND),
    ("h", 3600 * SECOND),
    ("d", DAY),
];
/// Minutes and longer are read but not written, since their fractions are not decimal.
const DECIMAL_UNITS: usize = 5;

/// An instant or a duration, in whole picoseconds. It has 128 bits because a calendar runs for
/// centuries and 64 bits hold 106 days.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Time(i128);

impl Time {
    /// No time at all, and the instant at which a run starts.
    pub const ZERO: Self = Self(0);

    /// A time in picoseconds.
    pub const fn from_ps(ps: i128) -> Self {
        Self(ps)
    }

    /// A time in nanoseconds.
    pub const fn from_ns(ns: i64) -> Self {
        Self(ns as i128 * 1_000)
    }

    /// A time in microseconds.
    pub const fn from_us(us: i64) -> Self {
        Self(us as i128 * 1_000_000)
    }

    /// A time in milliseconds.
    pub const fn from_ms(ms: i64) -> Self {
        Self(ms as i128 * 1_000_000_000)
    }

    /// A time in seconds.
    pub const fn from_secs(seconds: i64) -> Self {
        Self(seconds as i128 * SECOND)
    }

    /// The time in picoseconds.
    pub const fn as_ps(self) -> i128 {
        self.0
    }
}

#[doc(hidden)]
impl Time {
    /// The smallest step.
    pub const TICK: Self = Self(1);
    /// The longest run: about a thousand years.
    pub const LONGEST: Self = Self(366_000 * DAY);
    /// Later than any run, and still safe to add to.
    pub const NEVER: Self = Self(1 << 100);
    /// Earlier than any run, and still safe to subtract from.
    pub const LONG_AGO: Self = Self(-(1 << 100));
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_quantity(text, "time", &UNITS, Self::LONGEST.0).map(Self)
    }
}

impl Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            0 => f.pad("0 ns"),
            ps => f.pad(&format_quantity(ps, &UNITS[..DECIMAL_UNITS])),
        }
    }
}

impl Add for Time {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Time {
    #[inline]
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Time {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Neg for Time {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0)
    }
}

impl Mul<i128> for Time {
    type Output = Self;

    #[inline]
    fn mul(self, factor: i128) -> Self {
        Self(self.0 * factor)
    }
}

impl Div<i128> for Time {
    type Output = Self;

    #[inline]
    fn div(self, divisor: i128) -> Self {
        Self(self.0 / divisor)
    }
}
