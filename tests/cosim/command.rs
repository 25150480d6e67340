//! `lcdsim run`, as a user meets it.

use serde_json::json;

use crate::common::lcdsim;

const HELLO: &str = "vectors/ml9052/hello.lcd";

#[test]
fn the_clock_is_50_mhz_by_default() {
    let report = lcdsim(["run", HELLO, "--json"]).expect_status(0).report();
    assert_eq!((&report["verdict"], &report["clock_hz"]), (&json!("pass"), &json!(50_000_000)));
}

#[test]
fn a_sweep_runs_every_supply_range_at_each_clock() {
    let reports = lcdsim(["run", HELLO, "--json", "--sweep", "12MHz,27MHz"]).expect_status(0);
    let runs: Vec<_> =
        reports.reports().iter().map(|it| json!([it["vdd_mv"], it["clock_hz"]])).collect();
    let expected = [1800, 2700, 4500].map(|mv| [json!([mv, 12_000_000]), json!([mv, 27_000_000])]);
    assert_eq!(runs, expected.concat());
    let at_one_supply = lcdsim(["run", HELLO, "--json", "--vdd", "3.3", "--sweep"]);
    assert_eq!(at_one_supply.expect_status(0).reports().len(), 4);
}

#[test]
fn parallel_runs_print_the_same_bytes() {
    let with_jobs = |jobs| lcdsim(["run", "vectors/ml9041", "--json", "--jobs", jobs]).stdout;
    assert!(with_jobs("1").lines().count() > 1);
    assert_eq!(with_jobs("1"), with_jobs("4"));
}

#[test]
fn the_waveform_has_the_bfms_pins_beside_the_rtls() {
    let out = tempfile::tempdir().unwrap();
    lcdsim(["run", HELLO, "--out", out.path().to_str().unwrap()]).expect_status(0);
    let wave = std::fs::read_to_string(out.path().join("hello/wave.vcd")).unwrap();
    assert!(wave.contains("$scope module lcd ") && wave.contains("$scope module reference "));
}

#[test]
fn what_cannot_run_says_why() {
    for (arguments, cause) in [
        (&["--receiver", "--clock", "1MHz"][..], "too slow for the receiver"),
        (&["--bridge", "i2c"], "choose from: 8080, 6800, serial"),
        (&["--pace", "relaxed"], "add --receiver"),
        (&["--busy", "never"], "wait, poll"),
        (&["--receiver", "--bridge", "serial"], "cannot be used with"),
    ] {
        let outcome = lcdsim(["run", HELLO].iter().chain(arguments)).expect_status(2);
        assert!(outcome.stderr.contains(cause), "{}", outcome.stderr);
    }
}
