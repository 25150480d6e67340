//! Misses one limit on purpose, to show that its check can fail.

use std::str::FromStr;

use strum::IntoEnumIterator;

use crate::rule::{Rule, Severity};
use crate::setup::Setup;
use crate::table::Limits;
use crate::{Error, Report, Result, Time, list};

/// `RULE[=TIME]`: one rule to miss, and by how much. By 0, the rule is met with no slack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fault {
    pub rule: Rule,
    pub by: Time,
}

impl FromStr for Fault {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (id, by) = text.split_once('=').unwrap_or((text, "1ps"));
        let rule = Rule::iter().find(|rule| rule.id().eq_ignore_ascii_case(id.trim()));
        let rule = rule.ok_or_else(|| Error::unknown("timing rule", id, Rule::iter()))?;
        Ok(Self { rule, by: by.parse()? })
    }
}

impl Fault {
    /// The limits of a host, and of a chip, that has this fault.
    pub fn applied_to(self, setup: &Setup) -> Result<Limits> {
        let mut limits = setup.limits.clone();
        let Some(limit) = limits.get_mut(self.rule) else {
            let what = format!("rule of the {}'s {} bus", setup.part.title(), setup.bus.name);
            let rules = setup.limits.iter().map(|limit| limit.rule);
            return Err(Error::unknown(&what, self.rule.id(), rules));
        };
        match (&mut limit.min, &mut limit.max) {
            (Some(min), _) => *min = *min - self.by,
            (None, max) => *max = max.map(|max| max + self.by),
        }
        limit.slow = limit.slow.map(|slow| slow - self.by);

        let most = self.largest(setup);
        if self.by > most && self.rule == Rule::DataHold {
            return Err(Error::new(format!("data_hold cannot be missed by {}", self.by))
                .help("data that changes before its edge misses data_setup: the two go together"));
        }
        if self.by > most {
            return Err(Error::new(format!("{} cannot be missed by {}", self.rule, self.by))
                .help(format!("a waveform can miss it by at most {most}")));
        }
        Ok(limits)
    }

    /// Past this, edges would change places and the waveform would say something else.
    fn largest(self, setup: &Setup) -> Time {
        use Rule::*;
        let (limits, is_parallel) = (&setup.limits, setup.bus.frame().is_none());
        let limit = limits.min(self.rule);
        match self.rule {
            AddressSetup | AddressHold if is_parallel => {
                limit + limits.min(WritePulse) / 2 - Time::TICK
            }
            ReadHold if !is_parallel => limit + limits.min(ClockHigh) / 2,
            ReadAccess | ReadRelease | ClockPause => Time::from_secs(1),
            AddressHold | DataHold | SelectSetup | SelectHold | ReadHold | Busy => limit,
            WriteCycle => limit - limits.min(WritePulse) - Time::TICK,
            ReadCycle => limit - limits.min(ReadPulse).max(limits.access()) - Time::TICK,
            ClockCycle => limit - limits.min(ClockHigh) - Time::TICK,
            _ => limit - Time::TICK,
        }
        .max(Time::ZERO)
    }

    /// Says in the report what else the fault took with it. It is an error if the vector gave it
    /// nothing to act on, since a pass would then prove nothing.
    pub fn explain(self, report: &mut Report) -> Result<()> {
        let id = self.rule.id();
        if report.rule(id).and_then(|rule| rule.worst_slack).is_none_or(|slack| slack > -self.by) {
            return Err(Error::new(format!("the vector gives no chance to miss {id}"))
                .help(format!("it is the time from {}", self.rule.span())));
        }
        report.notes.push(format!("{id} is missed by {} on purpose", self.by));
        let others = report.findings.iter().filter(|finding| {
            finding.rule != id
                && finding.severity == Severity::Error
                && report.rule(finding.rule).is_some()
        });
        let others = list(others.map(|finding| finding.rule));
        if !others.is_empty() {
            let remark =
                format!("{id} cannot be missed alone here: it goes together with {others}");
            let own = report.findings.iter_mut().filter(|finding| finding.rule == id);
            own.for_each(|finding| finding.help = Some(remark.clone()));
            report.notes.push(remark);
        }
        Ok(())
    }
}
