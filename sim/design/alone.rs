//! Runs a design that needs no vector, until it is time to stop.

use lcdsim_bfm::concerns::{PARTIAL_TRANSFER, STUCK_STROBE};
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::screen::Screen;
use lcdsim_bfm::setup::Setup;

use super::goal::Goal;
use super::loaded::Loaded;
use super::showcase::Showcase;
use crate::cosim::{Design, Rig, Status};
use crate::suite::Context;
use crate::{Report, Result, Time};

/// The default limit: twice the longest start-up seen in real designs, or a time if there is no
/// clock input to count.
const MOST_CYCLES: u128 = 250_000_000;
const LONGEST: Time = Time::from_secs(60);
const LONGEST_WITHOUT_CLOCK: Time = Time::from_secs(2);
/// With no limit and no goal, a design has finished when it has been silent for this long.
const SILENCE: Time = Time::from_secs(1);
/// How often progress is reported and a graphic screen is looked at.
const CYCLES_A_SLICE: u128 = 1 << 18;

/// When a run stops.
pub struct Ending<'a> {
    pub limit: Time,
    pub goal: Option<&'a Goal>,
    /// From when on silence ends it.
    pub silent_from: Option<Time>,
    /// Whether `limit` is the default one.
    pub is_default: bool,
}

impl<'a> Ending<'a> {
    pub fn of(loaded: &'a Loaded) -> Self {
        let (given, goal) = (loaded.plan.run.limit, loaded.goal.as_ref());
        let usual = match loaded.has_clock() {
            true => loaded.clock().duration_of(MOST_CYCLES).min(LONGEST),
            false => LONGEST_WITHOUT_CLOCK,
        };
        let last_change = loaded.wiring.last_change();
        Self {
            limit: given.unwrap_or(last_change + usual),
            goal,
            silent_from: (given.is_none() && goal.is_none()).then_some(last_change),
            is_default: given.is_none(),
        }
    }
}

#[derive(PartialEq)]
enum Stop {
    Limit,
    Silence,
    Reached(Screen),
    ByDesign,
    Interrupted,
}

struct Run<'a, 'o> {
    rig: Rig<'o>,
    ending: &'a Ending<'a>,
    showcase: Showcase,
    /// Whether the screen is looked at after every transfer.
    watches_closely: bool,
    transfers: u64,
    last_transfer: Time,
    longest_pause: Time,
}

/// Gives the report, and the time of the last transfer.
pub fn run(
    design: &dyn Design,
    setup: &Setup,
    ending: &Ending,
    context: Context,
) -> Result<(Report, Time)> {
    let mut rig = Rig::new(design.start(design.clock())?, setup, context.observer)?;
    let blank = rig.judge().chip().screen(Time::ZERO);
    ending.goal.map_or(Ok(()), |goal| goal.check(&blank))?;
    let mut run = Run {
        rig,
        ending,
        showcase: Showcase::default(),
        watches_closely: ending.goal.is_some() || blank.text.is_some(),
        transfers: 0,
        last_transfer: Time::ZERO,
        longest_pause: Time::ZERO,
    };
    let stop = run.until_stop(design.clock().duration_of(CYCLES_A_SLICE), context.progress);
    let last_transfer = run.last_transfer;
    Ok((run.finish(stop, setup), last_transfer))
}

impl Run<'_, '_> {
    fn until_stop(&mut self, slice: Time, progress: &dyn Fn(u64, Option<u64>) -> bool) -> Stop {
        let nanoseconds = |time: Time| (time.as_ps() / 1000) as u64;
        let Ending { limit, silent_from, .. } = *self.ending;
        while self.rig.now() < limit {
            let before = self.transfers;
            if let Some(stop) = self.run_to(limit.min(self.rig.now() + slice)) {
                return stop;
            }
            let now = self.rig.now();
            if self.transfers != before && !self.watches_closely {
                self.showcase.see(now, self.rig.judge().chip().screen(now));
            }
            if !progress(nanoseconds(now), Some(nanoseconds(limit))) {
                return Stop::Interrupted;
            }
            let is_silent = |from: Time| now - from.max(self.last_transfer) >= SILENCE;
            if self.transfers > 0 && silent_from.is_some_and(is_silent) {
                return Stop::Silence;
            }
        }
        Stop::Limit
    }

    fn run_to(&mut self, until: Time) -> Option<Stop> {
        while self.rig.now() < until && self.rig.status() == Status::Running {
            self.rig.step(until);
            if self.rig.judge().transfer_count() != self.transfers
                && let Some(stop) = self.after_transfer()
            {
                return Some(stop);
            }
        }
        (self.rig.status() != Status::Running).then_some(Stop::ByDesign)
    }

    #[inline]
    fn after_transfer(&mut self) -> Option<Stop> {
        let now = self.rig.now();
        let judge = self.rig.judge();
        self.longest_pause = self.longest_pause.max(now - self.last_transfer);
        (self.transfers, self.last_transfer) = (judge.transfer_count(), now);
        if !self.watches_closely || judge.last_transfer()?.kind.is_read() {
            return None;
        }
        let screen = judge.chip().screen(now);
        if self.ending.goal.is_some_and(|goal| goal.is_met_by(&screen)) {
            return Some(Stop::Reached(screen));
        }
        self.showcase.see(now, screen);
        None
    }

    /// Runs on until the hold times of the last transfer can be judged.
    fn linger(&mut self, setup: &Setup) {
        let holds = [Rule::AddressHold, Rule::DataHold, Rule::SelectHold, Rule::ClockHigh];
        let longest = holds.map(|rule| setup.limits.min(rule)).into_iter().max();
        let until = self.rig.now() + longest.unwrap_or_default();
        while self.rig.now() < until && self.rig.status() == Status::Running {
            self.rig.step(until);
        }
    }

    fn finish(mut self, stop: Stop, setup: &Setup) -> Report {
        match stop {
            Stop::Reached(_) => self.linger(setup),
            Stop::Interrupted => self.rig.interrupt(),
            _ => {}
        }
        let now = self.rig.now();
        let still_at_work = stop == Stop::Limit && now - self.last_transfer < self.longest_pause;
        let was_cut = still_at_work || matches!(stop, Stop::Reached(_));
        let last = self.rig.judge().chip().screen(now);
        let fuller = self.showcase.instead_of(&last, still_at_work);
        let mut notes = Vec::new();
        if stop == Stop::Limit && self.ending.is_default {
            notes.push(format!("the run ended at the default limit of {now}; --for sets another"));
        }
        if stop == Stop::Silence {
            notes.push(format!("the run ended after {SILENCE} with no transfer; --for runs on"));
        }
        let shown = match (stop, fuller) {
            (Stop::Reached(screen), _) => screen,
            (stop, fuller) => {
                notes.extend(fuller.iter().map(|(at, _)| {
                    format!("the design clears the screen in a loop, so it is shown as at {at}")
                }));
                let shown = fuller.map_or(last, |(_, screen)| screen);
                let missed = self.ending.goal.filter(|_| stop != Stop::Interrupted);
                missed.inspect(|goal| goal.flag_missed(shown.clone(), now, self.rig.judge()));
                shown
            }
        };

        let mut report = self.rig.finish("");
        report.screen = shown;
        report.notes.extend(notes);
        if was_cut {
            forgive_the_cut(&mut report, self.last_transfer);
        }
        report
    }
}

/// A transfer that was under way when the run was stopped is not the design's fault.
fn forgive_the_cut(report: &mut Report, last_transfer: Time) {
    let ids = [PARTIAL_TRANSFER.id, STUCK_STROBE.id];
    report
        .findings
        .retain(|it| !(ids.contains(&it.rule) && it.count == 1 && it.at > last_transfer));
    report.decide();
}
