//! The running count of one timing rule.

use crate::Time;
use crate::observer::Span;
use crate::report::RuleResult;
use crate::table::Limit;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Outcome {
    Met,
    Undecided,
    Missed,
}

impl Outcome {
    /// A sampled time is off by less than `resolution`, either way.
    fn of(slack: Time, resolution: Time) -> Self {
        if slack >= resolution {
            Self::Met
        } else if slack <= -resolution {
            Self::Missed
        } else {
            Self::Undecided
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Tally {
    /// A time between these two passes for certain and sets no new worst. Nearly all do, and they
    /// cost two comparisons.
    unremarkable: (Time, Time),
    pub checked: u64,
    violations: u64,
    undecided: u64,
    min: Option<Time>,
    max: Option<Time>,
    pub worst: Option<Span>,
    tightest: Option<Span>,
}

impl Tally {
    /// For a rule that the bus lacks. Every time is unremarkable.
    pub const NO_RULE: Self = Self {
        unremarkable: (Time::LONG_AGO, Time::NEVER),
        checked: 0,
        violations: 0,
        undecided: 0,
        min: None,
        max: None,
        worst: None,
        tightest: None,
    };

    pub fn new(limit: &Limit) -> Self {
        let nothing = (Time::NEVER, Time::LONG_AGO);
        Self { unremarkable: nothing, min: limit.min, max: limit.max, ..Self::NO_RULE }
    }

    #[inline]
    pub fn is_unremarkable(&self, measured: Time) -> bool {
        self.unremarkable.0 <= measured && measured <= self.unremarkable.1
    }

    /// The measurement against whichever of the rule's limits leaves it less slack.
    pub fn nearer_limit(&self, from: Time, to: Time) -> Option<Span> {
        let lower = self.min.map(|limit| Span { from, to, limit, at_most: false });
        let upper = self.max.map(|limit| Span { from, to, limit, at_most: true });
        lower.into_iter().chain(upper).min_by_key(Span::slack)
    }

    pub fn count(&mut self, span: Span, resolution: Time) -> Outcome {
        let outcome = Outcome::of(span.slack(), resolution);
        self.checked += 1;
        self.violations += u64::from(outcome == Outcome::Missed);
        self.undecided += u64::from(outcome == Outcome::Undecided);
        if self.worst.is_none_or(|worst| span.slack() < worst.slack()) {
            self.worst = Some(span);
        }
        let times = |a: Time, b: Time| a.as_ps().saturating_mul(b.as_ps());
        let is_tighter =
            |old: Span| times(span.measured(), old.limit) < times(old.measured(), span.limit);
        if !span.at_most && self.tightest.is_none_or(is_tighter) {
            self.tightest = Some(span);
        }
        outcome
    }

    pub fn widen_unremarkable(&mut self, resolution: Time) {
        let Some(worst) = self.worst else { return };
        let slack = worst.slack().max(resolution);
        self.unremarkable = (
            self.min.map_or(Time::LONG_AGO, |min| min + slack),
            self.max.map_or(Time::NEVER, |max| max - slack),
        );
    }

    pub fn result(&self, limit: &Limit, waived: bool) -> RuleResult {
        RuleResult {
            id: limit.rule.id(),
            symbol: limit.symbol.clone(),
            min: limit.min,
            max: limit.max,
            checked: self.checked,
            violations: self.violations,
            undecided: self.undecided,
            worst_slack: self.worst.map(|worst| worst.slack()),
            worst_at: self.worst.map(|worst| worst.to),
            waived,
            worst: self.worst,
            tightest: self.tightest,
        }
    }
}
