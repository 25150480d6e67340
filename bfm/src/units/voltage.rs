use std::fmt::{self, Display};
use std::str::FromStr;

use super::{Unit, format_quantity, parse_quantity};
use crate::{Error, Result};

/// A bare number is in volts.
const UNITS: [Unit; 3] = [("mV", 1), ("", 1_000), ("V", 1_000)];
const HIGHEST: i128 = 1_000_000;

/// A voltage, in whole millivolts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize)]
pub struct Voltage(u32);

impl Voltage {
    /// A voltage in millivolts.
    pub const fn from_millivolts(millivolts: u32) -> Self {
        Self(millivolts)
    }

    /// The voltage in millivolts.
    pub const fn as_millivolts(self) -> u32 {
        self.0
    }
}

impl FromStr for Voltage {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        parse_quantity(text, "voltage", &UNITS, HIGHEST).map(|millivolts| Self(millivolts as u32))
    }
}

impl Display for Voltage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format_quantity(self.0.into(), &UNITS[2..]))
    }
}
