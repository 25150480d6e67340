//! `lcdsim check`

use std::path::{Path, PathBuf};

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use lcdsim_bfm::trace::{Check, Start, TraceOptions, shown_path};

use super::Status;
use super::chip_args::{JudgeArgs, assignment};
use crate::suite::{self, Context, Job, OutputArgs};
use crate::{Error, Result, Time};

#[derive(clap::Args)]
pub struct Args {
    /// VCD, FST, GHW, sigrok or CSV files, gzipped or not; - is standard input
    #[arg(required = true, value_name = "TRACE")]
    traces: Vec<PathBuf>,
    /// What stands for a pin: a name, ctl[2], sf_d[11:8], d7,d6,d5,d4, !name, 0 or 1
    #[arg(long = "pin", value_name = "ROLE=SIGNAL", value_parser = assignment)]
    pins: Vec<(String, String)>,
    /// How much later a pin changes at the chip than in the waveform
    #[arg(long = "skew", value_name = "ROLE=TIME", value_parser = skew)]
    skews: Vec<(String, Time)>,
    /// The time between a capture's samples, or 0 if its times are exact [default: the file's]
    #[arg(long, value_name = "TIME")]
    sample_period: Option<Time>,
    /// The chip's state when the waveform begins [default: fresh for a simulation, found from the
    /// pins for a capture]
    #[arg(long, value_name = "STATE", value_parser = start())]
    start: Option<Start>,
    #[command(flatten)]
    judge: JudgeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        if self.traces.iter().filter(|path| *path == Path::new("-")).count() > 1 {
            return Err(Error::new("standard input can be read only once"));
        }
        let mut trace = TraceOptions::default();
        (trace.pins, trace.skews) = (self.pins, self.skews);
        (trace.sample_period, trace.start) = (self.sample_period, self.start);
        let check = Check::new(&self.judge.options(), &trace)?;
        let job = |path: PathBuf| {
            let (check, source) = (check.clone(), shown_path(&path).to_owned());
            let run = move |context: Context| check.file(&path, context.observer, context.progress);
            Job { source, variant: Vec::new(), run: Box::new(run) }
        };
        suite::execute(self.traces.into_iter().map(job).collect(), &self.output)
    }
}

fn skew(text: &str) -> Result<(String, Time), String> {
    let (role, delay) = assignment(text)?;
    let size: Time = delay.trim_start_matches(['-', '+']).parse().map_err(|e| format!("{e}"))?;
    Ok((role, if delay.starts_with('-') { -size } else { size }))
}

fn start() -> impl TypedValueParser<Value = Start> {
    let states = [
        PossibleValue::new("fresh").help("As after power-on"),
        PossibleValue::new("running").help("Initialised, and between two bytes"),
        PossibleValue::new("mid-byte").help("Initialised, and between the two nibbles of a byte"),
    ];
    PossibleValuesParser::new(states).try_map(|state| state.parse::<Start>())
}
