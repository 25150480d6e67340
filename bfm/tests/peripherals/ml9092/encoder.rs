//! The rotary encoder.

use lcdsim_bfm::Time;
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::transfer::Answer;

use super::{run, vector};
use crate::checks::{assert_clean, assert_facts, assert_warns};
use crate::common::ids;
use crate::rig::{Model, Recording};

/// A model that has seen these levels of A and B, each this many microseconds after the last.
fn after(levels: &[(i64, u32, u32)]) -> Model {
    let mut model = Model::new("ml9092", "serial", false);
    for &(delay, a, b) in levels {
        model.now += Time::from_us(delay);
        model.stimulate(Pins::FLOATING.with(Pin::EncA, a).with(Pin::EncB, b));
    }
    model
}

#[test]
fn a_leads_when_turning_clockwise_and_the_edge_of_b_counts() {
    let recording = Recording::of(&vector(1, "x 0; turn cw 2"));
    let (a, b) = (recording.edges(Pin::EncA, 0), recording.edges(Pin::EncB, 0));
    assert_eq!([b[0], a[1], b[1]].map(|edge| edge - a[0]), [950, 1900, 2850].map(Time::from_us));
    assert_eq!(recording.edges(Pin::Kreq, 0), [b[0]]);
}

#[test]
fn the_count_is_twos_complement_and_a_read_clears_it_and_kreq() {
    let text = "turn cw 3; expect kreq 1; read encoder 3; expect kreq 0; read encoder 0
        turn cw 1; turn ccw 3; read encoder 0xFE; turn ccw 1; turn cw 1; expect kreq 1";
    let report = run(2, text);
    assert_clean(&report);
    assert!(report.assumptions[0].contains("lagging phase"));
}

#[test]
fn the_count_stops_at_7_and_at_minus_8() {
    assert_clean(&run(1, "x 0; turn cw 7; expect encoder 7; turn ccw 15"));
    for (turns, count) in [("cw 8", "7"), ("ccw 9", "-8"), ("cw 9; turn ccw 1", "6")] {
        let report = run(1, &format!("x 0; turn {turns}"));
        assert_warns(&report, "encoder_overflow", "a step is lost");
        assert_facts(&report, &format!("encoder={count}"));
    }
    assert_eq!(ids(&run(1, "turn ccw 8; read encoder 0xF8")), ["late_encoder_read"]);
}

#[test]
fn a_read_may_come_up_to_12_ms_after_the_first_step() {
    for (late, found) in [(Time::ZERO, &[][..]), (Time::TICK, &["late_encoder_read"])] {
        let mut model = after(&[(0, 0, 0), (1000, 1, 0), (1000, 1, 1), (1000, 0, 1), (1000, 0, 0)]);
        model.now += Time::from_ms(10) + late;
        assert_eq!(model.read(&[0xEA]), Answer::exactly(2));
        assert_eq!(model.found(), found);
    }
}

#[test]
fn each_interval_is_held_to_its_own_rule() {
    assert_eq!(after(&[(0, 0, 0), (1, 1, 0), (949, 1, 1)]).found(), ["encoder_a_to_b"]);
    assert_eq!(after(&[(0, 1, 1), (1, 1, 0), (949, 0, 0)]).found(), ["encoder_b_to_a"]);
    assert_eq!(after(&[(0, 0, 0), (1, 1, 0), (950, 1, 1), (949, 0, 1)]).found(), ["encoder_hold"]);
    assert_eq!(after(&[(0, 0, 0), (5000, 1, 1)]).found(), ["encoder_a_to_b"]);
}

#[test]
fn chatter_and_a_start_between_two_rests_count_nothing() {
    for levels in [&[(0, 0, 0), (1, 1, 0), (1, 0, 0), (1, 0, 0)][..], &[(0, 1, 0), (1, 1, 1)]] {
        let mut model = after(levels);
        assert_eq!((model.fact("kreq"), model.found()), ("0".to_owned(), vec![]));
    }
}

#[test]
fn standby_ignores_the_encoder_and_masks_its_request() {
    let text = "turn cw 1; standby; expect kreq 0; turn cw 3; display off; expect kreq 1
        read encoder 1";
    assert_clean(&run(3, text));
}

#[test]
fn a_count_is_undefined_unless_the_run_has_shown_all_of_it() {
    assert_eq!(after(&[]).read(&[0xEA]).defined, 0);
    let mut late = Model::new("ml9092", "serial", true);
    late.stimulate(Pins::driven(0, u64::MAX).with(Pin::ResN, 1));
    assert_eq!([late.read(&[0xEA]).defined, late.read(&[0xEA]).defined], [0, 0xFF]);
    assert_eq!(ids(&run(1, "read encoder 0 0")), ["mismatch", "extra_data"]);
}
