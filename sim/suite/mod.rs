//! Runs independent jobs, and reports on each and on all of them.

use std::path::PathBuf;

use lcdsim_bfm::observer::Observer;

use crate::cli::Status;
use crate::{Error, Report, Result, output};

/// Where results go.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Print one JSON object a run, one a line, and nothing else
    #[arg(long)]
    pub json: bool,
}

/// One run, not yet made. It loads its own input, so that a broken one stops no other.
pub struct Job {
    /// The vector, waveform or design. Its stem names the run.
    pub source: PathBuf,
    /// What tells this run from the others of the same source, such as `3.3V` and `50MHz`.
    pub variant: Vec<String>,
    pub run: Box<dyn FnOnce(Context) -> Result<Report> + Send>,
}

/// What a job is given.
pub struct Context<'a> {
    /// To hand to the judge. None if no file is wanted, so that a plain run pays nothing.
    pub observer: Option<&'a mut dyn Observer>,
    /// To call every few milliseconds of work with how much is done, and of how much if that is
    /// known. It returns false once the user has interrupted the run.
    pub progress: &'a dyn Fn(u64, Option<u64>) -> bool,
}

pub fn execute(jobs: Vec<Job>, _args: &OutputArgs) -> Result<Status> {
    crate::interrupt::catch();
    let mut status = Status::Passed;
    for job in jobs {
        let progress = |_, _| !crate::interrupt::requested();
        let report = (job.run)(Context { observer: None, progress: &progress })?;
        output::print(&(serde_json::to_string(&report).map_err(Error::new)? + "\n"))?;
        status = status.max(if report.passed() { Status::Passed } else { Status::Failed });
    }
    Ok(status)
}
