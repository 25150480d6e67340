//! `lcdsim params`. Each expected count is worked out from the datasheet's table.

use lcdsim::rtl::{BusyWait, DriverConfig};
use lcdsim::{Frequency, Time};
use lcdsim_bfm::rule::Rule;
use serde_json::Value;

use crate::{assert_refused, every_setup, fields, params, params_json};

const WRITE: [&str; 3] = ["address_setup", "write_pulse", "write_rest"];
const READ: [&str; 2] = ["read_pulse", "read_rest"];
const BIT: [&str; 3] = ["data_delay", "clock_low", "clock_high"];
const SELECT: [&str; 3] = ["select_setup", "select_hold", "select_gap"];

fn slack_ps(listing: &Value, name: &str) -> i64 {
    let constants = listing["constants"].as_array().unwrap();
    constants.iter().find(|c| c["name"] == name).unwrap()["slack_ps"].as_i64().unwrap()
}

#[test]
fn a_write_fills_the_cycle_exactly() {
    // tCCLW is 60 ns and tCYC8 is 300 ns: 3 and 15 clocks of 20 ns.
    let listing = params_json("--chip ml9052 --bus 8080 --vdd 3.3 --clock 50MHz");
    assert_eq!(fields(&listing, WRITE), [1, 3, 11]);
    assert_eq!(slack_ps(&listing, "write_rest"), 0);
}

#[test]
fn a_read_is_sampled_strictly_after_the_access_time() {
    // tACC8 is 140 ns, which is exactly 7 clocks, and longer than tCCLR's 120 ns.
    let listing = params_json("--chip ml9052 --bus 8080 --vdd 3.3 --clock 50MHz");
    assert_eq!(fields(&listing, READ), [8, 6]);
    assert_eq!(slack_ps(&listing, "read_pulse"), 20_000);
}

#[test]
fn the_rest_after_a_read_outlasts_the_chips_drive() {
    // Of 83 ns clocks, the cycle takes 4 and leaves 1 for the rest. tOH8's 100 ns takes 2.
    let listing = params_json("--chip ml9052 --bus 8080 --vdd 3.3 --clock 12MHz");
    assert_eq!(fields(&listing, READ), [2, 2]);
}

#[test]
fn a_clock_that_does_not_divide_a_limit_rounds_up() {
    // Of 37.037 ns clocks, tB's 40 ns takes 2, tW's 450 ns takes 13, and tC's 1 us exactly 27.
    let listing = params_json("--chip ml9041 --bus 6800 --clock 27MHz");
    assert_eq!(fields(&listing, WRITE), [2, 13, 12]);
    assert_eq!(slack_ps(&listing, "write_pulse"), 31_481);
}

#[test]
fn with_no_supply_the_strictest_table_counts() {
    // At 1.8 V, tCCLW is 120 ns and tCYC8 is 1 us.
    let listing = params_json("--chip ml9052 --bus 8080 --clock 50MHz");
    assert_eq!(fields(&listing, WRITE), [1, 6, 43]);
}

#[test]
fn a_margin_is_added_to_every_limit() {
    // 25 ns of setup, 85 ns of pulse and 325 ns of cycle: 2, 5 and 17 clocks.
    let listing = params_json("--chip ml9052 --bus 8080 --vdd 3.3 --clock 50MHz --margin 25ns");
    assert_eq!(fields(&listing, WRITE), [2, 5, 10]);
}

#[test]
fn the_waits_count_the_clocks_of_the_access_around_them() {
    // 37 us and 1.52 ms are 370 and 15,200 clocks, of which the rest is 4 and the setup 1.
    let listing = params_json("--chip ml9041 --bus 6800 --clock 10MHz");
    assert_eq!(fields(&listing, WRITE), [1, 5, 4]);
    assert_eq!(fields(&listing, ["busy", "slow_busy", "slow_mask"]), [365, 15_195, 0x03]);
    // 15 ms of power-on is 150,000 clocks.
    assert_eq!(listing["timer_width"], 18);
}

#[test]
fn the_waits_stretch_with_a_slow_oscillator() {
    // 37 us × 270 / 190 is 52.58 us.
    let listing = params_json("--chip hd44780 --vdd 3.3 --osc 190kHz --clock 10MHz");
    assert_eq!(fields(&listing, ["busy"]), [526 - 5]);
}

#[test]
fn polling_names_the_busy_flag() {
    let flag =
        |more| fields(&params_json(&format!("--chip ml9041 --clock 1MHz {more}")), ["busy_flag"]);
    assert_eq!((flag("--poll"), flag("")), ([0x80], [0]));
    assert_refused("--chip ml9052 --bus serial --clock 1MHz --poll", &["no busy flag"]);
}

#[test]
fn the_ml9052s_select_setup_runs_to_the_first_rise() {
    // Of 10 ns clocks: tSLW 100 ns, tSCYC 250 ns, and tCSS and tCSH 150 ns each.
    let listing = params_json("--chip ml9052 --bus serial --vdd 3.3 --clock 100MHz");
    assert_eq!(fields(&listing, BIT), [0, 10, 15]);
    assert_eq!(fields(&listing, SELECT), [5, 1, 1]);
}

#[test]
fn the_ml9041s_clock_keeps_clear_of_a_deselect() {
    // tCSU is 100 ns to the first fall, which leaves 100 ns of tSH's 200 ns for the gap.
    let listing = params_json("--chip ml9041 --bus serial --clock 100MHz");
    assert_eq!(fields(&listing, BIT), [0, 20, 30]);
    assert_eq!(fields(&listing, SELECT), [10, 1, 10]);
    assert_eq!(fields(&listing, ["lsb_first"]), [1]);
}

#[test]
fn the_ml9092_turns_its_data_pin_around_after_a_read_command() {
    // tCSU is 30 ns, and tWCH and tDOFF are 100 ns each.
    let listing = params_json("--chip ml9092 --clock 100MHz");
    assert_eq!(fields(&listing, SELECT), [3, 1, 10]);
    assert_eq!(fields(&listing, ["read_mask"]), [0x20]);
}

#[test]
fn a_clock_too_slow_for_the_ml2002s_least_rate_is_refused() {
    // A bit takes two clocks, and DCLK has to reach 1 kHz.
    params("--chip ml2002 --bus slave --clock 2kHz").expect_status(0);
    assert_refused(
        "--chip ml2002 --bus slave --clock 1999Hz",
        &["too slow", "clock_pause", "1 ms"],
    );
}

#[test]
fn a_wait_that_overflows_the_timer_is_refused() {
    assert_refused("--chip ml9041 --clock 1GHz --margin 5s", &["too fast", "32 bits"]);
}

#[test]
fn a_name_that_is_not_verilog_is_refused() {
    assert_refused("--chip ml9052 --clock 1MHz --prefix a;b", &["Verilog name"]);
    assert_refused("--chip ml9052 --clock 1MHz --package 9lives", &["Verilog name"]);
}

#[test]
fn the_header_gives_each_constants_rule_and_slack() {
    let header = params("--chip ml9052 --vdd 3.3 --clock 40MHz --prefix GLCD").expect_status(0);
    let line = header.stdout.lines().find(|line| line.contains("GLCD_WRITE_PULSE =")).unwrap();
    assert!(
        line.contains("32'd3;") && line.ends_with("write_pulse (tCCLW): slack 15 ns"),
        "{line}"
    );
}

#[test]
fn every_cycle_is_within_two_clocks_of_the_shortest() {
    let mut random = fastrand::Rng::with_seed(1);
    for setup in every_setup() {
        let min = |rule| setup.limits.min(rule);
        let read_pulse = min(Rule::ReadPulse).max(setup.limits.access());
        let cycles: [(&[&str], Time); 3] = [
            (&WRITE, min(Rule::WriteCycle).max(min(Rule::WritePulse) + min(Rule::WriteGap))),
            (
                &["address_setup", "read_pulse", "read_rest"],
                min(Rule::ReadCycle).max(read_pulse + min(Rule::ReadGap)),
            ),
            (&BIT, min(Rule::ClockCycle)),
        ];
        for _ in 0..200 {
            let clock = Frequency::from_hz(random.u64(1_000_000..300_000_000));
            let config = DriverConfig::new(&setup, clock, BusyWait::Timed).unwrap();
            for (phases, shortest) in cycles {
                let phases = config.constants.iter().filter(|c| phases.contains(&c.name));
                let clocks: u128 = phases.map(|constant| constant.clocks).sum();
                let what = (setup.part.name, setup.bus.name, setup.vdd, clock, shortest);
                assert!(clocks <= clock.cycles_covering(shortest) + 2, "{clocks} in {what:?}");
            }
        }
    }
}
