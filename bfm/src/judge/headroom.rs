//! What the measured times would allow: other supplies, a slower oscillator, a margin.

use super::ReadWindows;
use crate::log::Log;
use crate::report::RuleResult;
use crate::rule::{Rule, Severity};
use crate::setup::Setup;
use crate::table::{Limit, Limits};
use crate::{Frequency, Time, Voltage, concerns};

/// The rules that the host has to meet, with their results.
fn host_rules<'a>(
    limits: &'a Limits,
    results: &'a [RuleResult],
) -> impl Iterator<Item = (&'a Limit, &'a RuleResult)> {
    limits.iter().zip(results).filter(|(limit, result)| {
        !limit.rule.binds_the_chip() && limit.severity == Severity::Error && !result.waived
    })
}

pub fn check_margin(results: &[RuleResult], log: &mut Log) {
    let Some(margin) = log.setup().margin else { return };
    let limits = log.setup().limits.clone();
    let is_met = |(limit, result): &(&Limit, &RuleResult)| {
        result.violations == 0 && !limit.rule.binds_the_board()
    };
    for (_, result) in host_rules(&limits, results).filter(is_met) {
        if let Some(worst) = result.worst.filter(|worst| worst.slack() < margin) {
            log.flag_alone(concerns::MARGIN, worst.to, || {
                let (id, slack) = (result.id, worst.slack());
                format!("{id} has {slack} of slack, less than the margin of {margin}")
            });
        }
    }
}

/// The supply ranges at which no timing rule is certainly missed. Neighbours are joined.
pub fn passing_supplies(
    setup: &Setup,
    results: &[RuleResult],
    windows: ReadWindows,
    resolution: Time,
) -> Vec<(Voltage, Voltage)> {
    let reaches = |measured: Time, limit: Time| limit - measured < resolution.max(Time::TICK);
    let passes = |vdd: Voltage| {
        let limits = setup.table.limits(setup.bus.name, Some(vdd), setup.osc);
        let holds = |(limit, result): (&Limit, &RuleResult)| match (limit.min, result.tightest) {
            (Some(min), Some(tightest)) if min != setup.limits.min(limit.rule) => {
                reaches(tightest.measured(), tightest.limit + min - setup.limits.min(limit.rule))
            }
            _ => result.violations == 0,
        };
        host_rules(&limits, results).all(holds)
            && windows.access.is_none_or(|time| reaches(time, limits.access()))
            && windows.turn_around.is_none_or(|time| reaches(time, limits.release()))
    };

    let starts = setup.table.supplies();
    let ends = starts.iter().copied().skip(1).chain([setup.table.supply.max]);
    let mut ranges: Vec<(Voltage, Voltage)> = Vec::new();
    for (start, end) in starts.iter().copied().zip(ends).filter(|&(start, _)| passes(start)) {
        match ranges.last_mut() {
            Some(last) if last.1 == start => last.1 = end,
            _ => ranges.push((start, end)),
        }
    }
    ranges
}

/// None if the host never counted out a busy time, or left too little even for the fastest oscillator.
pub fn slowest_oscillator(setup: &Setup, results: &[RuleResult]) -> Option<Frequency> {
    let tightest = results.iter().find(|result| result.id == Rule::Busy.id())?.tightest?;
    let waited = u128::try_from(tightest.measured().as_ps()).ok().filter(|&ps| ps > 0)?;
    let needed = tightest.limit.as_ps().unsigned_abs() * u128::from(setup.osc.as_hz());
    let slowest = Frequency::from_hz(u64::try_from(needed.div_ceil(waited)).ok()?.max(1));
    (slowest <= setup.table.oscillator.max).then_some(slowest)
}
