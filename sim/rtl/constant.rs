//! A time in the RTL, and the rules that decide it.

use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;

use crate::{Frequency, Time};

/// The length of one phase of the RTL.
#[derive(Clone, Debug)]
pub struct Constant {
    /// Its field in the RTL's configuration.
    pub name: &'static str,
    /// 0 for a phase that the bus does not have.
    pub clocks: u128,
    pub bounds: Vec<Bound>,
}

/// What one rule asks of a constant.
#[derive(Clone, Copy, Debug)]
pub struct Bound {
    pub rule: Rule,
    /// The least value that meets the rule while the other constants keep theirs.
    pub clocks: u128,
    /// By how much the RTL exceeds the rule's limit.
    pub slack: Time,
}

impl Constant {
    pub(super) fn unused(name: &'static str) -> Self {
        Self { name, clocks: 0, bounds: Vec::new() }
    }

    /// The rule with the least slack.
    pub fn tightest(&self) -> Option<&Bound> {
        self.bounds.iter().min_by_key(|bound| bound.slack)
    }
}

/// A time that a phase has to fill, less the clocks that other phases add to it.
#[derive(Clone, Copy)]
pub(super) struct Need {
    rule: Rule,
    time: Time,
    other_clocks: u128,
}

/// Turns a chip's limits into clocks.
#[derive(Clone, Copy)]
pub(super) struct Planner<'a> {
    pub setup: &'a Setup,
    pub clock: Frequency,
}

impl Planner<'_> {
    /// The rule's lower limit, if the chip has the rule.
    pub fn rule(&self, rule: Rule, other_clocks: u128) -> Option<Need> {
        self.time(rule, self.setup.limits.min(rule), other_clocks)
    }

    /// A time that stands for the rule, if the chip has the rule.
    pub fn time(&self, rule: Rule, time: Time, other_clocks: u128) -> Option<Need> {
        self.setup.limits.has(rule).then_some(Need { rule, time, other_clocks })
    }

    /// The chip's data is valid this long after it is asked for.
    pub fn access(&self, other_clocks: u128) -> Option<Need> {
        self.time(Rule::ReadAccess, self.setup.limits.access(), other_clocks)
    }

    /// The chip may drive for this long after a read.
    pub fn release(&self) -> Option<Need> {
        let time = self.setup.limits.release();
        self.time(Rule::ReadRelease, time, 0).or(self.time(Rule::ReadHold, time, 0))
    }

    /// The shortest phase that meets every need. It is at least one clock even where a limit is
    /// 0, because two pins that change together arrive in either order on a board.
    pub fn phase(&self, name: &'static str, needs: &[Option<Need>]) -> Constant {
        let margin = margin(self.setup);
        let least = |need: &Need| {
            // An edge latches the value from just before it, so it has to come after the access.
            let past = if need.rule == Rule::ReadAccess { Time::TICK } else { Time::ZERO };
            self.clock.cycles_covering(need.time + margin + past).saturating_sub(need.other_clocks)
        };
        let clocks = needs.iter().flatten().map(least).fold(1, u128::max);
        let bound = |need: &Need| Bound {
            rule: need.rule,
            clocks: least(need),
            slack: self.clock.duration_of(clocks + need.other_clocks) - need.time,
        };
        Constant { name, clocks, bounds: needs.iter().flatten().map(bound).collect() }
    }
}

/// The slack that the user wants on every rule.
pub(super) fn margin(setup: &Setup) -> Time {
    setup.margin.unwrap_or_default().max(Time::ZERO)
}
