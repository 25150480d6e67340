//! Plays a vector at many phases against a design's clock, and at many clocks.

use lcdsim_bfm::concerns::INTERRUPTED;
use lcdsim_bfm::observer::Observer;

use super::ReceiverOptions;
use crate::cosim::{Design, Simulation};
use crate::suite::Context;
use crate::{Frequency, Report, Result, Time};

/// The clocks that a design gets between the end of its reset and the host's first move.
const SETTLING_CYCLES: u128 = 8;
/// The search for the slowest clock looks no further than these.
const SLOWEST_HZ: u64 = 1_000;
const FASTEST_HZ: u64 = 2_000_000_000;
/// How many times faster than its own a clock is tried for a design that fails.
const MOST_SPEED_UP: u64 = 32;
/// The search ends when a passing and a failing clock are within one part in this many.
const PRECISION: u64 = 200;

/// One playing of the vector.
pub struct Pass<'a> {
    pub simulation: Simulation,
    pub clock: Frequency,
    /// How long the host waits before it begins.
    pub delay: Time,
    pub context: Context<'a>,
}

pub struct Sweep<'a> {
    pub design: &'a dyn Design,
    pub options: &'a ReceiverOptions,
    pub play: &'a dyn Fn(Pass) -> Result<Report>,
    pub progress: &'a dyn Fn(u64, Option<u64>) -> bool,
}

impl Sweep<'_> {
    /// The report of the first phase that fails, or else of the one with the least slack.
    pub fn run(&self, observer: Option<&mut dyn Observer>) -> Result<Report> {
        let (clock, phases) = (self.design.clock(), self.options.phases);
        let worst = if phases > 1 { self.worst_phase(clock)? } else { Worst::default() };
        // The cast shortens the observer's lifetime.
        let observer = observer.map(|observer| observer as _);
        let mut report = self.pass(self.design.start(clock)?, clock, worst.phase, observer)?;
        if let Some(trial) = worst.failure.filter(|_| report.passed()) {
            report = trial;
        }
        report.clock = Some(clock);
        report.notes.push(format!(
            "the host was swept over {phases} phases of the clock, and this is the {}",
            if report.passed() { "one with the least slack" } else { "first that fails" }
        ));
        if self.options.find_min_clock && !is_interrupted(&report) {
            self.add_min_clock(&mut report)?;
        }
        Ok(report)
    }

    fn worst_phase(&self, clock: Frequency) -> Result<Worst> {
        let mut least = (Time::NEVER, 0);
        for phase in 0..self.options.phases {
            let report = self.pass(self.design.rehearse(clock)?, clock, phase, None)?;
            if !report.passed() {
                return Ok(Worst { phase, failure: Some(report) });
            }
            least = least.min((answer_slack(&report), phase));
        }
        Ok(Worst { phase: least.1, failure: None })
    }

    fn pass(
        &self,
        simulation: Simulation,
        clock: Frequency,
        phase: u32,
        observer: Option<&mut dyn Observer>,
    ) -> Result<Report> {
        let shift = clock.duration_of(phase.into()) / self.options.phases.into();
        let settled = clock.cycles_covering(simulation.schedule().awake) + SETTLING_CYCLES;
        let context = Context { observer: observer.map(|it| it as _), progress: self.progress };
        (self.play)(Pass { simulation, clock, delay: clock.duration_of(settled) + shift, context })
    }

    fn add_min_clock(&self, report: &mut Report) -> Result<()> {
        let is_cut_short = std::cell::Cell::new(false);
        let works = |hz| {
            let failure = self.worst_phase(Frequency::from_hz(hz))?.failure;
            is_cut_short.set(is_cut_short.get() || failure.as_ref().is_some_and(is_interrupted));
            Ok(failure.is_none())
        };
        let slowest = slowest_clock(self.design.clock().as_hz(), report.passed(), works)?;
        if is_cut_short.get() {
            report.notes.push("the search for the slowest clock was interrupted".to_owned());
        } else {
            report.extras.min_clock = Some(slowest.map(Frequency::from_hz));
        }
        Ok(())
    }
}

#[derive(Default)]
struct Worst {
    phase: u32,
    failure: Option<Report>,
}

fn is_interrupted(report: &Report) -> bool {
    report.finding(INTERRUPTED.id).is_some()
}

/// The least slack of the design's answers, the only times that vary with the phase.
fn answer_slack(report: &Report) -> Time {
    let report = report.extras.upstream.as_deref().unwrap_or(report);
    let answers = ["read_access", "read_hold", "read_release"].map(|id| report.rule(id));
    answers.into_iter().filter_map(|rule| rule?.worst_slack).min().unwrap_or(Time::NEVER)
}

/// Brackets the slowest clock that `works`, and bisects. The steps are by odd ratios, since a clock
/// in step with the host meets few phases and can work by luck.
fn slowest_clock(
    start: u64,
    works_at_start: bool,
    works: impl Fn(u64) -> Result<bool>,
) -> Result<Option<u64>> {
    let (mut failing, mut working) = (start, start);
    if works_at_start {
        loop {
            failing = working * 53 / 89;
            if failing < SLOWEST_HZ {
                return Ok(Some(working));
            }
            if !works(failing)? {
                break;
            }
            working = failing;
        }
    } else {
        loop {
            working = failing * 89 / 53 + 1;
            if working > FASTEST_HZ.min(start * MOST_SPEED_UP) {
                return Ok(None);
            }
            if works(working)? {
                break;
            }
            failing = working;
        }
    }
    while working - failing > (working / PRECISION).max(1) {
        let middle = failing.midpoint(working);
        *(if works(middle)? { &mut working } else { &mut failing }) = middle;
    }
    Ok(Some(working))
}
