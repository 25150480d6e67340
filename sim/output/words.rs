//! The wording that the terminal, the HTML, JUnit and the annotations share.

use lcdsim_bfm::list;
use lcdsim_bfm::rule::Rule;

use super::Outcome;
use crate::cli::Status;
use crate::{Finding, Frequency, Report, RuleResult, Time};

/// How a timing rule fared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Unchecked,
    Met,
    /// Missed or undecided, without failing the run.
    Doubtful,
    Failed,
}

pub fn standing(report: &Report, rule: &RuleResult) -> Standing {
    let fails = report.finding(rule.id).is_some_and(|finding| report.fails_on(finding));
    match (rule.checked, rule.violations + rule.undecided) {
        _ if fails || report.fails_undecided(rule) => Standing::Failed,
        (0, _) => Standing::Unchecked,
        (_, 0) => Standing::Met,
        _ => Standing::Doubtful,
    }
}

/// Text from a user, with nothing that could steer a terminal or a CI runner, or is illegal in XML.
pub fn plain(text: &str) -> String {
    let is_unsafe = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    let text = text.replace(is_unsafe, "\u{FFFD}");
    // GitHub Actions takes a line that starts so for a command.
    if text.trim_start().starts_with("::") { text.replacen("::", ": :", 1) } else { text }
}

/// The same, for text that has lines.
pub fn plain_lines(text: &str) -> String {
    text.lines().map(plain).collect::<Vec<_>>().join("\n")
}

pub fn counted(count: u64, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub fn conditions(report: &Report) -> String {
    let supply = report.vdd.map_or_else(|| "strictest supply".to_owned(), |vdd| vdd.to_string());
    let parts = [report.chip.to_uppercase(), format!("{} bus", report.bus), supply];
    list(parts.into_iter().chain(report.clock.map(|clock| clock.to_string())))
}

pub fn traffic(report: &Report) -> String {
    let (writes, reads) = (counted(report.writes, "write"), counted(report.reads, "read"));
    format!("{writes} and {reads} in {}", report.simulated)
}

/// The limit that the worst measurement was held against.
pub fn limit(rule: &RuleResult) -> String {
    match (rule.worst, rule.min, rule.max) {
        (Some(span), ..) if span.at_most => format!("≤ {}", span.limit),
        (Some(span), ..) => format!("≥ {}", span.limit),
        (None, Some(min), _) => format!("≥ {min}"),
        (None, None, max) => max.map(|max| format!("≤ {max}")).unwrap_or_default(),
    }
}

pub fn slack(slack: Time) -> String {
    format!("{}{slack}", if slack > Time::ZERO { "+" } else { "" })
}

/// What went wrong with a rule's checks, if anything did.
pub fn trouble(rule: &RuleResult) -> String {
    let counts = [(rule.violations, "missed"), (rule.undecided, "undecided")];
    let counts = counts.iter().filter(|(count, _)| *count > 0);
    let mut parts: Vec<String> = counts.map(|(count, what)| format!("{count} {what}")).collect();
    parts.extend((rule.waived && !parts.is_empty()).then(|| "waived".to_owned()));
    list(parts)
}

/// The host's rule with the least slack. The chip's own outputs are modelled with none.
pub fn least_slack(report: &Report) -> Option<String> {
    let of_the_chip = [Rule::ReadAccess, Rule::ReadHold, Rule::ReadRelease].map(Rule::id);
    let rules = report.rules.iter().filter(|rule| !of_the_chip.contains(&rule.id));
    let slacks = rules.filter_map(|rule| Some((rule.worst_slack?, rule.id)));
    slacks.min_by_key(|&(least, _)| least).map(|(least, id)| format!("{} ({id})", slack(least)))
}

/// What follows a finding's id: `(tDS8) missed by 20 ns, 412 times, first at 1.34 us`.
pub fn headline(report: &Report, finding: &Finding) -> String {
    let mut text = finding.rule.to_owned();
    if let Some(rule) = report.rule(finding.rule) {
        if !rule.symbol.is_empty() {
            text += &format!(" ({})", plain(&rule.symbol));
        }
        if let Some(slack) = rule.worst_slack.filter(|&slack| slack < Time::ZERO) {
            text += &format!(" missed by {}", -slack);
        }
    }
    text += &match finding.count {
        1 => format!(" at {}", finding.at),
        count => format!(", {count} times, first at {}", finding.at),
    };
    text + if finding.waived { " (waived)" } else { "" }
}

/// The labelled lines under a finding's message.
pub fn details(report: &Report, finding: &Finding) -> Vec<(&'static str, String)> {
    let first = finding.examples.first();
    let place = first.and_then(|example| example.line).map(|line| match &report.extras.source {
        Some(source) => format!("{}:{line}", plain(&source.to_string_lossy())),
        None => format!("line {line}"),
    });
    let during = first.and_then(|example| example.during.clone());
    let details = [("during", during), ("from", place), ("help", finding.help.clone())];
    details.into_iter().filter_map(|(label, text)| Some((label, plain_lines(&text?)))).collect()
}

/// A finding's message and its details, a line each.
pub fn explanation(report: &Report, finding: &Finding) -> String {
    let details = details(report, finding).into_iter();
    details
        .fold(plain_lines(&finding.message), |text, (label, it)| format!("{text}\n{label}: {it}"))
}

/// What to say of a rule that a capture is too coarse for.
pub fn undecided(report: &Report, rule: &RuleResult) -> String {
    let RuleResult { id, undecided, checked, .. } = rule;
    let cure = report.extras.settling_sample_rate.map(|rate| format!("; sample at {rate} or more"));
    format!("{id} is undecided in {undecided} of {checked} checks{}", cure.unwrap_or_default())
}

/// The range of conditions in which the design works, and the others that only some commands find.
pub fn extras(report: &Report) -> Vec<(&'static str, String)> {
    let extras = &report.extras;
    let clock = |clock: Option<Frequency>| match clock {
        Some(clock) => clock.to_string(),
        None => "none found".to_owned(),
    };
    let supplies = extras.passing_supplies.as_ref().map(|ranges| match ranges.as_slice() {
        [] => "none that meets every rule".to_owned(),
        ranges => list(ranges.iter().map(|(low, high)| format!("{low} to {high}"))),
    });
    let settling =
        extras.settling_sample_rate.map(|rate| format!("{rate} settles what is undecided"));
    [
        ("fastest clock", extras.max_clock.map(clock)),
        ("slowest clock", extras.min_clock.map(clock)),
        ("supplies", supplies),
        ("slowest osc", extras.slowest_osc.map(|osc| osc.to_string())),
        ("sample period", extras.sample_period.map(|period| period.to_string())),
        ("sample rate", settling),
    ]
    .into_iter()
    .filter_map(|(label, text)| Some((label, text?)))
    .collect()
}

/// `3 passed, 1 failed`.
pub fn totals(outcomes: &[Outcome]) -> String {
    let kinds = [
        (Status::Passed, "passed"),
        (Status::Failed, "failed"),
        (Status::CouldNotRun, "could not run"),
    ];
    let total = |(status, word)| {
        let count = outcomes.iter().filter(|outcome| outcome.status() == status).count();
        (count > 0).then(|| format!("{count} {word}"))
    };
    match outcomes {
        [] => "nothing to run".to_owned(),
        _ => list(kinds.into_iter().filter_map(total)),
    }
}
