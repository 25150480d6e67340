//! The reported fastest clock is true.

use crate::*;

/// Re-runs a design at its fastest clock and a little above it, and gives that clock.
#[track_caller]
fn assert_true_limit(line: &str, parts_above: u64, rule: &str) -> u64 {
    let clock = line.split_whitespace().find(|word| word.ends_with("MHz")).unwrap();
    let at = |hertz| line.replace(clock, &format!("{hertz}Hz")) + " --no-clock-search";
    let fastest = sim(line).report()["max_clock_hz"].as_u64().unwrap();
    passes(&at(fastest));
    let over = fails(&at(fastest + fastest / parts_above));
    assert!(errors(&over).contains(&rule), "{:#}", over["findings"]);
    fastest
}

#[test]
fn a_pulse_of_two_clocks_allows_two_clocks_in_230_ns() {
    let line = format!("{WRITER} --until cdef --tie fault=2");
    assert_eq!(assert_true_limit(&line, 100_000, "write_pulse"), 8_695_652);
}

#[test]
fn a_passing_design_is_limited_by_its_tightest_wait() {
    // Clear takes 1.52 ms, and 16,003 clocks pass from its falling E to the next rising one.
    let line = format!("{WRITER} --until cdef");
    assert_eq!(assert_true_limit(&line, 1_000_000, "busy"), 10_528_289);
}

#[test]
fn a_missed_wait_is_cured_by_a_slower_clock() {
    let line = format!("{WRITER} --until cdef --tie fault=4 --for 2s");
    // 403 clocks must last 1.52 ms.
    assert_eq!(assert_true_limit(&line, 2000, "busy"), 265_131);
}

#[test]
fn the_instant_at_which_a_read_is_sampled_limits_the_clock() {
    // Four clocks must last the 160 ns of access time.
    let fastest = assert_true_limit(&format!("{POLLER} --tie sample_after=4"), 2000, "read_access");
    assert!((24_990_000..=25_000_000).contains(&fastest), "{fastest}");
}

#[test]
fn a_read_that_is_sampled_at_exactly_the_access_time_passes() {
    let line = format!("{POLLER} --tie sample_after=4 --no-clock-search");
    passes(&line.replace("20MHz", "25MHz"));
    // Four of these clocks are 1 ps short of 160 ns.
    assert_eq!(slack_ps(&fails(&line.replace("20MHz", "25000156Hz")), "read_access"), -1);
}
