//! The display RAM and its address counters.

use lcdsim_bfm::transfer::Answer;

use super::{run, run_lit, vector};
use crate::checks::{assert_clean, assert_facts, assert_warns, lit};
use crate::common::ids;
use crate::rig::{Model, Recording, assert_refused};

#[test]
fn a_words_highest_bit_is_its_leftmost_dot() {
    assert_eq!(lit(&run_lit(2, "x 2; y 3; write 0x81 0x40")), [(16, 3), (23, 3), (25, 3)]);
    assert_eq!(lit(&run_lit(2, "control 8 six_bit; x 9; write 0xE1")), [(54, 0), (59, 0)]);
}

#[test]
fn a_write_replaces_its_own_word_and_no_other() {
    let text = "write 0xFF 0xFF; control 8 six_bit; x 1; write 0xCA; x 0; read ram 0x3F 0x0A
        control 8; x 0; read ram 0xFC 0xAF";
    assert_clean(&run_lit(1, text));
}

#[test]
fn x_address_7_has_four_dots() {
    let report = run_lit(4, "x 7; write 0x9F; x 7; y 0; read ram 0x90");
    assert_clean(&report);
    assert_eq!(lit(&report), [(56, 0), (59, 0)]);
    assert!(report.assumptions[0].contains("X address 7"));
    assert!(run(4, "write 1; x 0; read ram 1").assumptions.is_empty());
}

#[test]
fn the_01_keeps_60_dots_and_shows_56() {
    let report = run_lit(1, "control 8 six_bit; x 9; write 0x1F; x 9; y 0; read ram 0x1F");
    assert_clean(&report);
    assert_eq!(lit(&report), [(55, 0)]);
    assert_eq!(report.screen.size().to_string(), "56x10");
    assert_eq!(run(2, "x 0").screen.size().to_string(), "60x10");
}

#[test]
fn the_counters_carry_into_each_other_at_the_end_of_their_ranges() {
    for (version, control, (x, y), next) in [
        (1, "8", (5, 0), "x=6 y=0"),
        (1, "8", (6, 0), "x=0 y=1"),
        (2, "8", (6, 0), "x=7 y=0"),
        (2, "8", (7, 7), "x=0 y=0"),
        (3, "9", (7, 7), "x=0 y=8"),
        (3, "9", (7, 8), "x=0 y=0"),
        (4, "10", (7, 9), "x=0 y=0"),
        (1, "8 six_bit", (8, 2), "x=9 y=2"),
        (1, "8 six_bit", (9, 2), "x=0 y=3"),
        (1, "8 y_first", (2, 6), "x=2 y=7"),
        (1, "8 y_first", (2, 7), "x=3 y=0"),
        (1, "10 y_first", (6, 9), "x=0 y=0"),
        // Spare lines do not carry.
        (1, "8 y_first", (2, 8), "x=2 y=9"),
        (1, "8 y_first", (2, 9), "x=2 y=0"),
    ] {
        let write = format!("control {control}; x {x}; y {y}; write 0x30");
        let report = run_lit(version, &format!("{write}; x {x}; y {y}; read ram 0x30"));
        assert_clean(&report);
        assert_facts(&report, next);
        assert_facts(&run_lit(version, &write), next);
    }
}

#[test]
fn a_run_that_uses_a_line_beyond_the_duty_says_so() {
    for (duty, y, is_spare) in [(8, 7, false), (8, 8, true), (9, 8, false), (9, 9, true)] {
        let report = run(1, &format!("control {duty}; y {y}; write 1"));
        assert_eq!(report.assumptions.iter().any(|text| text.contains("spare RAM")), is_spare);
    }
}

#[test]
fn the_waveforms_address_has_y_above_x() {
    assert_eq!(Recording::of(&vector(1, "x 2; y 3")).addresses.last(), Some(&0x0302));
}

#[test]
fn an_address_outside_the_ram_is_warned_of_and_reaches_nothing() {
    assert_warns(&run(1, "x 7"), "invalid_address", "ends at 6");
    assert_warns(&run(2, "x 8"), "invalid_address", "ends at 7");
    assert_warns(&run(1, "command 0xC3 data 10"), "invalid_address", "Y address 10");
    for address in ["control 8 six_bit; x 7; control 8", "command 0xC3 data 10"] {
        let report = run_lit(1, &format!("write 0; {address}; write 0xFF; read ram _"));
        assert_eq!((ids(&report), lit(&report)), (vec!["invalid_address"], vec![]));
        assert!(report.findings[0].count >= 2);
    }
    assert_facts(&run(1, "x 7; y 2; write 1"), "x=7 y=2");
}

#[test]
fn unwritten_ram_reads_as_0_with_a_warning() {
    assert_warns(&run_lit(1, "write 0xFF; read ram 0"), "unwritten_read", "X 1, Y 0");
}

#[test]
fn the_dummy_read_option_puts_an_undefined_byte_first() {
    let start = "set dummy_read on; write 0x12 0x34; x 0";
    assert_clean(&run_lit(1, &format!("{start}; command 0xE1 read _ 0x12 0x34; read keys 0 0x20")));
    assert_clean(&run_lit(1, &format!("{start}; read ram 0x12 0x34")));
    assert_eq!(ids(&run_lit(1, &format!("{start}; command 0xE1 read 0x12"))), ["mismatch"]);
    assert_eq!(Recording::of(&vector(1, &format!("{start}; read ram _"))).values()[6], 0xED);
}

#[test]
fn a_late_capture_promises_only_what_it_has_seen_written() {
    let mut model = Model::new("ml9092", "serial", true);
    let read_origin = |model: &mut Model| {
        model.write(&[0xC2, 0]);
        model.write(&[0xC3, 0]);
        model.read(&[0xE1])
    };
    assert_eq!(model.read(&[0xE1]).defined, 0);
    model.write(&[0xC3, 0]);
    model.write(&[0xC1, 0xFF]);
    assert_eq!([model.fact("y"), model.fact("display")], ["unknown", "on"]);
    assert_eq!(read_origin(&mut model).defined, 0);
    model.write(&[0xC2, 0]);
    model.write(&[0xC1, 0x5A]);
    assert_eq!(read_origin(&mut model), Answer::exactly(0x5A));
    model.chip.finish(model.now, &mut model.log);
    assert_eq!(model.found(), [""; 0]);
}

#[test]
fn print_draws_a_character_in_each_six_bit_word() {
    let stem = (0..6).map(|y| (54, y));
    let l = Vec::from_iter(stem.chain((54..59).map(|x| (x, 6))));
    assert_eq!(lit(&run_lit(2, "control 8 six_bit; print 9 \"L\"")), l);
    assert_refused(&vector(2, "print 8 \"abc\""), "1 to 2");
    assert_refused(&vector(2, "print 0 \"\u{1F600}\""), "the font has no");
}
