//! The checks that need the whole run, and its report.

use std::collections::BTreeMap;

use super::target::Target;
use super::{Decoder, Judge, headroom};
use crate::report::{self, Extras, Report, Verdict};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::{Time, concerns};

impl Judge<'_> {
    /// Ends the run at `at`.
    pub fn finish(mut self, name: &str, at: Time) -> Report {
        self.target.log.clear_line();
        match &mut self.decoder {
            Decoder::Parallel(parallel) => parallel.finish(at, &mut self.target),
            Decoder::Serial(serial) => serial.finish(at, &mut self.target),
        }
        if self.transfer_count() == 0 {
            self.target.log.flag(concerns::NO_TRAFFIC, at, || {
                "no transfer reached the chip, so nothing was checked".to_owned()
            });
        }
        let rules = self.target.log.rules();
        headroom::check_margin(&rules, &mut self.target.log);
        let windows = self.read_windows();
        let transfers = self.transfer_count();
        self.target.finish(at);

        let Target { mut chip, log, writes, reads, executed, .. } = self.target;
        let setup = log.setup().clone();
        let resolution = log.resolution();
        let mut report = Report {
            format: report::FORMAT,
            name: name.to_owned(),
            verdict: Verdict::Fail,
            chip: setup.part.name,
            bus: setup.bus.name,
            vdd: setup.vdd,
            osc: setup.osc,
            clock: None,
            simulated: at - self.first_at.min(Time::ZERO),
            writes,
            reads,
            assumptions: log.assumptions().to_vec(),
            findings: log.into_findings(),
            notes: notes(&setup).into_iter().chain(chip.note()).collect(),
            state: chip.state(at).into_iter().map(|fact| (fact.name, fact.value)).collect(),
            instructions: setup.part.instructions.iter().copied().zip(executed).collect(),
            pins: BTreeMap::new(),
            screen: chip.screen(at),
            extras: Extras {
                strict: setup.strict,
                screen_mismatch: self.screen_mismatch,
                sample_period: (resolution > Time::ZERO).then_some(resolution),
                passing_supplies: (transfers > 0)
                    .then(|| headroom::passing_supplies(&setup, &rules, windows, resolution)),
                slowest_osc: headroom::slowest_oscillator(&setup, &rules),
                ..Extras::default()
            },
            rules,
        };
        report.decide();
        report
    }
}

fn notes(setup: &Setup) -> Vec<String> {
    let mut notes = Vec::new();
    if setup.vdd.is_none() {
        notes.push("no supply was given, so each rule takes its strictest limit".to_owned());
    }
    if setup.power_on.is_none() && setup.limits.has(Rule::PowerOn) {
        notes.push("the time of power-on is unknown, so power_on is not checked".to_owned());
    }
    let chosen = setup.chosen_options().iter();
    notes.extend(chosen.map(|(name, value)| format!("the chip's option {name} is {value}")));
    notes
}
