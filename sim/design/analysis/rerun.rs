//! Runs a design again, silently, at another clock or against a quicker chip.

use std::hash::{DefaultHasher, Hash, Hasher};

use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::concerns::MISMATCH;
use lcdsim_bfm::observer::{Observer, TransferEvent};
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::transfer::Transfer;

use crate::cosim;
use crate::design::alone::{self, Ending};
use crate::design::loaded::Loaded;
use crate::suite::Context;
use crate::{Frequency, Report, Result, Time, Vector};

/// How many transfers are kept, to say where two runs part. The rest are only digested.
const KEPT: usize = 1 << 16;
/// How many cycles a re-run goes on after the time of the first run's last transfer.
const TAIL_CYCLES: u128 = 1 << 12;

#[derive(Clone, Copy)]
pub struct Rerun<'a> {
    pub loaded: &'a Loaded,
    pub vector: Option<&'a Vector>,
    /// When the first run's last transfer came.
    pub active: Time,
    /// For how long the design is still fed each answer, if not as the datasheet says.
    pub linger: Option<Time>,
    pub goes_on: &'a dyn Fn() -> bool,
}

/// All that a design did that could depend on what it read.
#[derive(Default)]
pub struct Conduct {
    pub transfers: Vec<Transfer>,
    pub last_transfer: Time,
    digest: DefaultHasher,
    /// Its other outputs at the end.
    outputs: Vec<String>,
    wrong_answers: u64,
}

impl Rerun<'_> {
    pub fn at(&self, clock: Frequency) -> Result<Report> {
        self.run(clock, self.loaded.setup.limits.access(), None)
    }

    /// What the design does against a chip whose data is valid `access` after it is asked.
    pub fn conduct(&self, clock: Frequency, access: Time) -> Result<Conduct> {
        let mut conduct = Conduct::default();
        let report = self.run(clock, access, Some(&mut conduct))?;
        conduct.wrong_answers = report.finding(MISMATCH.id).map_or(0, |finding| finding.count);
        // In the midst of a read, an output may follow the bus and mean nothing yet.
        let has_rested = self.vector.is_some()
            || report.simulated - conduct.last_transfer >= clock.duration_of(TAIL_CYCLES);
        if has_rested {
            conduct.outputs = self.loaded.library.remarks("output");
        }
        Ok(conduct)
    }

    fn run(
        &self,
        clock: Frequency,
        access: Time,
        observer: Option<&mut dyn Observer>,
    ) -> Result<Report> {
        let (loaded, mut design) = (self.loaded, self.loaded.instance(clock));
        design.linger = self.linger;
        let mut setup = loaded.setup.clone();
        if let Some(limit) = setup.limits.get_mut(Rule::ReadAccess) {
            limit.max = Some(access);
        }
        // As long as the first run, both in time and in cycles.
        let stretched = |time: Time| time.max(clock.rescale(time, loaded.clock()));
        let progress = |_, _| (self.goes_on)();
        let context =
            Context { observer: observer.map(|it| it as &mut dyn Observer), progress: &progress };
        let limit = stretched(self.active) + clock.duration_of(2 * TAIL_CYCLES);
        let Some(vector) = self.vector else {
            let first = Ending::of(loaded);
            let ending =
                Ending { limit: limit.min(stretched(first.limit)), silent_from: None, ..first };
            return alone::run(&design, &setup, &ending, context).map(|(report, _)| report);
        };
        let vector = vector.with_limits(setup.limits)?;
        cosim::drive(&design, loaded.wiring.abilities(), &vector, Some(limit), context)
    }
}

impl Conduct {
    pub fn is_like(&self, other: &Self) -> bool {
        self.acts_like(other) && self.outputs == other.outputs
    }

    /// The same, whatever its other outputs show.
    pub fn acts_like(&self, other: &Self) -> bool {
        (self.digest.finish(), self.wrong_answers) == (other.digest.finish(), other.wrong_answers)
    }

    /// The end of the last read before the two part.
    pub fn last_read_with(&self, other: &Self) -> Option<Time> {
        let alike = self.transfers.iter().zip(&other.transfers).take_while(|(a, b)| a == b);
        alike.filter(|(transfer, _)| transfer.kind.is_read()).last().map(|(read, _)| read.at)
    }
}

impl Observer for Conduct {
    fn transfer(&mut self, event: &TransferEvent, _chip: &mut dyn Chip) {
        let mut transfer = event.transfer;
        self.last_transfer = transfer.at;
        // What a read returned is the chip's doing.
        transfer.value = if transfer.kind.is_read() { 0 } else { transfer.value };
        (transfer.at, transfer.kind, transfer.value).hash(&mut self.digest);
        if self.transfers.len() < KEPT {
            self.transfers.push(transfer);
        }
    }
}
