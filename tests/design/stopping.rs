//! When a run ends, and what it then says.

use crate::*;

const ENDINGS: &str = "endings.sv --chip hd44780 --bus 6800 --vdd 5 --clock 10MHz";

#[test]
fn until_stops_the_run_as_soon_as_the_text_shows() {
    let report = passes(&format!("{WRITER} --until 345 --strict"));
    assert_eq!(first_line(&report), "012345");
}

#[test]
fn a_text_that_never_shows_fails_the_run() {
    let report = fails(&format!("{WRITER} --until Goodbye --for 35ms"));
    assert_eq!(errors(&report), ["mismatch"]);
    assert_says(&finding(&report, "mismatch")["message"], "0123456789abcdef");
}

#[test]
fn a_text_on_a_display_that_is_off_does_not_count() {
    let report = fails(&format!("{WRITER} --until 345 --for 35ms --tie fault=5"));
    assert_says(&finding(&report, "mismatch")["message"], "display is off");
}

#[test]
fn a_run_that_ends_before_any_transfer_fails() {
    assert_eq!(errors(&fails(&format!("{WRITER} --for 1ms"))), ["no_traffic"]);
}

#[test]
fn with_no_limit_a_run_ends_after_a_second_of_silence() {
    assert_eq!(passes(WRITER)["simulated_ps"].as_u64().unwrap() / 100_000_000_000, 10);
}

#[test]
fn a_picture_stops_the_run_and_another_fails_it() {
    let out = tempfile::tempdir().unwrap();
    passes(&format!("{WRITER} --size 16x2 --until 0123 --out {}", out.path().display()));
    let picture = out.path().join("writer/screen.png");
    let line = format!("{WRITER} --size 16x2 --for 35ms --until-screen {}", picture.display());
    assert_eq!(first_line(&passes(&line)), "0123");
    assert_eq!(errors(&fails(&format!("{line} --tie fault=5"))), ["mismatch"]);
}

#[test]
fn a_design_that_clears_in_a_loop_is_shown_with_its_whole_text() {
    // Blank after its first repeated Clear, half drawn, and blank again some rounds later.
    for limit in ["32ms", "33ms", "39ms"] {
        let report = passes(&format!("{WRITER} --tie loop=1 --for {limit}"));
        assert_eq!(first_line(&report), "0123456789abcdef", "{limit}");
        assert_says(&report["notes"], "clears the screen in a loop");
    }
}

#[test]
fn finish_ends_a_run_well_and_what_the_design_prints_stays_off_standard_output() {
    let outcome = sim(&format!("{ENDINGS} --tie how=0")).expect_status(0);
    assert_eq!(outcome.report()["simulated_ps"], 40_000_050_000_u64);
    assert_eq!(outcome.stderr, "the design speaks\nand speaks again\n");
}

#[test]
fn a_design_that_stops_with_an_error_keeps_its_report_and_its_waveform() {
    for (how, words) in [(1, "out of range"), (2, "endings.sv:"), (3, "Assertion"), (4, "loop")] {
        let out = tempfile::tempdir().unwrap();
        let report = fails(&format!("{ENDINGS} --tie how={how} --out {}", out.path().display()));
        assert_eq!(errors(&report), ["design_stopped"]);
        assert_says(&finding(&report, "design_stopped")["message"], words);
        assert_eq!(first_line(&report), "Before the end");
        let wave = out.path().join("endings/wave.vcd");
        let checked = lcdsim_in(
            out.path(),
            &format!("check --json --chip hd44780 --vdd 5 {}", wave.display()),
        );
        assert_eq!(checked.report()["writes"], 24);
    }
}

#[test]
fn ctrl_c_ends_a_run_with_its_report() {
    use std::io::{BufRead, BufReader};
    use std::process::Stdio;

    let mut command = command_in(&fixtures());
    command.args(format!("sim --json {ENDINGS} --tie how=7 --for 1h").split(' '));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    let mut printed = BufReader::new(child.stderr.take().unwrap()).lines();
    assert_eq!(printed.next().unwrap().unwrap(), "the design speaks");
    // Twice at once, as `timeout` sends it.
    let id = child.id().to_string();
    assert!(Command::new("kill").args(["-INT", &id, &id]).status().unwrap().success());
    let report: Value = serde_json::from_slice(&child.wait_with_output().unwrap().stdout).unwrap();
    assert!(errors(&report).contains(&"interrupted"), "{report}");
}
