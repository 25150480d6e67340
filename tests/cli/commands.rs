//! `gen`, `chips`, and what every command shares.

use serde_json::json;

use crate::common::lcdsim;

const HELLO: &str = "vectors/ml9052/hello.lcd";

#[test]
fn a_fault_fails_its_rule_in_the_json_and_the_exit_status() {
    lcdsim(["gen", HELLO, "--json"]).expect_status(0);
    let report =
        lcdsim(["gen", HELLO, "--json", "--fault", "data_setup=15ns"]).expect_status(1).report();
    let rules = report["rules"].as_array().unwrap();
    let missed: Vec<_> = rules.iter().filter(|rule| rule["violations"] != 0).collect();
    assert_eq!(missed.len(), 1);
    let keys = ["id", "symbol", "min_ps", "max_ps", "worst_slack_ps"];
    assert_eq!(
        json!(keys.map(|key| &missed[0][key])),
        json!(["data_setup", "tDS8", 40_000, null, -15_000])
    );
    assert_eq!(
        json!([report["format"], report["name"], report["verdict"]]),
        json!([1, "hello", "fail"])
    );
}

#[test]
fn a_seed_changes_a_random_pace_and_no_other() {
    let length = |pace, seed| {
        let outcome = lcdsim(["gen", HELLO, "--json", "--pace", pace, "--seed", seed]);
        outcome.expect_status(0).report()["simulated_ps"].clone()
    };
    assert_eq!(length("fastest", "1"), length("fastest", "2"));
    assert_ne!(length("random", "1"), length("random", "2"));
}

#[test]
fn a_sweep_plays_every_supply_range() {
    let reports = lcdsim(["gen", HELLO, "--json", "--sweep"]).expect_status(0).reports();
    let supplies: Vec<_> = reports.iter().map(|report| &report["vdd_mv"]).collect();
    assert_eq!(json!(supplies), json!([1800, 2700, 4500]));
}

#[test]
fn bad_arguments_give_exit_2_and_the_valid_choices() {
    for (arguments, choices) in [
        (["--chip", "ml9000"], "ml9052"),
        (["--bus", "i2c"], "8080, 6800, serial"),
        (["--vdd", "6"], "1.8 V to 5.5 V"),
        (["--osc", "33"], "kHz"),
        (["--size", "300x10"], "132x97"),
        (["--waive", "setup"], "data_setup"),
        (["--set", "colour=red"], "choose from"),
        (["--fault", "busy"], "write_pulse"),
        (["--table", "missing.toml"], "missing.toml"),
    ] {
        let outcome = lcdsim(["gen", HELLO].into_iter().chain(arguments)).expect_status(2);
        assert!(outcome.stderr.contains(choices), "{}", outcome.stderr);
    }
}

#[test]
fn a_folder_without_vectors_is_not_a_pass() {
    assert!(lcdsim(["gen", "rtl"]).expect_status(2).stderr.contains("no .lcd file"));
}

#[test]
fn chips_gives_the_limits_of_one_bus_at_one_supply() {
    let limits = lcdsim(["chips", "ML9052", "--bus", "serial", "--vdd", "5", "--json"]).report();
    let cycle = limits["rules"].as_array().unwrap().iter().find(|rule| rule["id"] == "clock_cycle");
    let expected =
        json!({"id": "clock_cycle", "symbol": "tSCYC", "min_ps": 200_000, "max_ps": null});
    assert_eq!(cycle, Some(&expected));
}

#[test]
fn chips_describes_every_chip_with_what_it_does_not_check() {
    let all = lcdsim(["chips", "--json"]).report();
    let names: Vec<_> = all["chips"].as_array().unwrap().iter().map(|chip| &chip["name"]).collect();
    assert_eq!(names.len(), 10);
    let overview = lcdsim(["chips"]).expect_status(0).stdout;
    for name in names.iter().map(|name| name.as_str().unwrap()) {
        let page = lcdsim(["chips", name]).expect_status(0).stdout;
        assert!(overview.contains(name) && page.contains(": not checked\n"), "{name}");
    }
}

#[test]
fn the_man_page_and_the_completions_cover_each_commands_options() {
    let page = lcdsim(["man"]).expect_status(0).stdout;
    assert!(page.contains(".SH \"LCDSIM CHECK\"") && page.contains(r"\-\-sample\-period"));
    for shell in ["bash", "zsh", "fish"] {
        assert!(lcdsim(["completions", shell]).expect_status(0).stdout.contains("sample-period"));
    }
}

#[test]
fn a_driver_recovers_from_an_opcode_that_the_chip_refuses() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("refused.lcd");
    std::fs::write(&path, "chip ml2002\ncommand 0x3F\nrecover\nclock read 0 1").unwrap();
    for bus in ["mls2", "mls4"] {
        let run = lcdsim(["run", path.to_str().unwrap(), "--bus", bus, "--json"]);
        let findings = run.expect_status(0).report()["findings"].take();
        assert_eq!(json!([findings[0]["rule"], findings[1]]), json!(["undefined_command", null]));
    }
}
