use lcdsim_bfm::pins::Pin::{Db, E, Rs};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Report};

use crate::assert_says;
use crate::common::ids;
use crate::host::{Host, setup};

/// Writes `AB`, with A latched `us` after the latch of `command`.
fn write_after(setup: &Setup, command: u8, us: i64) -> Report {
    let mut host = Host::new(setup);
    host.command(0x0C).wait_us(100).command(command).wait_us(us - 3);
    host.data(b'A').wait_us(3000).data(b'B');
    host.finish()
}

#[test]
fn no_wait_after_clear_loses_the_first_characters() {
    for chip in ["ml9041", "hd44780"] {
        for slow in [0x01, 0x02, 0x03] {
            let report = write_after(&setup(chip, "6800"), slow, 1519);
            assert_eq!(ids(&report), ["busy", "no_wait_after_clear"]);
            assert_says(&report, "no_wait_after_clear", "data 0x41 came 1.519 ms after");
            assert_eq!(report.text(), ["B"]);
            assert!(write_after(&setup(chip, "6800"), slow, 1521).findings.is_empty());
        }
    }
}

#[test]
fn any_other_instruction_takes_37_us() {
    let setup = setup("ml9041", "6800");
    assert_eq!(ids(&write_after(&setup, 0x06, 36)), ["busy"]);
    assert_eq!(write_after(&setup, 0x06, 38).text(), ["AB"]);
}

/// At 190 kHz, 37 us become 52.6 us.
#[test]
fn a_wait_that_only_a_typical_oscillator_allows_is_named() {
    let mut options = Options::new("hd44780", "6800");
    options.osc = Some("190kHz".parse().unwrap());
    let slow = Setup::new(&options).unwrap();
    assert_eq!(ids(&write_after(&slow, 0x06, 36)), ["busy"]);
    assert_eq!(ids(&write_after(&slow, 0x06, 52)), ["busy", "slow_oscillator"]);
    assert!(write_after(&slow, 0x06, 54).findings.is_empty());
    assert_says(&write_after(&slow, 0x01, 1600), "slow_oscillator", "at 190 kHz it takes 2.16 ms");
}

#[test]
fn no_wait_after_the_switch_leaves_the_function_setting_lost() {
    let mut host = Host::new(&setup("hd44780", "6800"));
    host.command(0x20).command(0x20).command(0x80);
    let report = host.finish();
    assert_says(&report, "no_wait_after_switch", "one line and not two");
    assert_eq!(report.state["lines"], "1");
}

#[test]
fn a_later_function_setting_is_not_the_switch() {
    let mut host = Host::new(&setup("hd44780", "6800-4bit"));
    host.slow_nibbles(&[2]).command(0x28).command(0x0C);
    assert_eq!(ids(&host.finish()), ["busy"]);
}

#[test]
fn cgram_written_too_fast_is_named() {
    let after_a_row = |rs| {
        let mut host = Host::new(&setup("hd44780", "6800"));
        host.command(0x40).wait_us(40).data(0x1F).strobe(rs, 0, 0x11);
        host.finish()
    };
    assert_eq!(ids(&after_a_row(1)), ["busy", "cgram_too_fast"]);
    assert_says(&after_a_row(1), "cgram_too_fast", "data 0x11 came after 3 us");
    assert_eq!(ids(&after_a_row(0)), ["busy"]);
}

#[test]
fn the_4_bit_bus_has_the_same_diagnoses() {
    let switched = || {
        let mut host = Host::new(&setup("hd44780", "6800-4bit"));
        host.strobe(0, 0, 2);
        host
    };
    let mut host = switched();
    host.command(0x28);
    assert_eq!(ids(&host.finish()), ["busy", "no_wait_after_switch"]);
    for (command, id) in [(0x01, "no_wait_after_clear"), (0x40, "cgram_too_fast")] {
        let mut host = switched();
        host.wait_us(100).command(command).data(0x1F);
        assert_eq!(ids(&host.finish()), ["busy", id]);
    }
}

#[test]
fn a_strobe_that_was_optimised_too_far_is_named() {
    let host = || Host::new(&setup("hd44780", "6800"));
    let mut short = host();
    short.set(0, &[(Db, 0x0C)]).set(1000, &[(E, 1)]).set(449, &[(E, 0)]);
    assert_eq!(ids(&short.finish()), ["write_pulse"]);
    let mut with_e = host();
    with_e.command(0x0C).wait_us(50).set(0, &[(Rs, 1), (Db, 0x41), (E, 1)]);
    with_e.set(1000, &[(Rs, 0), (Db, 0), (E, 0)]);
    assert_eq!(ids(&with_e.finish()), ["address_setup", "address_hold", "data_hold"]);
}

#[test]
fn an_e_that_never_falls_is_named() {
    let mut host = Host::new(&setup("hd44780", "6800"));
    host.set(0, &[(Db, 0x0C)]).set(1000, &[(E, 1)]);
    assert_says(&host.finish(), "stuck_strobe", "E never falls");
}
