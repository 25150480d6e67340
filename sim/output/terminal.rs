//! Reports as a terminal shows them. The colours are stripped where they are not wanted.

use std::fmt::Display;
use std::path::Path;

use anstyle::{AnsiColor, Style};
use lcdsim_bfm::list;

use super::Outcome;
use super::coverage::Coverage;
use super::folder::REPORT_HTML;
use super::words::{self, Standing, plain};
use crate::cli::Status;
use crate::{Error, Finding, Report, RuleResult, Severity};

/// The width that a pipe or a log is taken to have. The widest panel fits.
const PIPE_COLUMNS: usize = 140;

const BOLD: Style = Style::new().bold();
const DIM: Style = Style::new().dimmed();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const DOUBTFUL: Style = AnsiColor::Yellow.on_default().bold();
const BAD: Style = AnsiColor::Red.on_default().bold();

fn paint(style: Style, text: impl Display) -> String {
    format!("{style}{text}{style:#}")
}

fn verdict(report: &Report) -> String {
    if report.passed() { paint(GOOD, "PASS") } else { paint(BAD, "FAIL") }
}

fn indented(text: &str) -> String {
    text.lines().map(|line| format!("  {line}\n")).collect()
}

/// Everything about one run.
pub fn whole(name: &str, report: &Report, folder: Option<&Path>) -> String {
    let name = plain(name);
    let columns = terminal_size::terminal_size_of(std::io::stdout());
    let screen = report.screen.drawing(columns.map_or(PIPE_COLUMNS, |(width, _)| width.0.into()));
    let title = format!("{}: {}\n", paint(BOLD, &name), words::conditions(report));
    let mut blocks = vec![title + &screen.join("\n") + "\n", slack_table(report)];
    blocks.extend(problems(report));
    blocks.push(remarks(report, folder));
    if let Some(upstream) = &report.extras.upstream {
        let title = format!("{}: {}\n", paint(BOLD, "upstream"), words::conditions(upstream));
        blocks.push(title + &slack_table(upstream));
        blocks.extend(problems(upstream));
        blocks.push(remarks(upstream, None));
    }
    blocks.push(format!("{} {name}: {}\n", verdict(report), words::traffic(report)));
    blocks.retain(|block| !block.is_empty());
    blocks.join("\n")
}

/// One line for a run of a suite, and what it found if it failed.
pub fn brief(name: &str, name_width: usize, report: &Report) -> String {
    let mut text = format!("{} {name:name_width$}  {}", verdict(report), words::conditions(report));
    if let Some(slack) = words::least_slack(report) {
        text += &paint(DIM, format!("; least slack {slack}"));
    }
    let sides = || [report].into_iter().chain(report.extras.upstream.as_deref());
    if !report.passed() {
        return text + "\n" + &indented(&sides().flat_map(problems).collect::<String>());
    }
    let warnings = sides().flat_map(|side| &side.findings).map(|finding| finding.rule);
    let undecided = sides().flat_map(|side| &side.rules).filter(|rule| rule.undecided > 0);
    let undecided = undecided.map(|rule| rule.id);
    for (label, ids) in [("warning", list(warnings)), ("undecided", list(undecided))] {
        if !ids.is_empty() {
            text += &format!("; {}: {ids}", paint(DOUBTFUL, label));
        }
    }
    text + "\n"
}

/// The rules that were checked.
fn slack_table(report: &Report) -> String {
    const HEADINGS: [&str; 6] = ["rule", "symbol", "limit", "worst", "slack", "checked"];
    let rules: Vec<&RuleResult> = report.rules.iter().filter(|rule| rule.checked > 0).collect();
    if rules.is_empty() {
        return String::new();
    }
    let rows: Vec<[String; 6]> = rules.iter().map(|rule| cells(rule)).collect();
    let widths: [usize; 6] = std::array::from_fn(|column| {
        rows.iter().map(|row| row[column].chars().count()).fold(HEADINGS[column].len(), usize::max)
    });
    let line = |row: &[String; 6]| -> String {
        let cell = |(column, (text, &width)): (usize, (&String, &usize))| match column {
            0 | 1 => format!("{text:<width$}"),
            _ => format!("{text:>width$}"),
        };
        row.iter().zip(&widths).enumerate().map(cell).collect::<Vec<_>>().join("  ")
    };
    let mut table = paint(DIM, line(&HEADINGS.map(String::from))) + "\n";
    for (rule, row) in rules.iter().zip(&rows) {
        let text = format!("{}  {}", line(row), words::trouble(rule));
        let style = match words::standing(report, rule) {
            Standing::Failed => BAD,
            Standing::Doubtful => DOUBTFUL,
            Standing::Met | Standing::Unchecked => Style::new(),
        };
        table += &(paint(style, text.trim_end()) + "\n");
    }
    table
}

fn cells(rule: &RuleResult) -> [String; 6] {
    [
        rule.id.to_owned(),
        plain(&rule.symbol),
        words::limit(rule),
        rule.worst.map(|worst| worst.measured().to_string()).unwrap_or_default(),
        rule.worst_slack.map(words::slack).unwrap_or_default(),
        rule.checked.to_string(),
    ]
}

/// The findings, and the undecided rules that fail a strict run.
fn problems(report: &Report) -> Vec<String> {
    let undecided = report.rules.iter().filter(|rule| report.fails_undecided(rule));
    let undecided = undecided
        .map(|rule| format!("{}: {}\n", paint(BAD, "error"), words::undecided(report, rule)));
    report.findings.iter().map(|found| finding(report, found)).chain(undecided).collect()
}

fn finding(report: &Report, finding: &Finding) -> String {
    let (style, remark) = match finding.severity {
        Severity::Error => (BAD, ""),
        Severity::Warning if report.fails_on(finding) => (BAD, " (fails a strict run)"),
        Severity::Warning => (DOUBTFUL, ""),
    };
    let (severity, headline) = (paint(style, finding.severity), words::headline(report, finding));
    let explanation = indented(&words::explanation(report, finding));
    format!("{severity}: {}{remark}\n{explanation}", paint(BOLD, headline))
}

fn remarks(report: &Report, folder: Option<&Path>) -> String {
    let pins = list(report.pins.iter().map(|(role, signal)| format!("{role}={signal}")));
    let unchecked = list(report.rules.iter().filter(|rule| rule.checked == 0).map(|rule| rule.id));
    let mut lines = words::extras(report);
    lines.extend([("pins", pins), ("not checked", unchecked)]);
    lines.extend(Coverage::of([report]).0.values().map(|chip| ("coverage", chip.summary())));
    lines.extend(report.assumptions.iter().map(|&reading| ("assumed", reading.to_owned())));
    lines.extend(report.notes.iter().map(|note| ("note", note.clone())));
    lines.extend(folder.map(|folder| ("report", folder.join(REPORT_HTML).display().to_string())));
    let line = |(label, text): (&str, String)| {
        let text = words::plain_lines(&text).replace('\n', "\n  ");
        format!("{} {text}\n", paint(DIM, format!("{label}:")))
    };
    lines.into_iter().filter(|(_, text)| !text.is_empty()).map(line).collect()
}

/// Why a run could not be made. In a suite it has a `name`.
pub fn error(name: Option<&String>, error: &Error) -> String {
    let run = name.map(|name| format!("  run: {name}\n")).unwrap_or_default();
    format!("{}: {}\n{run}", paint(BAD, "error"), words::plain_lines(&error.to_string()))
}

pub fn coverage(coverage: &Coverage, with_gaps: bool) -> String {
    let mut text = String::from("\n");
    for (name, chip) in &coverage.0 {
        let label = paint(DIM, format!("coverage of the {}:", name.to_uppercase()));
        text += &format!("{label} {}\n", chip.summary());
        if with_gaps {
            text += &indented(&chip.gaps().join("\n"));
        }
    }
    text
}

pub fn shortfalls(messages: &[String]) -> String {
    messages.iter().map(|message| format!("{}: {message}\n", paint(BAD, "error"))).collect()
}

/// The last lines of a suite.
pub fn totals(outcomes: &[Outcome], shard: Option<&str>, index: Option<&Path>) -> String {
    let passed = outcomes.iter().all(|outcome| outcome.status() == Status::Passed);
    let totals = paint(if passed { GOOD } else { BAD }, words::totals(outcomes));
    let shard = shard.map(|shard| format!(" in {shard}")).unwrap_or_default();
    let index = index
        .map(|path| format!("{} {}\n", paint(DIM, "report:"), plain(&path.display().to_string())));
    format!("{}{totals}{shard}\n", index.unwrap_or_default())
}
