//! Each figure of each AC table.

use std::collections::BTreeSet;

use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Time, chips};

use crate::rig::{assert_refused, parse};

/// `rows` has each of the bus's limits, as `rule>=time` or `rule<=time`.
#[track_caller]
fn assert_limits(chip: &str, bus: &str, rows: &[&str]) {
    let setup = Setup::new(&Options::new(chip, bus)).unwrap();
    let actual = setup.limits.iter().flat_map(|limit| {
        let bounds = [(">", limit.min), ("<", limit.max)].into_iter();
        bounds.filter_map(|(sign, time)| Some((format!("{}{sign}", limit.rule), time?)))
    });
    let expected = rows.iter().flat_map(|rows| rows.split_whitespace()).map(|row| {
        let (bound, time) = row.split_once('=').unwrap();
        (bound.to_owned(), time.parse::<Time>().unwrap())
    });
    assert_eq!(BTreeSet::from_iter(actual), BTreeSet::from_iter(expected), "{chip} {bus}");
}

#[test]
fn the_ml9092_has_its_datasheets_figures() {
    let all = "clock_cycle>=500ns clock_high>=200ns clock_low>=200ns select_gap>=100ns
        select_setup>=30ns select_hold>=150ns data_setup>=50ns data_hold>=50ns read_access<=100ns
        read_release<=100ns reset_pulse>=2us reset_recovery>=10us osc_cycle>=1612ns
        osc_cycle<=3389ns osc_high>=645ns osc_low>=645ns encoder_a_to_b>=950us
        encoder_b_to_a>=950us encoder_hold>=950us";
    assert_limits("ml9092-01", "serial", &[all, "pwm_write_cycle>=5ms"]);
    assert_limits("ml9092-02", "serial", &[all]);
    assert_limits("ml9092-03", "serial", &[all]);
    assert_limits("ml9092-04", "serial", &[all, "pwm_write_cycle>=5ms"]);
}

#[test]
fn one_file_suits_every_ml9092_and_each_takes_its_own_rows() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let printed = chips::find("ml9092-02").unwrap().table;
    std::fs::write(&file, printed.replace("\"5ms\"", "\"6ms\"")).unwrap();
    for (version, has_pwm) in [(1, true), (2, false), (3, false), (4, true)] {
        let mut options = Options::new(&format!("ml9092-0{version}"), "serial");
        options.table = Some(file.path().to_owned());
        let Setup { limits, table, .. } = Setup::new(&options).unwrap();
        let cycle = limits.get(Rule::PwmWriteCycle).and_then(|limit| limit.min);
        assert_eq!(cycle, has_pwm.then_some(Time::from_ms(6)));
        assert_eq!(table.not_checked_on("serial").any(|row| row.symbol == "PWM"), has_pwm);
    }
}

#[test]
fn the_ml2002_has_its_datasheets_figures() {
    let all = "clock_cycle>=4us clock_pause<=1ms clock_high>=400ns clock_low>=400ns
        data_pulse>=400ns osc_high>=400ns osc_low>=400ns";
    assert_limits("ml2002", "slave", &[all, "load_pulse>=400ns"]);
    assert_limits("ml2002", "mls2", &[all]);
    assert_limits("ml2002", "mls4", &[all]);
}

#[test]
fn the_supply_and_the_oscillator_keep_to_their_operating_ranges() {
    for (header, [below, lowest, highest, above]) in [
        ("chip ml9092\nvdd", ["4.499", "4.5", "5.5", "5.501"]),
        ("chip ml9092\nosc", ["209kHz", "210kHz", "445kHz", "446kHz"]),
        ("chip ml2002\nvdd", ["2.499", "2.5", "6.0", "6.001"]),
        ("chip ml2002\nosc", ["20kHz", "21kHz", "48kHz", "49kHz"]),
    ] {
        let vector = |value| format!("{header} {value}\nreset");
        assert!(parse(&vector(lowest)).is_ok() && parse(&vector(highest)).is_ok(), "{header}");
        assert_refused(&vector(below), "out of range");
        assert_refused(&vector(above), "out of range");
    }
}
