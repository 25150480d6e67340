//! `lcdsim.toml`, `lcdsim init` and the Rust API.

use lcdsim::{Active, Bench, Options};

use crate::*;

const WRITER_SOURCE: &str = include_str!("fixtures/writer.v");

const BENCHES: &str = r#"format = 1
sources = "../rtl/writer.v"
chip = "hd44780"
bus = 6800
vdd = 5.0
clock.clk = "10MHz"
until = "cdef"
for = "35ms"

[[bench]]
name = "good"
tie = { fault = 0, text = "0123456789abcdef", pause = false, loop = 0 }

[[bench]]
name = "short.e"
tie = { fault = 2, text = "0123456789abcdef", pause = 0, loop = 0 }
"#;

fn verdicts(outcome: &Outcome) -> Vec<String> {
    let verdict =
        |report: &Value| format!("{} {}", report["name"], report["verdict"]).replace('"', "");
    outcome.reports().iter().map(verdict).collect()
}

#[test]
fn benches_share_the_keys_at_the_top_and_paths_start_at_the_file() {
    let folder = folder_with(&[("rtl/writer.v", WRITER_SOURCE), ("sim/lcdsim.toml", BENCHES)]);
    let all = lcdsim_in(&folder.path().join("sim"), "sim --json").expect_status(1);
    assert_eq!(verdicts(&all), ["good pass", "short.e fail"]);

    let line = "sim --json sim/lcdsim.toml --bench short.e --clock 8MHz --for 50ms";
    assert_eq!(verdicts(&lcdsim_in(folder.path(), line)), ["short.e pass"]);
    assert_refused(lcdsim_in(folder.path(), "sim sim/lcdsim.toml --bench bad"), &["good, short.e"]);
    assert_refused(lcdsim_in(folder.path(), "sim"), &["lcdsim init"]);
}

#[test]
fn a_mistake_in_the_file_comes_with_its_line() {
    for (old, new, words) in [
        ("until", "untill", ["lcdsim.toml:7:", "`until`"]),
        ("\"10MHz\"", "\"10\"", ["lcdsim.toml:6:", "no unit"]),
        ("format = 1", "format = 2\nnew_key = 0", ["lcdsim.toml:1:", "only format 1"]),
        ("format = 1", "", ["lcdsim.toml", "format = 1"]),
        ("short.e", "good", ["lcdsim.toml:14:", "name"]),
    ] {
        let folder = folder_with(&[("lcdsim.toml", &BENCHES.replace(old, new))]);
        assert_refused(lcdsim_in(folder.path(), "sim"), &words);
    }
}

#[test]
fn init_writes_a_file_that_runs_and_never_overwrites_one() {
    let source = include_str!("fixtures/poller.v");
    let folder = folder_with(&[("my rtl/poller.v", source)]);
    let init = "init my~rtl/poller.v --clock 20MHz --vdd 5 --tie sample_after=6";
    lcdsim_in(folder.path(), init).expect_status(0);
    let text = std::fs::read_to_string(folder.path().join("lcdsim.toml")).unwrap();
    for line in ["chip = \"hd44780\"", "rst_n = \"low\"", "db = \"lcd_db\"", "drives_reads = \"0\""]
    {
        assert!(text.lines().any(|it| it == line), "no {line} in\n{text}");
    }
    let run = lcdsim_in(folder.path(), "sim --json --until Hi --no-clock-search");
    assert_eq!(verdicts(&run), ["poller pass"]);

    assert_refused(lcdsim_in(folder.path(), "init my~rtl/poller.v"), &["exists"]);
    assert_eq!(std::fs::read_to_string(folder.path().join("lcdsim.toml")).unwrap(), text);
}

/// The cache is chosen by the environment, so the test runs itself again with the shared one.
#[test]
fn the_api_runs_the_same_bench() {
    if std::env::var_os("LCDSIM_CACHE").is_none() {
        let mut again = Command::new(std::env::current_exe().unwrap());
        again
            .args(["--exact", "bench_file::the_api_runs_the_same_bench"])
            .env("LCDSIM_CACHE", cache());
        assert!(common::outcome(&mut again).expect_status(0).stdout.contains("1 passed"));
        return;
    }
    let mut options = Options::new("hd44780", "6800");
    options.vdd = "5".parse().ok();
    let bench = Bench::new([fixtures().join("writer.v")], options)
        .top("writer")
        .clock("clk", "10MHz".parse().unwrap())
        .reset("rst", Active::High)
        .tie("fault", 0)
        .tie("text", "0123456789abcdef")
        .tie("pause", 0)
        .tie("loop", 0)
        .until("cdef");
    let report = bench.run().unwrap();
    assert!(report.passed(), "{:#?}", report.findings);
    assert_eq!(report.text()[0], "0123456789abcdef");
    assert!(bench.clone().tie("fault", 2).run().unwrap().finding("write_pulse").is_some());
    assert!(bench.pin("e", "nothing").run().is_err());
}
