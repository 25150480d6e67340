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
    let alike = worst.transfers.iter().zip(&prompt.transfers).take_while(|(a, b)| a == b).count();
    let read = worst.transfers[..alike].iter().rfind(|transfer| transfer.kind.is_read());
    let at = read.map_or(rerun.active, |read| read.at);

    // An edge takes the value from just before it, so one at the access time is too early as well.
    let span =
        Span { from: at - sampled.min(access - Time::TICK), to: at, limit: access, at_most: false };
    let mut log = Log::new(&rerun.loaded.setup, Time::ZERO);
    log.measure_span(Rule::ReadAccess, span, || {
        format!("the design samples a read {sampled} after it asks, before the data is valid")
    });
    let is_access = |id: &str| id == Rule::ReadAccess.id();
    report.findings.retain(|finding| !is_access(finding.rule));
    report.findings.extend(log.finding(Rule::ReadAccess.id()).cloned());
    let measured = log.rules().into_iter().find(|rule| is_access(rule.id));
    if let Some((row, measured)) = report.rules.iter_mut().find(|it| is_access(it.id)).zip(measured)
    {
        let checked = row.checked.max(measured.checked);
        *row = measured;
        row.checked = checked;
    }
    // They were reckoned from the pins alone.
    report.extras.passing_supplies = None;
    Ok(())
}

/// How long after it asks the design samples: the shortest access time that changes its conduct.
fn sampling_time(rerun: &Rerun, prompt: &Conduct, access: Time) -> Result<Time> {
    let (loaded, clock) = (rerun.loaded, rerun.loaded.clock());
    let step = |count: i128| match loaded.has_clock() {
        true => clock.duration_of(count as u128) / 2,
        false => FINEST_STEP * count,
    };
    let (mut harmless, mut harmful) = (0, access.as_ps() / step(1).as_ps().max(1) + 1);
    while harmful - harmless > 1 {
        let middle = harmless.midpoint(harmful);
        // Edges are rounded to the picosecond, so the test leaves them that much room.
        match rerun.conduct(clock, step(middle) + Time::TICK)?.is_like(prompt) {
            true => harmless = middle,
            false => harmful = middle,
        }
    }
    Ok(step(harmful).min(access))
}
