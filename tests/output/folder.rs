use std::process::{Child, Command, Stdio};
use std::time::Duration;

use crate::common::outcome;
use crate::scratch::{BROKEN, GRAPHIC, HELLO, Scratch, WRONG, assert_holds};

const FILES: [&str; 6] =
    ["report.html", "report.json", "screen.png", "transfers.csv", "wave.gtkw", "wave.vcd"];

fn wait_until(is_done: impl Fn() -> bool) {
    for _ in 0..6000 {
        if is_done() {
            return;
        }
        std::thread::sleep(Duration::from_millis(10));
    }
    panic!("it never happened");
}

/// Starts a suite whose first run never ends, over the files of one that passed.
fn start_endless_suite() -> (Scratch, Child) {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", HELLO)]);
    let arguments = "gen a.lcd b.lcd --jobs 1 --out out --junit junit.xml";
    scratch.run(arguments, 0);
    scratch.write("a.lcd", format!("{GRAPHIC}repeat 1000000000 {{ command 0xE3 }}"));
    let child = scratch.command(arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn();
    wait_until(|| scratch.list("out/a").iter().any(|name| name.starts_with("wave.vcd.")));
    (scratch, child.unwrap())
}

#[test]
fn a_runs_folder_holds_its_six_files() {
    let scratch = Scratch::with(&[("hello.lcd", HELLO)]);
    let printed = scratch.run("gen hello.lcd --out out --json", 0).report();
    assert_eq!(scratch.list("out"), ["hello"]);
    assert_eq!(scratch.list("out/hello"), FILES);
    let stored: serde_json::Value =
        serde_json::from_str(&scratch.read("out/hello/report.json")).unwrap();
    assert_eq!(stored, printed);

    let mut table = csv::Reader::from_path(scratch.path("out/hello/transfers.csv")).unwrap();
    assert_eq!(table.headers().unwrap(), vec!["at_ps", "kind", "value", "meaning"]);
    let rows: Vec<_> = table.records().map(Result::unwrap).collect();
    assert_eq!(rows.len(), 8);
    // The power-on wait of 15 ms, and an E pulse of 450 ns.
    assert_eq!([&rows[0][0], &rows[0][1], &rows[0][2]], ["15000450000", "command", "0x38"]);
    assert_eq!([&rows[7][1], &rows[7][2]], ["data", "0x6F"]);
}

#[test]
fn namesakes_get_folders_of_their_own() {
    let names = ["a/x.lcd", "b/X.lcd", "c/a/x.lcd", "a-x.lcd", "index.html.lcd"];
    let scratch = Scratch::with(&names.map(|name| (name, HELLO)));
    scratch.write("...lcd", HELLO);
    scratch.run("gen . ...lcd --out out", 0);
    let folders = ["_.", "a-x", "a-x-2", "a-x-3", "b-X", "index.html", "index.html-2"];
    assert_eq!(scratch.list("out"), folders);
}

#[test]
fn the_variants_of_a_vector_are_named_apart() {
    let scratch = Scratch::with(&[("g.lcd", GRAPHIC)]);
    let reports = scratch.run("gen g.lcd --sweep --json --out out", 0).reports();
    let names: Vec<&str> = reports.iter().map(|report| report["name"].as_str().unwrap()).collect();
    assert_eq!(names, ["g-1.8V", "g-2.7V", "g-4.5V"]);
    assert_eq!(scratch.list("out")[..3], names);
}

#[test]
fn checking_a_runs_waveform_does_not_overwrite_it() {
    let scratch = Scratch::with(&[("wave.lcd", HELLO)]);
    scratch.run("gen wave.lcd --out out", 0);
    scratch.run("check out/wave/wave.vcd --chip ml9041 --vdd 5 --out out", 0);
    assert_eq!(scratch.list("out"), ["wave", "wave-2"]);
    assert_eq!(scratch.list("out/wave"), FILES);
}

#[test]
fn a_run_replaces_the_files_of_an_earlier_one_and_no_others() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("out/a/notes.txt", "mine")]);
    scratch.write("out/index.html", "mine");
    scratch.run("gen a.lcd --out out", 0);
    scratch.run("gen a.lcd --out out --wave none", 0);
    assert_eq!(scratch.list("out/a")[1..], FILES[..4]);
    scratch.write("a.lcd", BROKEN);
    scratch.run("gen a.lcd --out out", 2);
    assert_eq!(scratch.list("out/a"), ["notes.txt"]);
    assert_eq!(scratch.read("out/index.html"), "mine");
}

#[test]
fn an_output_that_cannot_be_written_stops_the_suite_before_it_starts() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", HELLO), ("file", "")]);
    for output in ["--out file/out", "--junit file/junit.xml", "--junit .", "--junit b.lcd"] {
        let result = scratch.run(&format!("gen a.lcd {output}"), 2);
        assert_eq!(result.stdout, "", "{output}");
    }
    assert_eq!(scratch.read("b.lcd"), HELLO);
}

#[test]
fn a_full_disk_leaves_no_file_old_or_new() {
    let scratch = Scratch::with(&[("a.lcd", HELLO)]);
    scratch.run("gen a.lcd --out out", 0);
    scratch.write("a.lcd", format!("{GRAPHIC}repeat 2000 {{ data 0 1 }}"));
    // Past the limit on a file's size, writes fail as they do on a full disk.
    let script = "trap '' XFSZ; ulimit -f 400; exec \"$0\" gen a.lcd --out out";
    let mut shell = Command::new("sh");
    shell.args(["-c", script, env!("CARGO_BIN_EXE_lcdsim")]).current_dir(scratch.path(""));
    assert_holds(&outcome(&mut shell).expect_status(2).stderr, &["wave.vcd: cannot write"]);
    assert_eq!(scratch.list("out"), [""; 0]);
}

#[test]
fn a_killed_suite_leaves_no_verdict() {
    let (scratch, mut child) = start_endless_suite();
    child.kill().unwrap();
    child.wait().unwrap();
    for file in ["junit.xml", "out/index.html", "out/a/report.json", "out/b/report.html"] {
        assert!(!scratch.path(file).exists(), "{file}");
    }
    scratch.write("a.lcd", HELLO);
    scratch.run("gen a.lcd --out out", 0);
    assert_eq!(scratch.list("out/a"), FILES);
}

#[test]
fn an_interrupted_suite_fails_and_says_what_it_did_not_run() {
    let (scratch, mut child) = start_endless_suite();
    let script = format!("kill -INT {}", child.id());
    assert!(Command::new("sh").args(["-c", &script]).status().unwrap().success());
    assert_eq!(child.wait().unwrap().code(), Some(2));
    assert_holds(&scratch.read("out/a/report.json"), &["\"fail\"", "\"interrupted\""]);
    assert_holds(&scratch.read("junit.xml"), &["<error message=\"not run"]);
    assert_eq!(scratch.list("out"), ["a", "index.html"]);
}

#[test]
fn open_starts_the_viewer_on_the_run_that_failed() {
    let scratch = Scratch::with(&[("a.lcd", HELLO), ("b.lcd", WRONG)]);
    let open =
        |viewer| outcome(scratch.command("gen . --out out --open").env("LCDSIM_VIEWER", viewer));
    assert_eq!(open("no-such-viewer").expect_status(2).stdout, "");
    // This viewer shows which file it was given.
    open("rm").expect_status(1);
    wait_until(|| !scratch.path("out/b/wave.vcd").exists());
    assert_eq!(scratch.list("out/a"), FILES);
}
