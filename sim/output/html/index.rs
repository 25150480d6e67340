//! `index.html`: the page of a suite.

use std::collections::BTreeSet;

use minijinja::{Value, context};

use super::each;
use crate::cli::Status;
use crate::output::coverage::Coverage;
use crate::output::folder::{REPORT_HTML, SCREEN};
use crate::output::{Outcome, words};
use crate::{Report, Result, Voltage};

pub fn index(
    outcomes: &[Outcome],
    coverage: &Coverage,
    shortfalls: Option<&[String]>,
    shard: Option<&str>,
) -> Result<String> {
    let shortfalls = shortfalls.unwrap_or_default();
    let passed = shortfalls.is_empty() && outcomes.iter().all(|it| it.status() == Status::Passed);
    let mut worst_first: Vec<&Outcome> = outcomes.iter().collect();
    worst_first.sort_by_key(|outcome| std::cmp::Reverse(outcome.status()));
    let values = context! {
        name => words::counted(outcomes.len() as u64, "run"),
        verdict => if passed { "pass" } else { "fail" },
        totals => words::totals(outcomes),
        shard,
        shortfalls => each(shortfalls, |message| message.as_str().into()),
        matrix => matrix(outcomes),
        runs => each(worst_first, run),
        coverage => super::coverage(coverage),
    };
    super::render("index.html", values)
}

/// A row for each chip and bus, and a column for each supply.
fn matrix(outcomes: &[Outcome]) -> Value {
    let runs: Vec<(&str, &Report)> = outcomes
        .iter()
        .filter_map(|outcome| Some((outcome.name.as_str(), outcome.result.as_ref().ok()?)))
        .collect();
    let buses: BTreeSet<_> = runs.iter().map(|(_, report)| (report.chip, report.bus)).collect();
    let supplies: BTreeSet<_> = runs.iter().map(|(_, report)| report.vdd).collect();
    let row = |&(chip, bus): &(&'static str, &'static str)| {
        let cells = each(&supplies, |&vdd| {
            let is_here =
                |report: &Report| (report.chip, report.bus, report.vdd) == (chip, bus, vdd);
            cell(&runs.iter().copied().filter(|(_, report)| is_here(report)).collect::<Vec<_>>())
        });
        context! { chip => chip.to_uppercase(), bus, cells }
    };
    let heading =
        |vdd: &Option<Voltage>| vdd.map_or("strictest".into(), |it| it.to_string().into());
    context! { supplies => each(&supplies, heading), rows => each(&buses, row) }
}

/// It leads to its first run that failed, or else to its first.
fn cell(runs: &[(&str, &Report)]) -> Value {
    let failed: Vec<_> = runs.iter().filter(|(_, report)| !report.passed()).collect();
    let shown = failed.first().copied().or(runs.first());
    let (class, text) = match failed.len() {
        0 => ("pass", format!("{} passed", runs.len())),
        count => ("fail", format!("{count} of {} failed", runs.len())),
    };
    shown.map(|(name, _)| context! { class, text, link => link(name, REPORT_HTML) }).into()
}

fn run(outcome: &Outcome) -> Value {
    let name = outcome.name.as_str();
    let report = match &outcome.result {
        Ok(report) => report,
        Err(error) => return context! { name, error => words::plain_lines(&error.to_string()) },
    };
    let findings = outcome.reports().zip(["", "upstream-"]).flat_map(|(side, prefix)| {
        side.findings.iter().map(move |finding| {
            let id = format!("{prefix}{}", finding.rule);
            context! { id, class => super::class_of(side, finding) }
        })
    });
    context! {
        name,
        verdict => report.verdict.to_string(),
        link => link(name, REPORT_HTML),
        screen => link(name, SCREEN),
        conditions => words::conditions(report),
        slack => words::least_slack(report).unwrap_or_default(),
        findings => each(findings, |finding| finding),
    }
}

fn link(folder: &str, file: &str) -> Value {
    let encoded = |byte: u8| match byte.is_ascii_alphanumeric() || b"-_.".contains(&byte) {
        true => char::from(byte).to_string(),
        false => format!("%{byte:02X}"),
    };
    Value::from_safe_string(format!("{}/{file}", folder.bytes().map(encoded).collect::<String>()))
}
