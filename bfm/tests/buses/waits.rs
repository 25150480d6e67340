//! Power-on, reset and busy times.

use lcdsim_bfm::pins::Pin::*;
use lcdsim_bfm::{Frequency, PowerOn, Time};

use crate::common::ids;
use crate::wires::{Wires, errors, slack};

/// Writes a character on the ML9041's 8-bit bus, with E high for 500 ns from `at`.
fn write(wires: Wires, at: i64, character: u8) -> Wires {
    wires.set(at - 100, Db, character.into()).pulse(E, at, at + 500)
}

fn ml9041() -> Wires {
    Wires::new("ml9041", "6800", "5").starting(Rs, 1)
}

/// The first write completes at 1.5 us, so the chip is busy until 38.5 us.
fn second_write_at(at: i64) -> Wires {
    write(write(ml9041(), 1000, b'A'), at, b'B')
}

#[test]
fn busy_runs_from_the_completing_edge_to_the_next_start() {
    let report = second_write_at(38_500).judged();
    assert_eq!((slack(&report, "busy"), errors(&report)), (0, vec![]));
}

#[test]
fn an_instruction_is_dropped_only_if_the_chip_is_busy_at_its_latching_edge() {
    let kept = second_write_at(38_000).judged();
    assert_eq!((slack(&kept, "busy"), kept.text()[0].as_str()), (-500, "AB"));
    let dropped = second_write_at(37_999).judged();
    assert_eq!((errors(&dropped), dropped.text()[0].as_str()), (vec!["busy"], "A"));
}

#[test]
fn a_dropped_instruction_does_not_restart_the_busy_time() {
    let report = write(second_write_at(20_000), 38_500, b'C').judged();
    assert_eq!((report.finding("busy").unwrap().count, report.text()[0].as_str()), (1, "AC"));
}

#[test]
fn a_waived_wait_drops_nothing() {
    let mut wires = second_write_at(3000);
    (wires.options.waive, wires.options.power_on) = (vec!["busy".into(), "power_on".into()], None);
    let report = wires.judged();
    assert_eq!((report.passed(), report.text()[0].as_str()), (true, "AB"));
}

#[test]
fn busy_times_scale_with_the_oscillator() {
    let mut wires = second_write_at(75_500);
    assert_eq!(wires.judged().extras.slowest_osc, Some(Frequency::from_hz(135_000)));
    assert_eq!(second_write_at(10_000).judged().extras.slowest_osc, None);
    wires.options.osc = Some(Frequency::from_hz(135_000));
    assert_eq!(slack(&wires.judged(), "busy"), 0);
}

#[test]
fn a_busy_flag_that_reads_ready_is_believed() {
    let polled = |status| {
        let read =
            second_write_at(20_000).pulse(Rw, 9000, 11_000).set(9000, Rs, 0).set(11_000, Rs, 1);
        read.pulse(E, 10_000, 10_500).set(10_200, Db, status).judged()
    };
    let ready = polled(0x01);
    assert_eq!((errors(&ready), ready.text()[0].as_str()), (vec![], "AB"));
    assert_eq!((ready.rule("busy").unwrap().checked, ready.extras.slowest_osc), (1, None));
    assert_eq!(errors(&polled(0x81)), ["busy"]);
}

#[test]
fn a_busy_flag_that_is_set_again_takes_back_its_ready() {
    let reads = second_write_at(20_000).pulse(Rw, 9000, 13_000).pulse(Rs, 9000, 13_000);
    let ready = reads.pulse(E, 10_000, 10_500).set(10_200, Db, 0x01);
    assert_eq!(errors(&ready.pulse(E, 12_000, 12_500).set(12_200, Db, 0x81).judged()), ["busy"]);
}

#[test]
fn a_busy_flag_that_stays_set_is_a_slow_chip_and_not_a_mismatch() {
    let read = write(ml9041(), 1000, b'A').set(49_000, Rw, 1).set(49_000, Rs, 0);
    let report = read.pulse(E, 50_000, 50_500).set(50_200, Db, 0x80).judged();
    assert!(report.passed() && ids(&report).contains(&"slow_chip"));
}

#[test]
fn accesses_in_the_first_fifteen_milliseconds_are_lost() {
    let mut wires = write(write(ml9041(), 14_000_000, b'A'), 15_000_000, b'B');
    wires.options.power_on = None;
    let report = wires.judged();
    assert_eq!((slack(&report, "power_on"), report.text()[0].as_str()), (-1_000_000, "B"));
    wires.options.power_on = Some(PowerOn::At(Time::from_ms(-1)));
    assert_eq!(errors(&wires.judged()), [""; 0]);
}

/// Turns the ML9052's display on, with WR low for 100 ns from `at`.
fn display_on_at(at: i64) -> Wires {
    let mut wires = Wires::new("ml9052", "8080", "3.3").starting(Db, 0xAF).pulse(WrN, at, at + 100);
    wires.options.power_on = None;
    wires
}

#[test]
fn the_reset_pulse_and_its_recovery_are_measured() {
    let report = display_on_at(3500).pulse(ResN, 1000, 2200).judged();
    assert_eq!((slack(&report, "reset_pulse"), slack(&report, "reset_recovery")), (200, 300));
    assert!(!ids(&report).contains(&"no_reset"));
    let from_power_on = display_on_at(3500).starting(ResN, 0).set(900, ResN, 1).judged();
    assert_eq!(slack(&from_power_on, "reset_pulse"), -100);
}

#[test]
fn a_reset_pin_that_powers_up_low_is_not_judged_if_a_real_pulse_follows() {
    let brief = display_on_at(3500).starting(ResN, 0).set(10, ResN, 1);
    let report = brief.set(1000, ResN, 0).set(2200, ResN, 1).judged();
    assert_eq!((errors(&report), slack(&report, "reset_pulse")), (vec![], 200));
}

#[test]
fn a_reset_pin_that_is_never_driven_is_an_unknown_level() {
    assert_eq!(errors(&display_on_at(3500).unknown(0, ResN).judged()), ["unknown_level"]);
    assert_eq!(errors(&display_on_at(3500).float(0, ResN).judged()), ["unknown_level"]);
    let driven_later = display_on_at(3500).unknown(0, ResN).set(100, ResN, 1).judged();
    assert!(driven_later.passed() && ids(&driven_later).contains(&"no_reset"));
}

#[test]
fn a_transfer_during_reset_or_its_recovery_is_lost() {
    let during = display_on_at(1500).pulse(ResN, 1000, 3000).judged();
    assert_eq!((errors(&during), during.screen.on), (vec!["access_in_reset"], false));
    let after = display_on_at(3500).pulse(ResN, 1000, 3000).judged();
    assert_eq!((errors(&after), after.screen.on), (vec!["reset_recovery"], false));
}

#[test]
fn an_access_before_any_reset_is_a_warning() {
    let report = display_on_at(1000).judged();
    assert!(report.passed() && ids(&report).contains(&"no_reset"));
}

#[test]
fn an_external_clock_has_a_longest_cycle_too() {
    let clocked = |cycle: i64| {
        let wires = Wires::new("ml9092", "serial", "5").pulse(Osc, 1000, 1800);
        slack(&wires.pulse(Osc, 1000 + cycle, 1800 + cycle).judged(), "osc_cycle")
    };
    assert_eq!([1611, 1612, 3389, 3390].map(clocked), [-1, 0, 0, -1]);
}

#[test]
fn a_busy_finding_names_the_instruction_and_not_a_poll_since() {
    let polled =
        second_write_at(20_000).pulse(Rw, 9000, 11_000).set(9000, Rs, 0).set(11_000, Rs, 1);
    let polled = polled.pulse(E, 10_000, 10_500).set(10_200, Db, 0x81).judged();
    let unpolled = second_write_at(20_000).judged();
    assert_eq!(polled.finding("busy").unwrap().message, unpolled.finding("busy").unwrap().message);
}
