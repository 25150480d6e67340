//! What one run cannot show: whether reads are sampled early or late, and how fast the clock may be.

mod advice;
mod early_read;
mod fastest;
mod late_read;
mod rerun;

use lcdsim_bfm::concerns::{DESIGN_STOPPED, INTERRUPTED};
use lcdsim_bfm::rule::Rule;

use fastest::Fastest;
use rerun::Rerun;

use super::loaded::Loaded;
use crate::{Report, Result, Time, Vector};

/// Adds all that to `report`, which is of a run whose last transfer came at `active`.
pub fn complete(
    loaded: &Loaded,
    vector: Option<&Vector>,
    active: Time,
    report: &mut Report,
    goes_on: &dyn Fn() -> bool,
) -> Result<()> {
    let mut rerun = Rerun { loaded, vector, active, linger: None, goes_on };
    let mut samples_late = false;
    let was_interrupted = report.finding(INTERRUPTED.id).is_some();
    if report.reads > 0 && !was_interrupted {
        // A scoreboard that is owed transfers waits long for them, and the re-runs need not.
        if vector.is_some() && !report.passed() {
            rerun.active =
                rerun.conduct(loaded.clock(), loaded.setup.limits.access())?.last_transfer;
        }
        early_read::check(&rerun, report)?;
        samples_late = late_read::check(&rerun, report)?;
    }
    let fastest = if was_interrupted || report.finding(DESIGN_STOPPED.id).is_some() {
        Fastest::Unknown("the run did not reach its end".into())
    } else if samples_late && !loaded.setup.is_waived(Rule::ReadHold.id()) {
        Fastest::Unknown("the design samples a read too late, and slowing it does not help".into())
    } else if report.writes + report.reads == 0 {
        Fastest::Unknown("no transfer reached the chip".into())
    } else {
        fastest::find(&rerun, report)?
    };
    // Re-runs that were cut short prove nothing, and an early read may have been missed.
    if !was_interrupted && !goes_on() {
        return Err(crate::Error::new("interrupted while the design was being run again"));
    }
    if loaded.has_clock() {
        advice::give_in_clocks(report, loaded.clock(), fastest.clock());
    }
    report.extras.max_clock = Some(fastest.clock());
    report.notes.extend(fastest.note(loaded.wiring.clocks.len()));
    report.decide();
    Ok(())
}
