//! `report.html`: the page of one run.

use base64::prelude::{BASE64_STANDARD, Engine};
use lcdsim_bfm::screen::{Panel, Screen};
use minijinja::{Value, context};

use super::{diagram, each};
use crate::output::coverage::Coverage;
use crate::output::edges::Snapshot;
use crate::output::film::Frame;
use crate::output::words::{self, Standing, plain, plain_lines};
use crate::{Example, Finding, Report, Result, RuleResult};

/// `links` are the other files of the run's folder.
pub fn run(
    report: &Report,
    snapshots: &[Snapshot],
    frames: &[Frame],
    links: &[&'static str],
) -> Result<String> {
    let upstream = report.extras.upstream.as_deref();
    let frame = |frame: &Frame| {
        let image = image(&Panel::thumbnail(&frame.screen).png());
        context! { image, at => frame.at.to_string() }
    };
    let values = context! {
        name => plain(&report.name),
        verdict => report.verdict.to_string(),
        conditions => words::conditions(report),
        traffic => words::traffic(report),
        screen => image(&Panel::new(&report.screen).png()),
        screen_on => report.screen.on,
        screen_text => plain(&report.text().join(" / ")),
        frames => each(frames, frame),
        comparison => report.extras.screen_mismatch.as_ref().map(comparison),
        side => side(report, snapshots),
        upstream => upstream.map(|upstream| side(upstream, &[])),
        coverage => super::coverage(&Coverage::of([report].into_iter().chain(upstream))),
        state => pairs(report.state.iter().map(|(&name, value)| (name, value.clone()))),
        links => each(links, |&link| link.into()),
    };
    super::render("run.html", values)
}

fn image(png: &[u8]) -> Value {
    Value::from_safe_string(format!("data:image/png;base64,{}", BASE64_STANDARD.encode(png)))
}

fn pairs(pairs: impl IntoIterator<Item = (&'static str, String)>) -> Value {
    each(pairs, |(label, text)| context! { label, text => plain_lines(&text) })
}

fn comparison((expected, shown): &(Screen, Screen)) -> Value {
    let dots = |screen: &Screen| screen.dots.concat();
    let differing = dots(expected).into_iter().zip(dots(shown)).filter(|(a, b)| a != b).count();
    context! {
        expected => image(&Panel::new(expected).png()),
        shown => image(&Panel::new(shown).png()),
        difference => image(&Panel::new(shown).difference_png(expected)),
        differing => words::counted(differing as u64, "dot"),
    }
}

/// What was found on one bus. A bridge has two.
fn side(report: &Report, snapshots: &[Snapshot]) -> Value {
    let undecided = report.rules.iter().filter(|rule| report.fails_undecided(rule));
    let assumed = report.assumptions.iter().map(|&reading| ("assumed", reading.to_owned()));
    let notes = report.notes.iter().map(|note| ("note", note.clone()));
    let least_slack = words::least_slack(report).map(|slack| ("least slack", slack));
    context! {
        conditions => words::conditions(report),
        findings => each(&report.findings, |found| finding(report, found, snapshots)),
        undecided => each(undecided, |rule| words::undecided(report, rule).into()),
        rules => each(&report.rules, |row| rule(report, row)),
        figures => pairs(least_slack.into_iter().chain(words::extras(report))),
        pins => pairs(report.pins.iter().map(|(&role, signal)| (role, signal.clone()))),
        notes => pairs(assumed.chain(notes)),
    }
}

fn finding(report: &Report, finding: &Finding, snapshots: &[Snapshot]) -> Value {
    let snapshot = snapshots.iter().find(|snapshot| snapshot.incident.id == finding.rule);
    let symbol = report.rule(finding.rule).map(|rule| plain(&rule.symbol)).unwrap_or_default();
    let example = |example: &Example| {
        context! {
            at => example.at.to_string(),
            message => plain_lines(&example.message),
            during => example.during.as_deref().map(plain),
            line => example.line,
        }
    };
    context! {
        id => finding.rule,
        severity => finding.severity.to_string(),
        class => super::class_of(report, finding),
        headline => words::headline(report, finding),
        message => plain_lines(&finding.message),
        details => pairs(words::details(report, finding)),
        diagram => snapshot.and_then(|snapshot| diagram::draw(snapshot, &symbol)),
        count => finding.count,
        examples => each(&finding.examples, example),
    }
}

fn rule(report: &Report, rule: &RuleResult) -> Value {
    let class = match words::standing(report, rule) {
        Standing::Unchecked => "unchecked",
        Standing::Met => "pass",
        Standing::Doubtful => "warn",
        Standing::Failed => "fail",
    };
    // The slack in per cent of the limit. Against a limit of 0, any slack fills the bar.
    let bar = rule.worst.map(|worst| {
        let (slack, limit) = (worst.slack().as_ps(), worst.limit.as_ps().max(1));
        let length = (100 * slack.abs() / limit).min(100) as i64;
        context! { length, side => if slack < 0 { "short" } else { "spare" } }
    });
    context! {
        class,
        bar,
        id => rule.id,
        found => report.finding(rule.id).is_some(),
        symbol => plain(&rule.symbol),
        limit => words::limit(rule),
        worst => rule.worst.map(|worst| worst.measured().to_string()).unwrap_or_default(),
        slack => rule.worst_slack.map(words::slack).unwrap_or_default(),
        checked => rule.checked,
        trouble => words::trouble(rule),
    }
}
