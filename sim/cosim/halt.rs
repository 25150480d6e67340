//! Why a run ends before its vector does.

use lcdsim_bfm::concerns::{DESIGN_STOPPED, INTERRUPTED, STALLED};
use lcdsim_bfm::log::Log;

use super::{Simulation, Status};
use crate::{Error, Time, Vector};

/// How many calls to the clock loop pass between two reports of progress.
const CALLS_A_REPORT: u32 = 256;

#[derive(Debug)]
pub enum Halt {
    Interrupted,
    /// The design ended by itself.
    Ended,
    Stalled(String),
    /// The vector asks for what the design has no port for.
    Refused(Error),
}

impl Halt {
    /// Puts the reason among the findings, unless it leaves the run without a verdict.
    pub fn record(self, simulation: &Simulation, log: &mut Log) -> Result<(), Error> {
        let now = simulation.now();
        match self {
            Self::Interrupted => flag_interruption(now, log),
            Self::Ended if simulation.status() == Status::Failed => {}
            Self::Ended => log.flag_alone(DESIGN_STOPPED, now, || {
                format!("{} came before the end of the vector", simulation.last_words())
            }),
            Self::Stalled(message) => log.flag_alone(STALLED, now, || message),
            Self::Refused(error) => return Err(error),
        }
        Ok(())
    }
}

pub fn flag_interruption(at: Time, log: &mut Log) {
    log.flag_alone(INTERRUPTED, at, || "the run was interrupted".to_owned());
}

pub fn flag_failure(simulation: &Simulation, log: &mut Log) {
    if simulation.status() == Status::Failed {
        log.flag_alone(DESIGN_STOPPED, simulation.now(), || simulation.last_words());
    }
}

/// Reports progress, and sees when a run cannot go on.
pub struct Watchdog<'a> {
    progress: &'a dyn Fn(u64, Option<u64>) -> bool,
    pub steps: u64,
    length: u64,
    calls: u32,
}

impl<'a> Watchdog<'a> {
    pub fn new(vector: &Vector, progress: &'a dyn Fn(u64, Option<u64>) -> bool) -> Self {
        Self { progress, steps: 0, length: vector.length(), calls: 0 }
    }

    /// To be called before each call to the clock loop.
    #[inline]
    pub fn check(&mut self, simulation: &Simulation) -> Result<(), Halt> {
        if simulation.status() != Status::Running {
            return Err(Halt::Ended);
        }
        self.calls = (self.calls + 1) % CALLS_A_REPORT;
        if self.calls == 0 && !(self.progress)(self.steps, Some(self.length)) {
            return Err(Halt::Interrupted);
        }
        Ok(())
    }
}
