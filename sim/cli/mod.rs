//! The command line.

mod check;
mod chip_args;
mod chips;
mod generate;
mod init;
mod manual;
mod params;
mod random;
mod rtl;
mod run;
mod signals;
mod sim;
mod vectors;

use std::io::Write;
use std::process::ExitCode;

use clap::{Parser, Subcommand};

use crate::Result;

/// Checks an FPGA design against an LCD controller's datasheet, before there is a board.
#[derive(Parser)]
#[command(name = "lcdsim", version, max_term_width = 100)]
#[command(after_help = "Exit status: 0 passed, 1 failed, 2 could not run.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Play vectors through the BFM and the built-in RTL, and compare both with the golden model
    Run(run::Args),
    /// Play vectors through the BFM alone
    Gen(generate::Args),
    /// Judge a recorded waveform
    Check(check::Args),
    /// Compile your own RTL and judge it
    Sim(Box<sim::Args>),
    /// Write a bench file for a design, from its ports
    Init(Box<init::Args>),
    /// Play seeded random traffic through the built-in RTL or your own, and shrink a failure
    Random(Box<random::Args>),
    /// List a waveform's signals
    Signals(signals::Args),
    /// List the chips, or one chip's buses, pins and rules
    Chips(chips::Args),
    /// Write the built-in RTL's timing constants for a chip, supply and clock
    Params(params::Args),
    /// Write the built-in RTL's sources into a folder
    Rtl(rtl::Args),
    /// Print a completion script for a shell
    Completions(manual::CompletionsArgs),
    /// Print the man page
    Man,
}

/// How a command ended. Of several, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Passed = 0,
    Failed = 1,
    CouldNotRun = 2,
}

pub fn main() -> ExitCode {
    let status = Cli::parse().command.execute().unwrap_or_else(|error| {
        // With standard error closed, the exit status is all that is left to tell.
        let _ = writeln!(std::io::stderr(), "error: {error}");
        Status::CouldNotRun
    });
    ExitCode::from(status as u8)
}

impl Command {
    fn execute(self) -> Result<Status> {
        match self {
            Self::Run(args) => args.execute(),
            Self::Gen(args) => args.execute(),
            Self::Check(args) => args.execute(),
            Self::Sim(args) => args.execute(),
            Self::Init(args) => args.execute(),
            Self::Random(args) => args.execute(),
            Self::Signals(args) => args.execute(),
            Self::Chips(args) => args.execute(),
            Self::Params(args) => args.execute(),
            Self::Rtl(args) => args.execute(),
            Self::Completions(args) => args.execute(),
            Self::Man => manual::print_man_page(),
        }
    }
}
