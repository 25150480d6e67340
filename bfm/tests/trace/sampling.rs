//! What a sample period and a skew do to a verdict.

use lcdsim_bfm::trace::TraceOptions;
use lcdsim_bfm::{Frequency, Report, Result, Time};

use crate::common::ids;
use crate::waves::*;

/// The violations and undecided checks of an E pulse of `width`, sampled every 10 ns.
fn judged_pulse(width: u64) -> (u64, u64) {
    let vcd = Host::new().set(3, 100).set(3 | E, width).set(3, 100).vcd().replace("1us", "1ns");
    let report = check_as(vcd, &hd44780("6800-4bit"), &every(Time::from_ns(10))).unwrap();
    let rule = report.rule("write_pulse").unwrap();
    (rule.violations, rule.undecided)
}

#[test]
fn a_time_within_a_sample_of_its_limit_is_undecided() {
    assert_eq!([220, 230, 240].map(judged_pulse), [(1, 0), (0, 1), (0, 0)]);
}

#[test]
fn the_report_names_a_rate_that_settles_the_undecided() {
    // RS changes in the sample in which E rises. Half of tAS, 40 ns, is a period at 50 MHz.
    let host = Host::hello().set(E | 8, 4).set(8, 3).nibble(0);
    let report = check(host.captured()).unwrap();
    assert!(report.passed() && report.rule("address_setup").unwrap().undecided == 1);
    assert_eq!(report.extras.settling_sample_rate, Some(Frequency::from_hz(50_000_000)));
    assert_eq!(check(Host::hello().captured()).unwrap().extras.settling_sample_rate, None);

    let mut strict = hd44780("6800-4bit");
    strict.strict = true;
    assert!(!check_as(host.captured(), &strict, &TraceOptions::default()).unwrap().passed());
}

#[test]
fn a_strobe_of_one_sample_is_undersampled() {
    let host = |width| Host::hello().set(8, 3).set(8 | E, width).set(8, 3).nibble(0);
    assert_eq!(ids(&check(host(1).captured()).unwrap()), ["undersampled"]);
    assert_eq!(ids(&check(host(2).captured()).unwrap()), [""; 0]);
    assert_eq!(ids(&check(host(1).vcd()).unwrap()), [""; 0]);
}

#[test]
fn a_period_of_zero_makes_a_capture_exact() {
    let report = check_as(Host::hello().captured(), &hd44780("6800-4bit"), &every(Time::ZERO));
    let report = assert_hello(report);
    assert!(report.extras.sample_period.is_none() && has_note(&report, "overridden"));
}

fn skewed(skews: &[(&str, i64)]) -> Result<Report> {
    let mut trace = TraceOptions::default();
    trace.skews = skews.iter().map(|&(role, ns)| (role.to_owned(), Time::from_ns(ns))).collect();
    check_as(Host::hello().vcd(), &hd44780("6800-4bit"), &trace)
}

#[test]
fn a_skew_moves_one_pin_against_the_others() {
    // RS leads E by 3 us, and tAS is 40 ns.
    let slack = |skews| skewed(skews).unwrap().rule("address_setup").unwrap().worst_slack;
    assert_eq!(slack(&[("rs", 2960)]), Some(Time::ZERO));
    assert_eq!(slack(&[("rs", 2000), ("e", -961)]), Some(Time::from_ns(-1)));
    assert_eq!(slack(&[("E", 500)]), Some(Time::from_ns(3460)));
}

#[test]
fn one_skew_on_every_pin_changes_no_slack() {
    assert_hello(skewed(&[("rs", 900_000), ("e", 900_000), ("db", 900_000)]));
}

#[test]
fn a_bad_skew_is_refused() {
    assert_refused(skewed(&[("rs", 1), ("rs", 2)]), "given twice");
    assert_refused(skewed(&[("rs", 1_000_001)]), "out of range");
    assert_refused(skewed(&[("sclk", 1)]), "unknown pin");
}
