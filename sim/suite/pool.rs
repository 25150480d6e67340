//! Spreads jobs over threads, and hands their outcomes on in order as soon as they can be.

use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::Mutex;
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::Duration;

use super::progress::Progress;
use super::{Named, Results};
use crate::output::Outcome;
use crate::{Error, Result, interrupt};

/// Above a main thread's, since a Verilated model can have large frames.
const STACK_BYTES: usize = 32 << 20;
const REDRAW: Duration = Duration::from_millis(100);

pub fn run(
    jobs: Vec<Named>,
    threads: usize,
    work: impl Fn(Named, &dyn Fn(u64, Option<u64>) -> bool) -> Outcome + Sync,
    results: &mut Results,
) {
    let threads = threads.min(jobs.len());
    let progress = Progress::new(jobs.iter().map(|named| named.name.clone()).collect());
    let waiting = Mutex::new(jobs.into_iter().enumerate());
    let take = || waiting.lock().ok()?.next();
    let serve = |outcomes: mpsc::Sender<(usize, Outcome)>| {
        while let Some((index, named)) = take() {
            let outcome = work(named, &|done, total| {
                progress.advance(index, done, total);
                !interrupt::requested()
            });
            progress.complete(index);
            outcomes.send((index, outcome)).expect("the receiver outlives the workers");
        }
    };

    let (sender, receiver) = mpsc::channel();
    thread::scope(|scope| {
        let spawn = |_: &usize| {
            let sender = sender.clone();
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            builder.spawn_scoped(scope, || serve(sender)).is_ok()
        };
        // Where the system refuses more threads, those that it gave do the work, or else this one.
        match (0..threads).take_while(spawn).count() {
            0 => serve(sender),
            _ => drop(sender),
        }
        deliver(&receiver, &progress, results);
    });
}

fn deliver(
    outcomes: &mpsc::Receiver<(usize, Outcome)>,
    progress: &Progress,
    results: &mut Results,
) {
    let mut early = BTreeMap::new();
    let mut next = 0;
    loop {
        match outcomes.recv_timeout(REDRAW) {
            Ok((index, outcome)) => drop(early.insert(index, outcome)),
            Err(RecvTimeoutError::Timeout) => {}
            Err(RecvTimeoutError::Disconnected) => return,
        }
        while let Some(outcome) = early.remove(&next) {
            progress.hide_during(|| results.add(outcome));
            next += 1;
        }
        progress.draw(next);
    }
}

/// A bug that one run meets must not cost the others their results.
pub fn contain_panic<T>(run: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(run))
        .unwrap_or_else(|_| Err(Error::new("the run met a bug in lcdsim, which is printed above")))
}
