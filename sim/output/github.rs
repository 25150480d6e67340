//! Findings as the workflow commands that GitHub Actions shows beside a file's lines.

use std::path::Path;

use super::{Outcome, words};
use crate::Report;

pub fn annotations(outcome: &Outcome) -> String {
    let Err(error) = &outcome.result else {
        return outcome.reports().map(|report| findings(outcome, report)).collect();
    };
    let place = (error.file().unwrap_or(&outcome.source), error.line());
    command("error", Some(place), &format!("{} could not run", outcome.name), &error.to_string())
}

fn findings(outcome: &Outcome, report: &Report) -> String {
    let file = report.extras.source.as_deref().unwrap_or(&outcome.source);
    let mut text = String::new();
    for finding in &report.findings {
        let level = if report.fails_on(finding) { "error" } else { "warning" };
        let line = finding.examples.first().and_then(|example| example.line).map(u64::from);
        let title = format!("{}: {}", outcome.name, words::headline(report, finding));
        text += &command(level, Some((file, line)), &title, &words::explanation(report, finding));
    }
    for rule in report.rules.iter().filter(|rule| report.fails_undecided(rule)) {
        text +=
            &command("error", Some((file, None)), &outcome.name, &words::undecided(report, rule));
    }
    text
}

pub fn shortfalls(messages: &[String]) -> String {
    messages.iter().map(|message| command("error", None, "coverage", message)).collect()
}

fn command(level: &str, place: Option<(&Path, Option<u64>)>, title: &str, message: &str) -> String {
    let mut properties = Vec::new();
    if let Some((file, line)) = place {
        properties.push(format!("file={}", property(&in_workspace(file))));
        properties.extend(line.map(|line| format!("line={line}")));
    }
    properties.push(format!("title={}", property(title)));
    format!("::{level} {}::{}\n", properties.join(","), data(message))
}

/// GitHub finds a file by its path from the root of the checkout.
fn in_workspace(file: &Path) -> String {
    let relative = || {
        let root = Path::new(&std::env::var_os("GITHUB_WORKSPACE")?).canonicalize().ok()?;
        Some(file.canonicalize().ok()?.strip_prefix(root).ok()?.to_owned())
    };
    relative().as_deref().unwrap_or(file).to_string_lossy().into_owned()
}

fn data(text: &str) -> String {
    words::plain(&text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A"))
}

fn property(text: &str) -> String {
    data(text).replace(':', "%3A").replace(',', "%2C")
}
