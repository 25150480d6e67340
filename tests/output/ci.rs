use quick_junit::{NonSuccessKind, TestCaseStatus};

use crate::common::outcome;
use crate::scratch::{BROKEN, GRAPHIC, HELLO, Scratch, WRONG, assert_holds};

/// The cases of each suite, as `name=status`.
fn junit_cases(scratch: &Scratch) -> Vec<Vec<String>> {
    let document = quick_junit::Report::deserialize_from_str(&scratch.read("junit.xml")).unwrap();
    let case = |case: &quick_junit::TestCase| {
        let status = match case.status {
            TestCaseStatus::Success { .. } => "passed",
            TestCaseStatus::Skipped { .. } => "skipped",
            TestCaseStatus::NonSuccess { kind: NonSuccessKind::Failure, .. } => "failed",
            TestCaseStatus::NonSuccess { .. } => "error",
        };
        format!("{}={status}", case.name.as_str())
    };
    document.test_suites.iter().map(|suite| suite.test_cases.iter().map(case).collect()).collect()
}

#[test]
fn junit_has_a_case_for_each_rule() {
    let scratch = Scratch::with(&[("a.lcd", HELLO)]);
    let report = scratch.run("gen a.lcd --fault data_setup --json --junit junit.xml", 1).report();
    let cases = junit_cases(&scratch).remove(0).join(" ");
    for rule in report["rules"].as_array().unwrap() {
        assert_holds(&cases, &[&format!("{}=", rule["id"].as_str().unwrap())]);
    }
    assert_holds(&cases, &["data_setup=failed", "data_hold=passed", "read_pulse=skipped"]);
    assert_eq!(cases.matches("=failed").count(), 1);

    scratch.run("gen a.lcd --fault data_setup --waive data_setup --junit junit.xml", 0);
    assert_holds(&junit_cases(&scratch)[0].join(" "), &["data_setup=passed"]);
}

#[test]
fn a_broken_vector_stops_no_other() {
    let scratch = Scratch::with(&[("a.lcd", BROKEN), ("b.lcd", WRONG), ("c.lcd", HELLO)]);
    let result = scratch.run("gen . --json --junit junit.xml --out out", 2);
    let verdicts: Vec<_> = result.reports().iter().map(|it| it["verdict"].clone()).collect();
    assert_eq!(verdicts, ["fail", "pass"]);
    assert_holds(&result.stderr, &["a.lcd:2:"]);
    let suites = junit_cases(&scratch);
    assert_eq!(suites[0], ["run=error"]);
    assert_holds(&suites[1].join(" "), &["mismatch=failed"]);
    assert_eq!(scratch.list("out"), ["b", "c", "index.html"]);
}

#[test]
fn any_number_of_jobs_gives_the_same_bytes() {
    let slow = format!("{GRAPHIC}repeat 3000 {{ command 0xE3 }}");
    let made_with = |jobs: usize| {
        let scratch = Scratch::with(&[("a.lcd", &slow), ("b.lcd", WRONG), ("c.lcd", HELLO)]);
        let printed = scratch.run(&format!("gen . --jobs {jobs} --out out --junit junit.xml"), 1);
        let entries = walkdir::WalkDir::new(scratch.path("")).sort_by_file_name();
        let files = entries.into_iter().filter_map(|it| std::fs::read(it.unwrap().path()).ok());
        (printed.stdout, files.collect::<Vec<_>>())
    };
    assert!(made_with(1) == made_with(3));
}

#[test]
fn shards_deal_out_the_runs() {
    let scratch = Scratch::with(&["a.lcd", "b.lcd", "c.lcd"].map(|name| (name, HELLO)));
    let names = |shard: &str| -> Vec<_> {
        let reports = scratch.run(&format!("gen . --json --shard {shard}"), 0).reports();
        reports.iter().map(|report| report["name"].clone()).collect()
    };
    assert_eq!(names("1/2"), ["a", "c"]);
    assert_eq!(names("2/2"), ["b"]);
    assert_holds(&scratch.run("gen . --shard 4/4", 0).stdout, &["nothing to run in shard 4 of 4"]);
    for shard in ["0/2", "3/2", "1/0", "1", "1/2 --min-coverage 1"] {
        scratch.run(&format!("gen . --shard {shard}"), 2);
    }
}

#[test]
fn coverage_is_merged_over_a_suite_and_gated() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", &format!("{HELLO}command 0x02"))]);
    let gaps = |vectors: &str| {
        let text = scratch.run(&format!("gen {vectors} --min-coverage 100 --junit junit.xml"), 1);
        text.stdout.split_once("never executed: ").unwrap().1.to_owned()
    };
    assert_holds(&gaps("a.lcd"), &["home", "never checked on 6800: read_access"]);
    assert!(!gaps("a.lcd b.lcd").contains("home"));
    assert_eq!(junit_cases(&scratch)[2], ["min_coverage=failed"]);
    scratch.run("gen . --min-coverage 25%", 0);
}

#[test]
fn annotations_point_at_the_vectors_line() {
    let scratch = Scratch::with(&[("v/a,100%.lcd", WRONG), ("v/b.lcd", BROKEN)]);
    assert!(!scratch.run("gen v", 2).stdout.contains("::error"));
    let mut command = scratch.command("gen . --json");
    command.current_dir(scratch.path("v"));
    let result =
        outcome(command.env("GITHUB_ACTIONS", "true").env("GITHUB_WORKSPACE", scratch.path("")));
    assert_eq!(result.reports().len(), 1);
    assert_holds(
        &result.stderr,
        &["::error file=v/a%2C100%25.lcd,line=6,title=", "\n::error file=v/b.lcd,line=2,"],
    );
}

#[test]
fn a_files_name_cannot_issue_a_command_or_break_the_xml() {
    let scratch = Scratch::with(&[("<a>&\u{1}\n::stop-commands::x.lcd", WRONG)]);
    let text = scratch.run("gen . --github --junit junit.xml", 1).stdout;
    let commands: Vec<&str> = text.lines().filter(|line| line.trim().starts_with("::")).collect();
    assert!(commands.len() == 1 && commands[0].starts_with("::error file="), "{text}");
    assert_holds(&junit_cases(&scratch)[0].join(" "), &["mismatch=failed"]);
    assert!(!scratch.read("junit.xml").contains('\u{1}'));
}
