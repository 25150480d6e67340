//! The options that several commands share.

use std::path::PathBuf;

use crate::{Frequency, Options, PowerOn, Size, Time, Voltage};

/// Which chip, and under what conditions.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Chip")]
pub struct ChipArgs {
    /// The controller; `lcdsim chips` lists them
    #[arg(long)]
    pub chip: Option<String>,
    /// Its host interface
    #[arg(long)]
    pub bus: Option<String>,
    /// The logic supply [default: each rule's strictest limit]
    #[arg(long, value_name = "VOLTS")]
    pub vdd: Option<Voltage>,
    /// The chip's oscillator, with which busy times scale [default: the typical value]
    #[arg(long, value_name = "FREQUENCY")]
    pub osc: Option<Frequency>,
    /// One of the chip's own options: a strap, or another reading of its datasheet
    #[arg(long = "set", value_name = "NAME=VALUE", value_parser = assignment)]
    pub chip_options: Vec<(String, String)>,
    /// An AC table whose figures replace the built-in ones
    #[arg(long, value_name = "FILE")]
    pub table: Option<PathBuf>,
}

/// Which chip, and how strictly to judge against it.
#[derive(Clone, Debug, Default, clap::Args)]
pub struct JudgeArgs {
    #[command(flatten)]
    pub chip: ChipArgs,
    /// The part of the screen that the panel shows, such as 16x2 or 128x64
    #[arg(long)]
    pub size: Option<Size>,
    /// When the supply came up [default: 0 for a simulation, unknown for a capture]
    #[arg(long, value_name = "TIME|unknown", allow_hyphen_values = true)]
    pub power_on: Option<PowerOn>,
    /// Report this rule but do not fail on it
    #[arg(long, value_name = "RULE", value_delimiter = ',', help_heading = "Verdict")]
    pub waive: Vec<String>,
    /// Fail on warnings and undecided checks too
    #[arg(long, help_heading = "Verdict")]
    pub strict: bool,
    /// Fail if one of the host's timing rules has less slack than this
    #[arg(long, value_name = "TIME", help_heading = "Verdict")]
    pub margin: Option<Time>,
}

impl ChipArgs {
    pub fn options(&self) -> Options {
        let mut options = Options::default();
        options.chip = self.chip.clone();
        options.bus = self.bus.clone();
        options.vdd = self.vdd;
        options.osc = self.osc;
        options.chip_options = self.chip_options.iter().cloned().collect();
        options.table = self.table.clone();
        options
    }
}

impl JudgeArgs {
    pub fn options(&self) -> Options {
        let mut options = self.chip.options();
        options.size = self.size;
        options.power_on = self.power_on;
        options.waive = self.waive.clone();
        options.strict = self.strict;
        options.margin = self.margin;
        options
    }
}

/// Splits `NAME=VALUE`.
pub fn assignment(text: &str) -> Result<(String, String), String> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => {
            Ok((name.trim().to_owned(), value.trim().to_owned()))
        }
        _ => Err("expected NAME=VALUE".to_owned()),
    }
}
