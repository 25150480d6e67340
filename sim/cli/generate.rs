//! `lcdsim gen`

use std::path::PathBuf;

use lcdsim_bfm::generate::{self, Fault, Pace};

use super::chip_args::JudgeArgs;
use super::{Status, vectors};
use crate::cosim::PaceName;
use crate::suite::{self, Context, Job, OutputArgs};
use crate::{Options, Report, Result, Vector};

#[derive(clap::Args)]
pub struct Args {
    /// Vector files, or folders to search for them
    #[arg(required = true, value_name = "VECTOR|FOLDER")]
    vectors: Vec<PathBuf>,
    /// Miss this one limit by TIME, or by 1 ps, and keep every other
    #[arg(long, value_name = "RULE[=TIME]")]
    fault: Option<Fault>,
    /// Play each vector at every supply range of its chip
    #[arg(long, conflicts_with = "vdd")]
    sweep: bool,
    /// How close to its limits the BFM runs
    #[arg(long, ignore_case = true, default_value = "fastest", conflicts_with = "fault")]
    pace: PaceName,
    /// The seed of --pace random
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    judge: JudgeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let (mut jobs, pace) = (Vec::new(), self.pace.seeded(self.seed));
        for path in vectors::find(&self.vectors)? {
            for (variant, options) in vectors::supplies(&path, self.judge.options(), self.sweep) {
                let (source, path, fault) = (path.clone(), path.clone(), self.fault);
                let run =
                    Box::new(move |context: Context| play(path, &options, fault, pace, context));
                jobs.push(Job { source, variant, run });
            }
        }
        suite::execute(jobs, &self.output)
    }
}

fn play(
    path: PathBuf,
    options: &Options,
    fault: Option<Fault>,
    pace: Pace,
    context: Context,
) -> Result<Report> {
    let mut vector = Vector::load(&path, options)?;
    if let Some(fault) = fault {
        vector = vector.with_fault(fault)?;
    }
    let progress = |steps| (context.progress)(steps, Some(vector.length()));
    generate::play(&vector, pace, context.observer, &progress).map_err(|error| error.in_file(&path))
}
