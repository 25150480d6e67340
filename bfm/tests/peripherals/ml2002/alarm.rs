//! The alarms, their flag and INT.

use lcdsim_bfm::Time;
use lcdsim_bfm::pins::Pin;

use super::{run, vector};
use crate::checks::{assert_clean, assert_facts};
use crate::rig::{Model, Recording};

const MINUTE: i64 = 60;
const HOUR: i64 = 3600;
const DAY: i64 = 86_400;

/// The edges of INT, counted from the start of the clock at 00:00:10 on Monday, 1 January 2024.
fn interrupts(alarms: &str, wait: &str) -> Vec<Time> {
    let text = format!("date 2024 1 1; time 0 0 10; {alarms}; clock start interrupt; wait {wait}");
    let recording = Recording::of(&vector("mls2", &text));
    let midnight = recording.transfers.last().unwrap().at - Time::from_secs(10);
    recording.edges(Pin::Int, 0).into_iter().map(|edge| edge - midnight).collect()
}

#[test]
fn int_is_high_for_as_long_as_every_enabled_alarm_matches() {
    for (alarms, wait, start, length) in [
        ("alarm minute 5", "1h", 5 * MINUTE, MINUTE),
        ("alarm hour 7", "1d", 7 * HOUR, HOUR),
        ("alarm day 3", "30d", 2 * DAY, DAY),
        ("alarm weekday 0", "7d", 6 * DAY, DAY),
        ("alarm day 2; alarm hour 1; alarm minute 59", "30d", DAY + HOUR + 59 * MINUTE, MINUTE),
        // The year's first Friday the 13th is in September.
        ("alarm day 13; alarm weekday 5", "300d", 256 * DAY, DAY),
    ] {
        assert_eq!(interrupts(alarms, wait), [start, start + length].map(Time::from_secs));
    }
}

#[test]
fn an_alarm_that_is_off_or_impossible_never_rings() {
    assert_eq!(interrupts("alarm off", "365d"), []);
    assert_eq!(interrupts("clock write 9 0x24", "365d"), []);
}

#[test]
fn int_jumps_to_its_next_change_and_rests_while_it_cannot_change() {
    for (status, next) in
        [(0b110, Time::from_secs(7 * HOUR)), (0b100, Time::NEVER), (7, Time::NEVER)]
    {
        let mut model = Model::new("ml2002", "mls4", false);
        model.write(&[0x2C, 9, 7]);
        model.write(&[0x2C, 0, status]);
        assert_eq!(model.chip.outputs(Time::from_secs(1)).next_change, next);
    }
}

#[test]
fn the_flag_is_set_without_aie_and_int_is_not() {
    let report = run("mls4", "alarm minute 1; clock start; wait 61s; clock read 0 0b100");
    assert_clean(&report);
    assert_facts(&report, "alarm_flag=on alarm_interrupt=off int=0 minute_alarm=1 hour_alarm=off");
    assert!(!report.assumptions.iter().any(|reading| reading.contains("INT")));
    assert!(run("mls4", "clock stop interrupt").assumptions[1].contains("INT"));
}

#[test]
fn writing_0_clears_the_flag_until_the_next_match_and_writing_1_leaves_it() {
    let start = "alarm minute 1; clock start interrupt clear; wait 70.5s; clock start interrupt
        expect int 1; clock start interrupt clear; clock start interrupt; clock read 0 0b010";
    for (wait, int) in [("49s", 0), ("3589s", 0), ("3590s", 1), ("1h", 1)] {
        assert_clean(&run("mls4", &format!("{start}; wait {wait}; expect int {int}")));
    }
}

#[test]
fn disabling_the_alarm_or_moving_the_time_ends_the_match() {
    let start = "time 0 1 0; alarm minute 1; expect alarm_flag on";
    for (change, flag) in [
        ("alarm off", "off"),
        ("time 0 2 0", "off"),
        ("clock stop clear; time 0 1 30", "off"),
        ("clock stop clear; alarm off; alarm minute 1", "on"),
    ] {
        assert_clean(&run("mls4", &format!("{start}; {change}; expect alarm_flag {flag}")));
    }
}

#[test]
fn watching_int_changes_nothing() {
    let states = [false, true].map(|watches| {
        let mut model = Model::new("ml2002", "mls4", false);
        [[8, 0], [11, 0], [0, 0b010]]
            .iter()
            .for_each(|&[at, value]| model.write(&[0x2C, at, value]));
        let end = Time::from_secs(70 * DAY + 30);
        while watches && model.now < end {
            model.now = model.chip.outputs(model.now).next_change;
        }
        model.chip.state(end)
    });
    assert_eq!(states[0], states[1]);
}
