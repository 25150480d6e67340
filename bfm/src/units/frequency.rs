use std::fmt::{self, Display};
use std::str::FromStr;

use super::{Time, Unit, format_quantity, parse_quantity};
use crate::{Error, Result};

const UNITS: [Unit; 4] = [("Hz", 1), ("kHz", 1_000), ("MHz", 1_000_000), ("GHz", 1_000_000_000)];
const FASTEST: i128 = 100_000_000_000;
const PS_PER_SECOND: u128 = 1_000_000_000_000;

/// A clock's frequency, in whole hertz.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Frequency(u64);

impl Frequency {
    /// A frequency in hertz.
    ///
    /// # Panics
    ///
    /// If `hz` is 0.
    pub const fn from_hz(hz: u64) -> Self {
        assert!(hz > 0, "a frequency is at least 1 Hz");
        Self(hz)
    }

    /// The frequency in hertz.
    pub const fn as_hz(self) -> u64 {
        self.0
    }
}

#[doc(hidden)]
impl Frequency {
    /// When cycle number `cycles` starts. Computed from the count, so it never drifts.
    pub fn duration_of(self, cycles: u128) -> Time {
        Time::from_ps((cycles * PS_PER_SECOND / u128::from(self.0)) as i128)
    }

    /// The fewest whole cycles that last at least `time`.
    pub fn cycles_covering(self, time: Time) -> u128 {
        self.picocycles(time).div_ceil(PS_PER_SECOND)
    }

    /// The most whole cycles that last at most `time`.
    pub fn cycles_within(self, time: Time) -> u128 {
        self.picocycles(time) / PS_PER_SECOND
    }

    /// How long work that takes `time` at `nominal` takes at this frequency, rounded up.
    pub fn rescale(self, time: Time, nominal: Self) -> Time {
        Time::from_ps(nominal.picocycles(time).div_ceil(u128::from(self.0)) as i128)
    }

    fn picocycles(self, time: Time) -> u128 {
        (time.as_ps().max(0) as u128).saturating_mul(u128::from(self.0))
    }
}

impl FromStr for Frequency {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match parse_quantity(text, "frequency", &UNITS, FASTEST)? {
            0 => Err(Error::new("a frequency is at least 1 Hz")),
            hz => Ok(Self(hz as u64)),
        }
    }
}

impl Display for Frequency {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format_quantity(self.0.into(), &UNITS))
    }
}
