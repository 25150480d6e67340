use std::fs::File;
use std::io::Write;
use std::process::Stdio;

use serde_json::json;

use crate::common::outcome;
use crate::scratch::{HELLO, Scratch, assert_holds};

const CHIP: &str = "--chip ml9041 --bus 6800 --vdd 5";
const WAVE: &str = "out/hello/wave.vcd";

/// A folder with the BFM's waveform of [`HELLO`], in which every rule has a slack of 0.
fn generated(format: &str) -> Scratch {
    let scratch = Scratch::with(&[("hello.lcd", HELLO)]);
    scratch.run(&format!("gen hello.lcd --out out --wave {format}"), 0);
    scratch
}

#[test]
fn the_report_shows_the_screen_and_the_mapping() {
    let scratch = generated("vcd");
    assert_holds(&scratch.run(&format!("check {WAVE} {CHIP}"), 0).stdout, &["Hello", "e=lcd.e"]);
    let report = scratch.run(&format!("check {WAVE} {CHIP} --pin RW=0 --json"), 0).report();
    assert_eq!((&report["pins"]["rw"], &report["pins"]["db"]), (&json!("0"), &json!("lcd.db")));
}

#[test]
fn a_format_is_told_by_its_content_even_in_a_pipe() {
    for format in ["vcd", "fst"] {
        let scratch = generated(format);
        let bytes = std::fs::read(scratch.path(&format!("out/hello/wave.{format}"))).unwrap();
        scratch.write("misnamed.csv", &bytes);
        assert_holds(&scratch.run(&format!("check misnamed.csv {CHIP}"), 0).stdout, &["Hello"]);

        let mut command = scratch.command(&format!("check - {CHIP}"));
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(&bytes).unwrap();
        let printed = child.wait_with_output().unwrap().stdout;
        assert_holds(&String::from_utf8_lossy(&printed), &["Hello", "PASS stdin"]);
    }
}

#[test]
fn a_skew_of_a_picosecond_breaks_a_rule_with_no_slack() {
    let scratch = generated("vcd");
    for skew in ["db=1ps", "e=-1ps"] {
        let failed = scratch.run(&format!("check {WAVE} {CHIP} --skew {skew}"), 1);
        assert_holds(&failed.stdout, &["data_setup", "missed by 1 ps"]);
    }
}

#[test]
fn a_sample_period_leaves_a_rule_with_no_slack_undecided() {
    let scratch = generated("vcd");
    let check = format!("check {WAVE} {CHIP} --sample-period 10ns");
    assert_holds(&scratch.run(&check, 0).stdout, &["undecided", "sample rate"]);
    scratch.run(&format!("{check} --strict"), 1);
    assert_holds(&scratch.run(&format!("{check} --start running"), 0).stdout, &["initialised"]);
}

#[test]
fn a_checked_waveform_gets_the_files_of_a_run() {
    let scratch = generated("vcd");
    scratch.run(&format!("check {WAVE} {CHIP} --out again"), 0);
    assert_eq!(scratch.read("again/wave/transfers.csv"), scratch.read("out/hello/transfers.csv"));
}

#[test]
fn bad_input_exits_with_2_and_the_place() {
    let scratch = generated("vcd");
    let wave = scratch.read(WAVE);
    scratch.write("empty.vcd", "");
    scratch.write("backwards.vcd", format!("{wave}#1\n"));
    let last_line = format!("backwards.vcd:{}: time runs backwards", wave.lines().count() + 1);
    for (arguments, message) in [
        ("empty.vcd", "empty.vcd: the file is empty"),
        ("absent.vcd", "absent.vcd: cannot read"),
        ("out", "out: cannot read"),
        ("hello.lcd", "hello.lcd: this is not a waveform"),
        ("backwards.vcd", &last_line),
        ("backwards.vcd --pin e=db", "8 bits wide"),
        ("backwards.vcd --start mid-byte", "for a 4-bit bus"),
        ("backwards.vcd --skew e=5", "no unit"),
        ("- -", "only once"),
    ] {
        assert_holds(&scratch.run(&format!("check {arguments} {CHIP}"), 2).stderr, &[message]);
    }
}

#[test]
fn signals_lists_names_widths_and_changes() {
    let header = "$timescale 1ns $end $scope module tb $end $var wire 4 ! d [7:4] $end \
        $var wire 1 # e $end $upscope $end $enddefinitions $end";
    let scratch = Scratch::with(&[("a.vcd", &format!("{header} #0 b0 ! 0# #1 1# #2 1# #3 0# b1"))]);
    let listed = scratch.run("signals a.vcd --json", 0);
    let signals = json!([
        {"name": "tb.d", "width": 4, "changes": 0},
        {"name": "tb.e", "width": 1, "changes": 2},
    ]);
    assert_eq!(listed.report(), json!({"signals": signals}));
    assert_holds(&listed.stderr, &["cut off"]);

    let input = File::open(scratch.path("a.vcd")).unwrap();
    let table = outcome(scratch.command("signals - --filter TB.D").stdin(input)).stdout;
    assert!(table.contains("tb.d[7:4]") && !table.contains("tb.e"), "{table}");
}
