//! The fastest clock at which a design meets every timing rule.
//!
//! The times between a design's own edges scale with its clock, so one run mostly gives the answer.
//! Where something does not scale, or the chip's answers and refusals steer the design, that is
//! only a first guess, and the design is run again to find the limit.

use lcdsim_bfm::concerns::CONTENTION;
use lcdsim_bfm::observer::Span;
use lcdsim_bfm::rule::Rule;

use super::rerun::Rerun;
use super::{early_read, late_read};
use crate::{Frequency, Report, Result, RuleResult, Severity, Time};

const PS_PER_SECOND: i128 = 1_000_000_000_000;
/// A search ends when it knows the limit to one part in this many.
const PRECISION: u64 = 4096;
/// A search for any clock that works divides by this at each step, this many times.
const DESCENT: (u64, u32) = (4, 6);

const WAITS: [Rule; 4] = [Rule::Busy, Rule::PowerOn, Rule::ResetRecovery, Rule::PwmWriteCycle];

pub enum Fastest {
    /// The limit in hertz, and the rule that a faster clock breaks.
    Is(u64, &'static str),
    /// Why no clock helps.
    None(String),
    /// Why it cannot be told.
    Unknown(String),
}

impl Fastest {
    pub fn clock(&self) -> Option<Frequency> {
        match *self {
            Self::Is(hertz, _) => Some(Frequency::from_hz(hertz)),
            _ => None,
        }
    }

    pub fn note(&self, clocks: usize) -> Option<String> {
        let others = if clocks > 1 { ", with the other clocks kept in proportion" } else { "" };
        Some(match self {
            Self::Is(_, rule) => format!("{rule} sets the fastest clock{others}"),
            Self::None(reason) => format!("no clock meets every rule: {reason}"),
            Self::Unknown(reason) => format!("the fastest clock is not known: {reason}"),
        })
    }
}

/// The clock, in hertz, at which one rule would be met with no slack. 0 if there is none.
#[derive(Clone, Copy)]
struct Bound {
    hertz: u64,
    rule: &'static str,
}

pub fn find(rerun: &Rerun, report: &Report) -> Result<Fastest> {
    let loaded = rerun.loaded;
    let binds = |row: &&RuleResult| {
        let limit = loaded.setup.limits.iter().find(|limit| limit.rule.id() == row.id);
        !row.waived
            && limit.is_some_and(|it| it.severity == Severity::Error && !it.rule.binds_the_chip())
    };
    let bound = |row: &RuleResult| {
        Some(Bound { hertz: limit_of(row.tightest?, loaded.clock())?, rule: row.id })
    };
    let bounds: Vec<Bound> = report.rules.iter().filter(binds).filter_map(bound).collect();
    let lowest = |waits: bool| {
        bounds.iter().filter(|it| waits || !is_wait(it.rule)).min_by_key(|it| it.hertz)
    };

    let unknown = |reason: &str| Ok(Fastest::Unknown(reason.into()));
    let (Some(&guess), Some(&ceiling)) = (lowest(true), lowest(false)) else {
        return unknown("no timing rule was measured");
    };
    if ceiling.hertz == 0 {
        let reason = "is missed because two pins change together or in the wrong order";
        return Ok(Fastest::None(format!("{} {reason}", ceiling.rule)));
    }
    if !loaded.has_clock() {
        return unknown("the design has no clock input");
    }
    match (needs_search(rerun, report, guess), loaded.plan.design.no_clock_search) {
        (false, _) => Ok(Fastest::Is(guess.hertz, guess.rule)),
        (true, true) => unknown("only a search can find it"),
        (true, false) => Search::new(rerun, report, ceiling).run(guess),
    }
}

fn is_wait(id: &str) -> bool {
    WAITS.iter().any(|rule| rule.id() == id)
}

/// The clock at which `span`, measured at `clock`, equals its limit. None if any clock will do.
fn limit_of(span: Span, clock: Frequency) -> Option<u64> {
    let (measured, limit, hertz) =
        (span.measured().as_ps(), span.limit.as_ps(), i128::from(clock.as_hz()));
    if measured < 0 || limit <= 0 {
        return (measured < limit).then_some(0);
    }
    // Edges are rounded to the picosecond, and the count of half cycles gives the exact time back.
    let halves = (4 * measured * hertz + PS_PER_SECOND) / (2 * PS_PER_SECOND);
    let is_whole = (halves * PS_PER_SECOND / (2 * hertz) - measured).abs() <= 1;
    let fastest = if is_whole {
        halves * PS_PER_SECOND / (2 * limit)
    } else {
        (measured - 1) * hertz / limit
    };
    Some(u64::try_from(fastest).unwrap_or(u64::MAX))
}

fn needs_search(rerun: &Rerun, report: &Report, guess: Bound) -> bool {
    let loaded = rerun.loaded;
    let waits_scale = rerun.vector.is_none()
        && loaded.wiring.last_change() == Time::ZERO
        && loaded.plan.design.reset_for.is_none()
        && loaded.setup.power_on.is_none_or(|at| at == Time::ZERO);
    // A missed wait drops instructions, and with them the waits that those would have needed.
    let is_doubtful = |row: &RuleResult| {
        row.violations > 0
            && !row.waived
            && (is_wait(row.id) || row.worst.is_some_and(|it| it.at_most))
    };
    report.reads > 0
        || report.finding(CONTENTION.id).is_some()
        || report.rules.iter().any(is_doubtful)
        || is_wait(guess.rule) && !waits_scale
}

/// The first timing rule that a run broke, counting a clash on the bus as one.
fn broken_rule(report: &Report) -> Option<&'static str> {
    let errors = report.findings.iter().filter(|finding| finding.severity == Severity::Error);
    errors.map(|finding| finding.rule).find(|&id| id == CONTENTION.id || report.rule(id).is_some())
}

struct Search<'a> {
    rerun: &'a Rerun<'a>,
    /// The fastest clock known to work, or 0, and the slowest known not to.
    works: u64,
    fails: Bound,
}

impl<'a> Search<'a> {
    fn new(rerun: &'a Rerun<'a>, report: &Report, ceiling: Bound) -> Self {
        let hertz = rerun.loaded.clock().as_hz();
        let fails = Bound { hertz: ceiling.hertz.saturating_add(1), ..ceiling };
        match broken_rule(report) {
            None => Self { rerun, works: hertz, fails },
            Some(rule) if hertz < fails.hertz => {
                Self { rerun, works: 0, fails: Bound { hertz, rule } }
            }
            Some(_) => Self { rerun, works: 0, fails },
        }
    }

    fn run(mut self, guess: Bound) -> Result<Fastest> {
        self.test(guess.hertz)?;
        self.test(guess.hertz + guess.hertz / PRECISION)?;
        for _ in 0..DESCENT.1 {
            if self.works == 0 {
                self.test(self.fails.hertz / DESCENT.0)?;
            }
        }
        let Bound { hertz, rule } = self.fails;
        if self.works == 0 {
            let slowest = Frequency::from_hz(hertz.max(1));
            return Ok(Fastest::None(format!("{rule} is found even at {slowest}")));
        }
        while self.fails.hertz.saturating_sub(self.works) > (self.works / PRECISION).max(1) {
            let middle = (u128::from(self.works) * u128::from(self.fails.hertz)).isqrt() as u64;
            self.test(middle.max(self.works + 1))?;
        }
        Ok(Fastest::Is(self.works, self.fails.rule))
    }

    /// Runs the design at `hertz`, unless the result is known.
    fn test(&mut self, hertz: u64) -> Result<()> {
        if hertz <= self.works || hertz >= self.fails.hertz {
            return Ok(());
        }
        let clock = Frequency::from_hz(hertz);
        let report = self.rerun.at(clock)?;
        let mut broken = broken_rule(&report);
        let rerun = self.rerun;
        let checks = |rule: Rule| report.reads > 0 && !rerun.loaded.setup.is_waived(rule.id());
        if broken.is_none() && checks(Rule::ReadAccess) {
            broken = early_read::contrast(rerun, clock)?.map(|_| Rule::ReadAccess.id());
        }
        // Only a slower clock makes a sample later.
        if broken.is_none() && checks(Rule::ReadHold) && clock < rerun.loaded.clock() {
            broken = late_read::contrast(rerun, clock)?.map(|_| Rule::ReadHold.id());
        }
        match broken {
            Some(rule) => self.fails = Bound { hertz, rule },
            None => self.works = hertz,
        }
        Ok(())
    }
}
