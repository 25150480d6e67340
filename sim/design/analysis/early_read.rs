//! Finds a design that samples the chip's answer before it is valid. Its pins look legal, but it
//! acts differently when the chip answers at once.

use lcdsim_bfm::log::Log;
use lcdsim_bfm::observer::Span;
use lcdsim_bfm::rule::Rule;

use super::rerun::{Conduct, Rerun};
use crate::{Frequency, Report, Result, Time};

/// The sampling instant of a design with no clock input is found to within this.
const FINEST_STEP: Time = Time::from_ns(1);

/// The conduct against the worst-case chip and against one that answers at once, if they differ.
pub fn contrast(rerun: &Rerun, clock: Frequency) -> Result<Option<(Conduct, Conduct)>> {
    let access = rerun.loaded.setup.limits.access();
    if access == Time::ZERO {
        return Ok(None);
    }
    let (worst, prompt) = (rerun.conduct(clock, access)?, rerun.conduct(clock, Time::ZERO)?);
    Ok((!worst.is_like(&prompt)).then_some((worst, prompt)))
}

pub fn check(rerun: &Rerun, report: &mut Report) -> Result<()> {
    let Some((worst, prompt)) = contrast(rerun, rerun.loaded.clock())? else { return Ok(()) };
    let access = rerun.loaded.setup.limits.access();
    let sampled = sampling_time(rerun, &prompt, access)?;
    let at = worst.last_read_with(&prompt).unwrap_or(rerun.active);

    let span = Span { from: at - sampled, to: at, limit: access, at_most: false };
    let message =
        format!("the design samples a read {sampled} after it asks, before the data is valid");
    record(rerun, report, Rule::ReadAccess, span, message);
    Ok(())
}

/// Puts a missed `span` in the place of what the pins showed of `rule`.
pub fn record(rerun: &Rerun, report: &mut Report, rule: Rule, span: Span, message: String) {
    let mut log = Log::new(&rerun.loaded.setup, Time::ZERO);
    log.measure_span(rule, span, || message);
    report.findings.retain(|finding| finding.rule != rule.id());
    report.findings.extend(log.finding(rule.id()).cloned());
    let measured = log.rules().into_iter().find(|it| it.id == rule.id());
    if let Some((row, measured)) =
        report.rules.iter_mut().find(|it| it.id == rule.id()).zip(measured)
    {
        let checked = row.checked.max(measured.checked);
        *row = measured;
        row.checked = checked;
    }
    // They were reckoned from the pins alone.
    report.extras.passing_supplies = None;
}

/// How long after it asks the design samples: just short of the access time that changes its conduct.
fn sampling_time(rerun: &Rerun, prompt: &Conduct, access: Time) -> Result<Time> {
    let clock = rerun.loaded.clock();
    let step = |count| steps(rerun, count);
    let (mut harmless, mut harmful) = (0, access.as_ps() / step(1).as_ps().max(1) + 1);
    while harmful - harmless > 1 {
        let middle = harmless.midpoint(harmful);
        // Edges are rounded to the picosecond, so the test leaves them that much room.
        match rerun.conduct(clock, step(middle) + Time::TICK * 2)?.is_like(prompt) {
            true => harmless = middle,
            false => harmful = middle,
        }
    }
    Ok(step(harmful).min(access - Time::TICK))
}

/// The length of `count` of the steps at which a design can sample.
pub fn steps(rerun: &Rerun, count: i128) -> Time {
    match rerun.loaded.has_clock() {
        true => rerun.loaded.clock().duration_of(count as u128) / 2,
        false => FINEST_STEP * count,
    }
}
