//! Runs independent jobs, and reports on each and on all of them.

mod args;
mod names;
mod pool;
mod progress;
mod results;

use std::path::PathBuf;

use lcdsim_bfm::observer::Observer;

pub use args::OutputArgs;
use results::Results;

use crate::cli::Status;
use crate::output::folder::RunFolder;
use crate::output::{Outcome, viewer::Viewer};
use crate::{Error, Report, Result, interrupt};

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

/// A job, and the name that no other of its suite has.
struct Named {
    name: String,
    job: Job,
}

pub fn execute(jobs: Vec<Job>, args: &OutputArgs) -> Result<Status> {
    interrupt::catch();
    let viewer = args.open.then(Viewer::find).transpose()?;
    // Every shard names the whole suite, so that their folders can be merged.
    let names = names::unique(&jobs, args.out.as_deref());
    let is_suite = jobs.len() > 1;
    args.refuse_overwriting(&jobs)?;
    let named = names.into_iter().zip(jobs).map(|(name, job)| Named { name, job });
    let share = named.enumerate().filter(|&(index, _)| args.shard.is_none_or(|it| it.has(index)));
    let share: Vec<Named> = share.map(|(_, named)| named).collect();

    let mut results = Results::prepare(args, &share, is_suite)?;
    pool::run(share, args.threads(), |named, progress| run(named, args, progress), &mut results);
    results.finish(viewer)
}

fn run(named: Named, args: &OutputArgs, progress: &dyn Fn(u64, Option<u64>) -> bool) -> Outcome {
    let Named { name, job: Job { source, variant, run } } = named;
    let make = |observer: Option<&mut dyn Observer>| {
        if interrupt::requested() {
            return Err(Error::new("not run, since the suite was interrupted").in_file(&source));
        }
        // The cast shortens the observer's lifetime to the context's.
        let context = Context { observer: observer.map(|it| it as &mut dyn Observer), progress };
        let mut report = pool::contain_panic(|| run(context))?;
        report.name = names::with_variant(&report.name, &variant);
        Ok(report)
    };
    let result = match &args.out {
        Some(out) => RunFolder::record(out.join(&name), args.wave_options(), make),
        None => make(None),
    };
    Outcome { name, source, result }
}
