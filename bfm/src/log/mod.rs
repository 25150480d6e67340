//! Where the checks and the chip models record what they measure and find. Its size does not grow
//! with the run: findings are counted by rule, and only the first few and the worst are kept.

mod advice;
mod findings;
mod tally;

use strum::EnumCount;

use findings::{About, Findings};
use tally::{Outcome, Tally};

use crate::Time;
use crate::observer::{Incident, Span};
use crate::report::{Finding, RuleResult};
use crate::rule::{Concern, Rule, Severity};
use crate::setup::Setup;

pub struct Log {
    setup: Setup,
    /// How far a measured time may be from the true one: a capture's sample period.
    resolution: Time,
    tallies: [Tally; Rule::COUNT],
    findings: Findings,
    assumptions: Vec<&'static str>,
    is_observed: bool,
    /// What the observer has yet to hear.
    incidents: Vec<Incident>,
}

impl Log {
    pub fn new(setup: &Setup, resolution: Time) -> Self {
        let mut tallies = [Tally::NO_RULE; Rule::COUNT];
        for limit in setup.limits.iter() {
            tallies[limit.rule as usize] = Tally::new(limit);
        }
        Self {
            setup: setup.clone(),
            resolution,
            tallies,
            findings: Findings::default(),
            assumptions: setup.bus.assumes.to_vec(),
            is_observed: false,
            incidents: Vec::new(),
        }
    }

    pub fn setup(&self) -> &Setup {
        &self.setup
    }

    pub fn resolution(&self) -> Time {
        self.resolution
    }

    /// Judges the time between two events. It does nothing for a rule that the bus lacks.
    #[inline]
    pub fn measure(&mut self, rule: Rule, from: Time, to: Time) {
        let tally = &mut self.tallies[rule as usize];
        if tally.is_unremarkable(to - from) {
            tally.checked += 1;
        } else {
            self.measure_closely(rule, from, to);
        }
    }

    #[cold]
    fn measure_closely(&mut self, rule: Rule, from: Time, to: Time) {
        if let Some(span) = self.tallies[rule as usize].nearer_limit(from, to) {
            self.measure_span(rule, span, || advice::what_happened(rule, span));
            self.tallies[rule as usize].widen_unremarkable(self.resolution);
        }
    }

    /// Counts a wait that the host has seen end, and so has no slack to speak of.
    pub(crate) fn count_as_met(&mut self, rule: Rule) {
        self.tallies[rule as usize].checked += 1;
    }

    /// Judges a time whose limit the caller knows better than the table, and says whether it is
    /// certainly missed. `what_happened` opens the message.
    pub fn measure_span(
        &mut self,
        rule: Rule,
        span: Span,
        what_happened: impl FnOnce() -> String,
    ) -> bool {
        let Some(limit) = self.setup.limits.get(rule) else { return false };
        if self.tallies[rule as usize].count(span, self.resolution) != Outcome::Missed {
            return false;
        }
        let (id, at) = (rule.id(), span.to);
        let incident = Incident { id, severity: limit.severity, at, span: Some(span) };
        let need = |setup: &Setup| advice::what_is_needed(setup, rule, span);
        self.record(incident, advice::about(rule, span), |setup| {
            format!("{}; {}", what_happened(), need(setup))
        });
        true
    }

    /// Records a finding about the transfer that the chip is executing or last executed. The
    /// message is only made for the first few.
    pub fn flag(&mut self, concern: Concern, at: Time, message: impl FnOnce() -> String) {
        self.flag_about(concern, at, About::LastTransfer, message);
    }

    /// Records a finding about the transfer that is still crossing the bus.
    pub fn flag_in_flight(&mut self, concern: Concern, at: Time, message: impl FnOnce() -> String) {
        self.flag_about(concern, at, About::TransferInFlight, message);
    }

    /// Records a finding that belongs to no transfer.
    pub fn flag_alone(&mut self, concern: Concern, at: Time, message: impl FnOnce() -> String) {
        self.flag_about(concern, at, About::Nothing, message);
    }

    fn flag_about(
        &mut self,
        concern: Concern,
        at: Time,
        about: About,
        message: impl FnOnce() -> String,
    ) {
        debug_assert!(self.setup.concerns().any(|known| known.id == concern.id), "{concern:?}");
        let incident = Incident { id: concern.id, severity: concern.severity, at, span: None };
        self.record(incident, about, |_| message());
    }

    fn record(
        &mut self,
        mut incident: Incident,
        about: About,
        message: impl FnOnce(&Setup) -> String,
    ) {
        let waived = self.setup.is_waived(incident.id);
        if waived {
            incident.severity = Severity::Warning;
        }
        self.findings.add(incident, waived, about, || message(&self.setup));
        self.incidents.extend(self.is_observed.then_some(incident));
    }

    /// Notes that the result now rests on an assumed reading of the datasheet.
    pub fn assume(&mut self, reading: &'static str) {
        if !self.assumptions.contains(&reading) {
            self.assumptions.push(reading);
        }
    }

    /// Names the line of the vector that is playing.
    #[inline]
    pub fn set_line(&mut self, line: u32) {
        self.findings.line = Some(line);
    }

    /// What is found from now on is about the whole run, and not about one line.
    pub(crate) fn clear_line(&mut self) {
        self.findings.line = None;
    }

    /// The finding with this id, so far.
    pub fn finding(&self, id: &str) -> Option<&Finding> {
        self.findings.all.iter().find(|finding| finding.rule == id)
    }

    pub fn assumptions(&self) -> &[&'static str] {
        &self.assumptions
    }

    /// Gives the findings about the last transfer its description, before the next replaces it.
    #[inline]
    pub(crate) fn close_transfer(&mut self, describe: impl FnOnce() -> Option<String>) {
        self.findings.close_transfer(describe);
    }

    pub(crate) fn keep_incidents(&mut self) {
        self.is_observed = true;
    }

    #[inline]
    pub(crate) fn take_incidents(&mut self) -> impl Iterator<Item = Incident> {
        self.incidents.drain(..)
    }

    /// The slack table so far.
    pub fn rules(&self) -> Vec<RuleResult> {
        let limits = self.setup.limits.iter();
        limits
            .map(|limit| {
                let waived = self.setup.is_waived(limit.rule.id());
                self.tallies[limit.rule as usize].result(limit, waived)
            })
            .collect()
    }

    pub(crate) fn into_findings(self) -> Vec<Finding> {
        let mut findings = self.findings.all;
        for limit in self.setup.limits.iter() {
            let worst = self.tallies[limit.rule as usize].worst;
            let finding = findings.iter_mut().find(|finding| finding.rule == limit.rule.id());
            if let Some((finding, worst)) = finding.zip(worst) {
                finding.help = Some(advice::remedy(limit.rule, -worst.slack()));
            }
        }
        findings
    }
}
