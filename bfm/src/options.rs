//! What a user asks of a run.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::str::FromStr;

use crate::{Error, Frequency, Result, Size, Time, Voltage};

/// The chip to judge against, and how strictly. Whatever is left out comes from the vector's
/// header, or is the chip's default.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The chip's name, such as `ml9052`.
    pub chip: Option<String>,
    /// The bus's name, such as `8080`.
    pub bus: Option<String>,
    /// The logic supply. With none, each rule takes its strictest limit.
    pub vdd: Option<Voltage>,
    /// The chip's oscillator, with which busy times scale.
    pub osc: Option<Frequency>,
    /// The part of the screen that the panel shows.
    pub size: Option<Size>,
    /// The chip's own options by name: straps, and other readings of its datasheet.
    pub chip_options: BTreeMap<String, String>,
    /// An AC table whose figures replace the built-in ones.
    pub table: Option<PathBuf>,
    /// When the supply came up.
    pub power_on: Option<PowerOn>,
    /// Rules that are reported but do not fail the run.
    pub waive: Vec<String>,
    /// Whether warnings and undecided checks fail the run.
    pub strict: bool,
    /// The least slack that each of the host's timing rules must have.
    pub margin: Option<Time>,
}

impl Options {
    /// Options for one chip on one bus.
    pub fn new(chip: &str, bus: &str) -> Self {
        Self { chip: Some(chip.to_owned()), bus: Some(bus.to_owned()), ..Self::default() }
    }

    /// These options, with `fallback`'s wherever these say nothing.
    #[doc(hidden)]
    pub fn or(self, fallback: Self) -> Self {
        Self {
            chip: self.chip.or(fallback.chip),
            bus: self.bus.or(fallback.bus),
            vdd: self.vdd.or(fallback.vdd),
            osc: self.osc.or(fallback.osc),
            size: self.size.or(fallback.size),
            chip_options: fallback.chip_options.into_iter().chain(self.chip_options).collect(),
            table: self.table.or(fallback.table),
            power_on: self.power_on.or(fallback.power_on),
            waive: [fallback.waive, self.waive].concat(),
            strict: self.strict || fallback.strict,
            margin: self.margin.or(fallback.margin),
        }
    }
}

/// When the chip's supply came up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum PowerOn {
    /// At this time, which is negative if it was before the run began.
    At(Time),
    /// Some time before the run began, so the power-on wait is not checked.
    Unknown,
}

impl FromStr for PowerOn {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match text.trim().strip_prefix('-') {
            _ if text.trim().eq_ignore_ascii_case("unknown") => Ok(Self::Unknown),
            Some(earlier) => Ok(Self::At(-earlier.parse::<Time>()?)),
            None => text.parse().map(Self::At),
        }
    }
}
