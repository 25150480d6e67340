//! JUnit XML: a suite for each run, and a case for each rule. It holds no time of day and no
//! duration, so that the same input gives the same bytes.

use lcdsim_bfm::concerns;
use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::Outcome;
use super::words::{self, plain, plain_lines};
use crate::{Error, Report, Result, RuleResult};

/// The checks without a limit that always have a case. Others have one if they find something.
const ALWAYS: [&str; 4] = [
    concerns::CONTENTION.id,
    concerns::UNKNOWN_LEVEL.id,
    concerns::MISMATCH.id,
    concerns::NO_TRAFFIC.id,
];

/// `shortfalls` are those of the coverage gate, if there is one.
pub fn document(outcomes: &[Outcome], shortfalls: Option<&[String]>) -> Result<String> {
    let mut document = quick_junit::Report::new("lcdsim");
    document.add_test_suites(outcomes.iter().map(suite).chain(shortfalls.map(coverage_suite)));
    document.to_string().map_err(Error::new)
}

fn suite(outcome: &Outcome) -> TestSuite {
    let name = plain(&outcome.name);
    let mut suite = TestSuite::new(&name);
    let mut cases = Vec::new();
    match &outcome.result {
        Ok(report) => drop(suite.add_property(("conditions", words::conditions(report).as_str()))),
        Err(error) => {
            let status = problem(NonSuccessKind::Error, error.message(), &error.to_string());
            cases.push(TestCase::new("run", status));
        }
    }
    for (report, prefix) in outcome.reports().zip(["", "upstream."]) {
        let found = report.findings.iter().map(|finding| finding.rule);
        let others = found.filter(|id| report.rule(id).is_none() && !ALWAYS.contains(id));
        let ids = report.rules.iter().map(|rule| rule.id).chain(ALWAYS).chain(others);
        cases.extend(ids.map(|id| case(report, prefix, id)));
    }
    for mut case in cases {
        case.set_classname(&name);
        case.extra.insert("file".into(), plain(&outcome.source.to_string_lossy()).into());
        suite.add_test_case(case);
    }
    suite
}

fn case(report: &Report, prefix: &str, id: &str) -> TestCase {
    let (rule, finding) = (report.rule(id), report.finding(id));
    let told = finding.map(|it| (words::headline(report, it), words::explanation(report, it)));
    let status = match (rule, &told) {
        (_, Some((headline, text))) if finding.is_some_and(|it| report.fails_on(it)) => {
            problem(NonSuccessKind::Failure, headline, text)
        }
        (Some(rule), _) if report.fails_undecided(rule) => {
            let message = words::undecided(report, rule);
            problem(NonSuccessKind::Failure, &message, &message)
        }
        (Some(rule), _) if rule.checked == 0 => skipped("never exercised"),
        (Some(rule), _) if rule.checked == rule.undecided => {
            skipped(&words::undecided(report, rule))
        }
        _ => TestCaseStatus::success(),
    };
    let warning = told.filter(|_| !matches!(status, TestCaseStatus::NonSuccess { .. }));
    let warning = warning.map(|(headline, text)| format!("warning: {headline}\n{text}"));
    let output: Vec<String> = rule.and_then(measurement).into_iter().chain(warning).collect();

    let mut case = TestCase::new(format!("{prefix}{id}"), status);
    if !output.is_empty() {
        case.set_system_out(output.join("\n"));
    }
    if let Some(line) = finding.and_then(|finding| finding.examples.first()?.line) {
        case.extra.insert("line".into(), line.to_string().into());
    }
    case
}

fn measurement(rule: &RuleResult) -> Option<String> {
    let (slack, checks) = (words::slack(rule.worst_slack?), words::counted(rule.checked, "check"));
    Some(format!("limit {}, least slack {slack} in {checks}", words::limit(rule)))
}

fn coverage_suite(shortfalls: &[String]) -> TestSuite {
    let status = match shortfalls {
        [] => TestCaseStatus::success(),
        _ => problem(NonSuccessKind::Failure, "too little is exercised", &shortfalls.join("\n")),
    };
    let mut case = TestCase::new("min_coverage", status);
    case.set_classname("coverage");
    let mut suite = TestSuite::new("coverage");
    suite.add_test_case(case);
    suite
}

fn problem(kind: NonSuccessKind, message: &str, description: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::non_success(kind);
    status.set_message(plain_lines(message)).set_description(plain_lines(description));
    status
}

fn skipped(message: &str) -> TestCaseStatus {
    let mut status = TestCaseStatus::skipped();
    status.set_message(message);
    status
}
