//! The ML9041 and the HD44780.

#[path = "../common/mod.rs"]
mod common;

mod charset;
mod forms;
mod host;
mod late_capture;
mod memory;
mod nibbles;
mod registers;
mod rom;
mod screen;
mod start_up;
mod symptoms;
mod tables;
mod traffic;
mod vectors;

use lcdsim_bfm::Report;

/// An ML9041 that shows two lines.
const LIT: &str = "chip ml9041; command 0x38 0x0C";

/// Plays statements that are parted by `; `.
fn run(statements: &str) -> Report {
    common::play(&statements.replace("; ", "\n"))
}

/// Plays statements that must raise no finding.
#[track_caller]
fn clean(statements: &str) -> Report {
    only(&[], statements)
}

/// Plays statements that must raise exactly these findings.
#[track_caller]
fn only(ids: &[&str], statements: &str) -> Report {
    let report = run(statements);
    assert_eq!(common::ids(&report), ids, "{statements}: {:#?}", report.findings);
    report
}

#[track_caller]
fn assert_says(report: &Report, id: &str, words: &str) {
    let finding = report.finding(id).unwrap_or_else(|| panic!("no {id}: {:#?}", report.findings));
    assert!(finding.message.contains(words), "{}", finding.message);
}

/// Every row of the five segments of a column, with bit 4 as the leftmost dot.
fn column(report: &Report, column: usize) -> Vec<u8> {
    let five = |row: &Vec<u8>| row[column * 5..][..5].iter().fold(0, |bits, dot| bits * 2 + dot);
    report.dots().iter().map(five).collect()
}
