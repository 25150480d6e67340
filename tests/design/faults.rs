//! Each planted fault is named, with its cure in the design's clocks.

use crate::*;

fn with_fault(fault: u32) -> Value {
    fails(&format!("{WRITER} --for 35ms --tie fault={fault}"))
}

#[test]
fn rs_changing_with_e_misses_the_address_setup_at_any_clock() {
    let report = with_fault(1);
    assert_eq!(errors(&report), ["address_setup"]);
    assert_eq!(slack_ps(&report, "address_setup"), -40_000);
    assert_says(&finding(&report, "address_setup")["help"], "1 more clock at 10 MHz");
    assert_eq!(report["max_clock_hz"], Value::Null);
    assert_says(&report["notes"], "no clock meets every rule: address_setup");
}

#[test]
fn a_short_e_misses_the_pulse_width() {
    let report = with_fault(2);
    assert_eq!(errors(&report), ["write_pulse"]);
    assert_eq!(slack_ps(&report, "write_pulse"), -30_000);
    assert_eq!(
        finding(&report, "write_pulse")["help"],
        "hold the strobe 1 more clock at 10 MHz, or clock the design at 8.695 MHz or less"
    );
}

#[test]
fn a_missing_power_on_wait_is_named() {
    assert_eq!(errors(&with_fault(3))[0], "power_on");
}

#[test]
fn a_short_wait_after_clear_loses_the_first_characters() {
    let report = with_fault(4);
    assert_eq!(errors(&report), ["busy"]);
    assert_ne!(first_line(&report), "0123456789abcdef");
}

#[test]
fn a_design_that_polls_the_busy_flag_works() {
    let report = passes(POLLER);
    assert!(report["reads"].as_u64().unwrap() > 1500, "it polls all through Clear's 1.52 ms");
}

#[test]
fn an_early_read_is_named_with_the_time_that_it_lacks() {
    let report = fails(&format!("{POLLER} --tie sample_after=2"));
    assert_eq!(slack_ps(&report, "read_access"), -60_000);
    assert_says(&finding(&report, "read_access")["help"], "wait 2 more clocks at 20 MHz");
}

#[test]
fn a_late_read_is_named_with_the_time_by_which_the_data_has_gone() {
    // E falls 10 clocks after it rises, and the chip holds its data for 5 ns more.
    passes(&format!("{POLLER} --tie sample_after=10"));
    let report = fails(&format!("{POLLER} --tie sample_after=13"));
    assert_eq!(report["writes"], 0, "the pull-up on DB7 reads as busy");
    assert_eq!(slack_ps(&report, "read_hold"), -145_000);
    assert_says(&finding(&report, "read_hold")["message"], "150 ns after its end");
    assert_eq!(report["max_clock_hz"], Value::Null);
}

#[test]
fn a_bus_that_is_driven_during_a_read_is_contention_at_any_clock() {
    let report = fails(&format!("{POLLER} --tie drives_reads=1"));
    assert_eq!(errors(&report)[0], "contention");
    assert_eq!(report["max_clock_hz"], Value::Null);
    assert_says(&report["notes"], "no clock meets every rule: contention");
}
