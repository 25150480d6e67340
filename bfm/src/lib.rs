#![doc = include_str!("../README.md")]

mod error;
mod options;
mod units;

pub use error::{Error, Result};
pub use generate::generate;
pub use options::{Options, PowerOn};
pub use report::{Example, Finding, Report, RuleResult, Verdict};
pub use rule::Severity;
pub use trace::{Start, TraceOptions, check};
pub use units::{Frequency, Size, Time, Voltage};
pub use vector::Vector;

// The `lcdsim` package builds on these. They are not part of the API and may change in any release.
#[doc(hidden)]
pub use error::list;
#[doc(hidden)]
pub mod bench;
#[doc(hidden)]
pub mod bus;
#[doc(hidden)]
pub mod chip;
#[doc(hidden)]
pub mod chips;
#[doc(hidden)]
pub mod concerns;
#[doc(hidden)]
pub mod font;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod judge;
#[doc(hidden)]
pub mod log;
#[doc(hidden)]
pub mod observer;
#[doc(hidden)]
pub mod pins;
#[doc(hidden)]
pub mod report;
#[doc(hidden)]
pub mod rule;
#[doc(hidden)]
pub mod screen;
#[doc(hidden)]
pub mod setup;
#[doc(hidden)]
pub mod table;
#[doc(hidden)]
pub mod text;
#[doc(hidden)]
pub mod trace;
#[doc(hidden)]
pub mod transfer;
#[doc(hidden)]
pub mod vector;
#[doc(hidden)]
pub mod wave;
