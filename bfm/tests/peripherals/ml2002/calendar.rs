//! The clock's counters.

use lcdsim_bfm::{Report, Time};

use super::run;
use crate::checks::{assert_clean, assert_facts, assert_warns};
use crate::rig::Model;

fn after(start: &str, wait: &str) -> Report {
    run("mls4", &format!("{start}; clock start; wait {wait}"))
}

#[test]
fn the_last_second_of_a_day_carries_through_the_calendar() {
    for (date, next) in [
        ("2023 1 30", "date=2023-01-31 weekday=2"),
        ("2023 1 31", "date=2023-02-01 weekday=3"),
        ("2023 2 28", "date=2023-03-01"),
        ("2024 2 28", "date=2024-02-29"),
        ("2024 2 29", "date=2024-03-01"),
        ("2000 2 28", "date=2000-02-29"),
        ("2100 2 28", "date=2100-03-01"),
        ("2023 9 30", "date=2023-10-01 weekday=0"),
        ("2029 12 31", "date=2030-01-01"),
        ("2099 12 31", "date=2100-01-01"),
        ("2199 12 31", "date=2000-01-01"),
    ] {
        let report = after(&format!("date {date}; time 23 59 59"), "1s");
        assert_clean(&report);
        assert_facts(&report, &format!("time=00:00:00 clock=running {next}"));
        let assumes = report.assumptions.iter().any(|reading| reading.contains("2100"));
        assert_eq!(assumes, date == "2100 2 28", "{date}");
    }
}

#[test]
fn only_a_count_out_of_28_february_2100_assumes_that_years_length() {
    assert_eq!(after("date 2100 2 27", "1d").assumptions.len(), 2);
    assert_eq!(after("date 2100 2 27", "2d").assumptions.len(), 3);
    assert_eq!(after("date 2100 3 1", "73048d").assumptions.len(), 2);
}

#[test]
fn centuries_pass_in_one_step() {
    let start = "date 2001 9 9; time 1 46 40";
    assert_facts(&after(start, "365d"), "date=2002-09-09 time=01:46:40 weekday=1");
    // From second 1,000,000,000 of Unix time to second 5,000,000,000.
    assert_facts(&after(start, "4000000000s"), "date=2128-06-11 time=08:53:20 weekday=5");
}

#[test]
fn reads_give_bcd_and_the_century_bit() {
    let text = "date 2099 12 31; time 23 59 59; clock start; wait 11h; wait 11.5s
        clock read 0 0 0x10 0x00 0x11 0x01 5 0x81 0x00";
    assert_clean(&run("mls2", text));
}

#[test]
fn a_second_is_32768_cycles_from_the_start_and_stop_holds_the_count() {
    let text = "wait 0.7s; clock start; wait 0.5s; clock start; wait 0.499s; expect time 00:00:00
        wait 1ms; expect time 00:00:01; wait 0.9s; clock stop; wait 1h; expect clock stopped
        clock start; wait 0.9s; expect time 00:00:01; wait 0.1s; expect time 00:00:02";
    assert_clean(&run("mls2", text));
    assert_facts(&after("osc 32kHz", "1024s"), "time=00:16:40");
}

#[test]
fn a_write_while_the_clock_runs_counts_on_from_the_new_value() {
    let text = "clock start; wait 90.5s; clock write 1 0x58; wait 2.6s";
    assert_facts(&run("mls4", text), "time=00:02:01");
}

#[test]
fn each_register_keeps_only_its_own_bits() {
    let kept = [0x03, 0x7F, 0x7F, 0x3F, 0x3F, 0x07, 0x9F, 0xFF, 0xFF, 0xFF, 0xBF, 0x87];
    let mut model = Model::new("ml2002", "mls4", false);
    for (address, kept) in (0..).zip(kept) {
        model.write(&[0x2C, address, 0xFF]);
        assert_eq!(model.read(&[0x2B, address]).value, kept, "{address}");
    }
}

#[test]
fn a_value_outside_a_registers_range_is_warned_of() {
    let last = [0x59, 0x59, 0x23, 0x31, 6, 0x92, 0x99, 0x59, 0x23, 0x31, 6];
    let beyond = [0x60, 0x1A, 0x24, 0x32, 7, 0x93, 0xA0, 0x60, 0x24, 0x32, 7];
    for (address, (last, beyond)) in (1..).zip(last.into_iter().zip(beyond)) {
        assert_clean(&run("mls4", &format!("clock write {address} {last}")));
        let report = run("mls4", &format!("clock write {address} {beyond}"));
        assert_warns(&report, "invalid_setting", "in BCD");
    }
    assert_warns(&run("mls4", "clock write 4 0"), "invalid_setting", "days register takes 1 to 31");
    assert_clean(&run("mls4", "clock write 10 0x80"));
}

#[test]
fn midnight_on_a_date_that_does_not_exist_is_warned_of() {
    assert_clean(&after("time 23 59 58", "1s"));
    for (date, next) in [
        ("nop", "date=2000-01-01"),
        ("clock write 4 0x15", "date=2000-01-16"),
        ("date 2023 2 1; clock write 4 0x29", "date=2023-03-01"),
    ] {
        let report = after(&format!("{date}; time 23 59 59"), "1s");
        assert_warns(&report, "invalid_date", "does not exist");
        assert!(report.assumptions.last().unwrap().contains("nearest"));
        assert_facts(&report, next);
    }
}

#[test]
fn a_late_capture_promises_a_register_once_all_that_it_rests_on_was_written() {
    let mut model = Model::new("ml2002", "mls2", true);
    for written in 0..12 {
        model.write(&[0x2C, written, 1]);
        let known = [0, 1, 8, 11].map(|address| model.read(&[0x2B, address]).defined == 0xFF);
        assert_eq!(known, [written == 11, written >= 7, written >= 8, written == 11]);
    }
}

#[test]
fn what_the_clock_counts_depends_on_the_pace_once_it_has_run() {
    let mut model = Model::new("ml2002", "mls2", false);
    for (status, timed) in [(1, false), (0, true), (1, true)] {
        model.write(&[0x2C, 0, status]);
        let time = model.chip.state(Time::ZERO).into_iter().find(|fact| fact.name == "time");
        assert_eq!([model.read(&[0x2B, 1]).timed, time.unwrap().timed], [timed; 2]);
    }
}
