//! The judge is the only thing between a wrong constant and a pass.

use std::collections::BTreeSet;

use lcdsim::rtl::{Bound, BusyWait, Constant, DriverConfig};
use lcdsim::{Options, Report, Vector};
use lcdsim_bfm::bus::Frame;
use lcdsim_bfm::rule::Rule;

use crate::support::*;

/// Fast enough that even a limit of 5 ns takes several clocks.
const CLOCK: lcdsim::Frequency = mhz(1000);

/// The findings by which missing a rule shows.
fn symptoms(rule: Rule) -> Vec<&'static str> {
    match rule {
        Rule::ReadAccess => vec!["read_access", "mismatch"],
        Rule::ReadRelease | Rule::ReadHold => vec!["contention"],
        rule => vec![rule.id()],
    }
}

/// Whether the driver allows a few clocks more than the rule needs, for the sake of simpler logic.
fn is_generous(vector: &Vector, constant: &Constant) -> bool {
    let is_wait = ["busy", "slow_busy", "reset_recovery", "word_gap"].contains(&constant.name);
    match vector.setup().bus.frame() {
        _ if constant.name == "power_on" => true,
        Some(Frame::Acknowledged { .. }) => true,
        // Its host closes each frame, which takes a clock.
        Some(Frame::Prefixed) if constant.name == "select_gap" => true,
        Some(_) => is_wait,
        None => false,
    }
}

fn demanding_traffic(options: &Options) -> Vector {
    let random = traffic(options, 3, 25);
    let Some(Frame::Shift { load_command }) = random.setup().bus.frame() else { return random };
    // Only two loads in a row show the gap after one.
    let loads = format!("data 0x55 0xAA\ncommand {load_command} {load_command}\ndata 0x55");
    Vector::parse("loads", &loads, options).unwrap()
}

fn shortened(vector: &Vector, constant: &Constant, bound: &Bound) -> Report {
    // A timed wait after every byte would hide a short rest.
    let wait = if constant.name.ends_with("_rest") { BusyWait::Poll } else { BusyWait::Timed };
    let mut config = DriverConfig::new(vector.setup(), CLOCK, wait).unwrap();
    let clocks = if is_generous(vector, constant) { bound.clocks / 2 } else { bound.clocks - 1 };
    set_constant(&mut config, constant.name, clocks);
    run_with(&config, vector, CLOCK)
}

#[test]
fn each_constant_one_clock_short_fails_its_rule() {
    let (mut all, mut caught) = (BTreeSet::new(), BTreeSet::new());
    let mut conditions = conditions();
    conditions.sort_by_key(|options| (options.chip.clone(), options.bus.clone()));
    conditions.dedup_by_key(|options| (options.chip.clone(), options.bus.clone()));
    for options in conditions {
        let vector = demanding_traffic(&options);
        for constant in config(&vector, CLOCK).constants {
            for bound in constant.bounds.iter().filter(|bound| bound.clocks > 1) {
                let case = (constant.name, bound.rule.id());
                all.insert(case);
                if caught.contains(&case) {
                    continue;
                }
                let report = shortened(&vector, &constant, bound);
                if symptoms(bound.rule).iter().any(|id| report.finding(id).is_some()) {
                    assert!(!report.passed(), "{}", describe(&report));
                    caught.insert(case);
                }
            }
        }
    }
    assert_eq!(all.difference(&caught).collect::<Vec<_>>(), Vec::<&(&str, &str)>::new());
    let names: BTreeSet<_> = caught.iter().map(|&(name, _)| name).collect();
    let constants = config(&traffic(&Options::new("ml9052", "8080"), 0, 0), CLOCK).constants;
    assert_eq!(names, constants.iter().map(|constant| constant.name).collect());
}

#[test]
fn sampling_before_the_access_time_reads_wrong_data() {
    // At 3.3 V the ML9052's RD pulse may be 120 ns, and its data is only valid after 140 ns.
    let vector =
        vector("chip ml9052\nbus 8080\nvdd 3.3\nreset\ndata 0x5A\ncommand 0x00 0x10\nread _ 0x5A");
    let mut config = config(&vector, mhz(100));
    set_constant(&mut config, "read_pulse", 13);
    set_constant(&mut config, "read_rest", 100);
    let report = run_with(&config, &vector, mhz(100));
    assert!(failure(&report, "mismatch").contains("read 0xA5"), "{}", describe(&report));
    assert_eq!(report.rule("read_access").unwrap().worst_slack.unwrap().as_ps(), -10_000);
    assert_eq!(report.rule("read_pulse").unwrap().violations, 0);
}
