//! Checks an FPGA design against an LCD controller's datasheet, before there is a board.

mod interrupt;
mod output;
mod random;
mod suite;
mod verilator;

pub use design::api::*;
pub use lcdsim_bfm::{
    Error, Example, Finding, Frequency, Options, PowerOn, Report, Result, RuleResult, Severity,
    Size, Start, Time, TraceOptions, Vector, Verdict, Voltage, check, generate,
};

// The binary, the tests and the benchmarks use these. They are not part of the API.
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod cosim;
#[doc(hidden)]
pub mod design;
#[doc(hidden)]
pub mod rtl;
