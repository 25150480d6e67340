//! Finds a design that samples the chip's answer after it has gone. Its pins look legal, but it acts
//! differently when the answer lingers. On a bus with pull-ups it would otherwise poll for ever.

use lcdsim_bfm::observer::Span;
use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::rule::Rule;

use super::early_read::{record, steps};
use super::rerun::{Conduct, Rerun};
use crate::{Frequency, Report, Result, Time};

/// How long an answer lingers at most, unless the next read begins first.
const LONGEST: Time = Time::from_ms(100);

fn conduct(rerun: &Rerun, clock: Frequency, linger: Option<Time>) -> Result<Conduct> {
    Rerun { linger, ..*rerun }.conduct(clock, rerun.loaded.setup.limits.access())
}

/// The conduct against the worst-case chip and against one whose answers linger, if they differ.
/// An output that just follows the bus would always differ, so outputs are not compared.
pub fn contrast(rerun: &Rerun, clock: Frequency) -> Result<Option<(Conduct, Conduct)>> {
    // In a testbench the chip module drives the very net that is judged, so nothing can linger.
    if rerun.loaded.is_testbench() || !rerun.loaded.setup.bus.has(Pin::Db) {
        return Ok(None);
    }
    let (worst, lasting) = (conduct(rerun, clock, None)?, conduct(rerun, clock, Some(LONGEST))?);
    Ok((!worst.acts_like(&lasting)).then_some((worst, lasting)))
}

/// Says whether the design samples late.
pub fn check(rerun: &Rerun, report: &mut Report) -> Result<bool> {
    let Some((worst, lasting)) = contrast(rerun, rerun.loaded.clock())? else { return Ok(false) };
    let limit = rerun.loaded.setup.limits.min(Rule::ReadHold);
    let sampled = sampling_time(rerun, &lasting)?.max(limit + Time::TICK);
    let from = worst.last_read_with(&lasting).unwrap_or(rerun.active);
    let span = Span { from, to: from + sampled, limit, at_most: true };
    let message =
        format!("the design samples a read {sampled} after its end, when the data is gone");
    record(rerun, report, Rule::ReadHold, span, message);
    for finding in report.findings.iter_mut().filter(|it| it.rule == Rule::ReadHold.id()) {
        finding.help = Some("sample no later than the clock edge that ends the strobe".to_owned());
    }
    Ok(true)
}

/// How long after a read's end the design samples: the least that the answer has to linger.
fn sampling_time(rerun: &Rerun, lasting: &Conduct) -> Result<Time> {
    let is_enough = |count| {
        // Edges are rounded to the picosecond, so the test leaves them that much room.
        let linger = steps(rerun, count) + Time::TICK;
        let acts_alike = |it: Conduct| linger >= LONGEST || it.acts_like(lasting);
        conduct(rerun, rerun.loaded.clock(), Some(linger)).map(acts_alike)
    };
    let (mut short, mut enough) = (0, 1);
    while !is_enough(enough)? {
        (short, enough) = (enough, 2 * enough);
    }
    while enough - short > 1 {
        let middle = short.midpoint(enough);
        *(if is_enough(middle)? { &mut enough } else { &mut short }) = middle;
    }
    Ok(steps(rerun, enough))
}
