//! Shows and stores the results of runs.

pub mod coverage;
mod edges;
pub mod files;
mod film;
pub mod folder;
pub mod github;
pub mod html;
pub mod junit;
pub mod terminal;
mod transfers;
pub mod viewer;
mod words;

use std::io::{ErrorKind, Write};
use std::path::PathBuf;

use crate::cli::Status;
use crate::{Error, Report, Result};

/// What became of one job of a suite.
pub struct Outcome {
    /// Unique in the suite. It names the run's folder.
    pub name: String,
    pub source: PathBuf,
    pub result: Result<Report>,
}

impl Outcome {
    pub fn status(&self) -> Status {
        match &self.result {
            Ok(report) if report.passed() => Status::Passed,
            Ok(_) => Status::Failed,
            Err(_) => Status::CouldNotRun,
        }
    }

    /// The run's report, and in a bridge that of its other side.
    pub fn reports(&self) -> impl Iterator<Item = &Report> {
        std::iter::successors(self.result.as_ref().ok(), |report| report.extras.upstream.as_deref())
    }
}

/// Writes to standard output, without colours where they are not wanted. A reader that has gone,
/// as `head` does, is no error: the exit status must still give the verdict.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}

/// Writes to standard error. If that is closed, the exit status is all that is left to tell.
pub fn print_aside(text: &str) {
    let _ = anstream::stderr().lock().write_all(text.as_bytes());
}
