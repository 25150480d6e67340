//! The key scanner. At 307.2 kHz a scan takes exactly 10 ms, or 5 ms with `fast_scan`.

use lcdsim_bfm::Time;
use lcdsim_bfm::pins::{Pin, Pins};

use super::{run, vector};
use crate::checks::{assert_clean, assert_facts, assert_warns};
use crate::common::ids;
use crate::rig::{Model, Recording, assert_refused};

/// The edges of KREQ, counted from the first press of SW00.
fn requests(text: &str) -> Vec<Time> {
    let recording = Recording::of(&vector(4, &format!("osc 307.2kHz; {text}")));
    let pressed = recording.edges(Pin::Keys, 0)[0];
    recording.edges(Pin::Kreq, 0).into_iter().map(|edge| edge - pressed).collect()
}

#[test]
fn kreq_follows_a_key_by_two_scans() {
    let tap = "press 0 0; wait 30ms; release 0 0; wait 30ms";
    assert_eq!(requests(&format!("x 0; {tap}")), [20, 50].map(Time::from_ms));
    assert_eq!(requests(&format!("control 8 fast_scan; {tap}")), [10, 40].map(Time::from_ms));
    assert_eq!(requests(&format!("standby; {tap}")), [20, 50].map(Time::from_ms));
}

#[test]
fn a_press_or_a_gap_shorter_than_two_scans_is_absorbed() {
    assert_eq!(requests("x 0; press 0 0; wait 19.999ms; release 0 0; wait 50ms"), []);
    let gap = "x 0; press 0 0; wait 30ms; release 0 0; wait 19ms; press 1 1; wait 50ms";
    assert_eq!(requests(gap), [Time::from_ms(20)]);
}

#[test]
fn a_second_key_neither_delays_kreq_nor_ends_it() {
    let text = "x 0; press 0 0; wait 5ms; press 1 1; wait 25ms; release 0 0; wait 30ms
        release 1 1; wait 5ms; turn cw 1; read encoder 1; wait 30ms";
    assert_eq!(requests(text), [20, 80].map(Time::from_ms));
}

#[test]
fn rows_are_numbered_and_wrap_and_start_again_with_each_frame() {
    let five = "press 0 4; press 4 0; wait 21ms; read keys 0x10 0x20 0x40 0x60 0x81 0x10 0x20
        read keys 0x10; expect kreq 1";
    let six = "press 0 3; press 5 1; wait 21ms; read keys 0x08 0x20 0x40 0x60 0x80 0xA2 0x08";
    for (version, text) in [(1, five), (2, six), (3, six), (4, five)] {
        assert_clean(&run(version, text));
    }
    assert_facts(&run(2, "x 0; press 5 1; wait 21ms"), "keys=SW51");
}

#[test]
fn a_key_that_has_not_settled_reads_as_undefined() {
    let start = "press 1 0; wait 21ms; press 0 0; release 1 0; wait 19ms";
    assert_facts(&run(1, &format!("x 0; {start}")), "keys=SW10");
    assert_eq!(ids(&run(1, &format!("{start}; read keys 0"))), ["mismatch"]);
    assert_clean(&run(1, &format!("{start}; read keys _ _ 0x40; wait 2ms; read keys 1 0x20")));
}

#[test]
fn keys_that_the_run_does_not_show_read_as_undefined_under_their_row_number() {
    for (chip, defined) in [("ml9092-01", 0xE0), ("ml9092-02", 0xF0)] {
        let mut model = Model::new(chip, "serial", false);
        model.stimulate(Pins::FLOATING);
        let answer = model.read(&[0xE0]);
        assert_eq!((answer.value, answer.defined, answer.timed), (0, defined, false));
    }
}

#[test]
fn three_corners_of_a_rectangle_close_the_fourth_unless_there_are_diodes() {
    let corners = "press 0 0; press 0 2; press 1 0; wait 21ms";
    let report = run(1, &format!("{corners}; press 4 4; read keys 0x05 0x25"));
    assert_warns(&report, "ghost_key", "SW00 SW02 SW10 make SW12");
    assert_eq!(report.findings[0].count, 1);
    assert_clean(&run(1, &format!("set key_diodes on; {corners}; read keys 0x05 0x21")));
    assert_clean(&run(1, "press 0 0; press 0 1; press 1 2; wait 21ms; read keys 0x03 0x24"));
}

#[test]
fn ghosts_spread_along_a_chain_of_rows() {
    let chain = "press 0 0; press 3 0; press 3 1; press 2 1; press 2 2; press 1 2; press 1 3";
    let report = run(2, &format!("{chain}; wait 21ms; read keys 0x0F 0x2F 0x4F 0x6F 0x80"));
    assert_eq!(ids(&report), ["ghost_key"]);
}

#[test]
fn reset_clears_the_keys_and_a_held_one_is_found_again() {
    let text = "x 0; press 2 2; wait 21ms; reset; wait 19ms; expect kreq 0; expect keys none
        wait 2ms; expect kreq 1; read keys 0 0x20 0x44";
    assert_clean(&run(1, text));
}

#[test]
fn nothing_is_scanned_while_the_reset_pin_is_low() {
    let mut model = Model::new("ml9092", "serial", false);
    model.stimulate(Pins::FLOATING.with(Pin::Keys, 1).with(Pin::ResN, 0));
    model.now = Time::from_secs(1);
    assert_eq!(model.fact("kreq"), "0");
}

#[test]
fn there_are_no_keys_with_kps_low_or_outside_the_matrix() {
    assert_warns(&run(1, "set kps low; read keys _"), "keys_or_ports", "KPS is low");
    assert_refused(&vector(1, "set kps low; press 0 0"), "no keys");
    assert_refused(&vector(1, "press 5 0"), "4");
    assert_refused(&vector(2, "press 0 4"), "3");
}
