//! `lcdsim sim` and `lcdsim init`, on designs shaped like those that users bring.

#[path = "../common/mod.rs"]
mod common;

mod bad_input;
mod bench_file;
mod cache;
mod chip_reset;
mod fastest_clock;
mod faults;
mod shapes;
mod stopping;
mod testbenches;
mod vectors;

use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

use common::Outcome;

/// The design that most tests share. Its inputs choose what it does, so it is compiled once.
const WRITER: &str = "writer.v --chip hd44780 --bus 6800 --vdd 5 --clock 10MHz --tie fault=0 \
                      --tie text=0123456789abcdef --tie pause=0 --tie loop=0";
const POLLER: &str = "poller.v --chip hd44780 --bus 6800 --vdd 5 --clock 20MHz --until Hi \
                      --tie sample_after=6 --tie drives_reads=0 --for 60ms";

fn fixtures() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/design/fixtures")
}

/// The cache that all tests share.
fn cache() -> PathBuf {
    let usual = || Path::new(env!("CARGO_TARGET_TMPDIR")).join("designs");
    std::env::var_os("LCDSIM_CACHE").map_or_else(usual, PathBuf::from)
}

fn command_in(folder: &Path) -> Command {
    let mut command = common::command();
    command.current_dir(folder).env("LCDSIM_CACHE", cache());
    command
}

/// Runs the words of `line`, in which `~` stands for a space inside a word.
fn lcdsim_in(folder: &Path, line: &str) -> Outcome {
    common::outcome(command_in(folder).args(line.split_whitespace().map(|it| it.replace('~', " "))))
}

fn sim(line: &str) -> Outcome {
    lcdsim_in(&fixtures(), &format!("sim --json {line}"))
}

#[track_caller]
fn passes(line: &str) -> Value {
    sim(line).expect_status(0).report()
}

#[track_caller]
fn fails(line: &str) -> Value {
    sim(line).expect_status(1).report()
}

/// Checks that a command could not run, and said each of `words`.
#[track_caller]
fn assert_refused(outcome: Outcome, words: &[&str]) {
    let stderr = outcome.expect_status(2).stderr;
    for word in words {
        assert!(stderr.contains(word), "no `{word}` in:\n{stderr}");
    }
}

/// The rules of a report's errors.
fn errors(report: &Value) -> Vec<&str> {
    let findings = report["findings"].as_array().unwrap().iter();
    findings.filter(|it| it["severity"] == "error").map(|it| it["rule"].as_str().unwrap()).collect()
}

/// The entry of `report[list]` whose `key` is `id`.
#[track_caller]
fn entry<'a>(report: &'a Value, list: &str, key: &str, id: &str) -> &'a Value {
    let mut entries = report[list].as_array().unwrap().iter();
    entries.find(|it| it[key] == id).unwrap_or_else(|| panic!("no {id} in {:#}", report[list]))
}

#[track_caller]
fn finding<'a>(report: &'a Value, id: &str) -> &'a Value {
    entry(report, "findings", "rule", id)
}

#[track_caller]
fn slack_ps(report: &Value, id: &str) -> i64 {
    entry(report, "rules", "id", id)["worst_slack_ps"].as_i64().unwrap()
}

fn first_line(report: &Value) -> &str {
    report["screen"]["text"][0].as_str().unwrap()
}

#[track_caller]
fn assert_says(text: &Value, words: &str) {
    assert!(text.to_string().contains(words), "no `{words}` in {text:#}");
}

/// A folder with these files in it.
fn folder_with(files: &[(&str, &str)]) -> tempfile::TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}
