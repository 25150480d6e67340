//! The judge on the serial buses.

use lcdsim_bfm::pins::Pin::*;

use crate::common::ids;
use crate::wires::{Wires, errors, slack};

const DISPLAY_ON: u32 = 0xAF;

fn deselected(chip: &str, vdd: &str) -> Wires {
    Wires::new(chip, "serial", vdd).starting(CsN, 1)
}

/// One byte whose clock first falls at 2 us and last rises at 9.5 us.
fn one_byte(chip: &str, vdd: &str) -> Wires {
    deselected(chip, vdd).pulse(CsN, 1900, 9800).bits(2000, DISPLAY_ON, 8)
}

#[test]
fn each_rule_is_measured_between_its_own_edges() {
    let report = one_byte("ml9052", "3.3").pulse(Rs, 3000, 9100).set(9700, Rs, 1).judged();
    for (rule, measured, limit) in [
        ("clock_cycle", 1000, 250),
        ("clock_high", 500, 100),
        ("clock_low", 500, 100),
        ("data_setup", 500, 100),
        ("data_hold", 500, 100),
        ("address_setup", 400, 150),
        ("address_hold", 200, 150),
        ("select_setup", 600, 150),
        ("select_hold", 300, 150),
    ] {
        assert_eq!(slack(&report, rule), measured - limit, "{rule}");
    }
    assert!(report.screen.on && report.passed());
}

#[test]
fn select_setup_ends_at_the_first_falling_edge_on_the_ml9055a() {
    assert_eq!(slack(&one_byte("ml9055a", "1.8").judged(), "select_setup"), 100 - 60);
}

#[test]
fn the_address_matters_only_at_the_eighth_rising_edge() {
    let report = one_byte("ml9052", "3.3").pulse(Rs, 2500, 8500).judged();
    assert_eq!((report.rule("address_setup").unwrap().checked, report.passed()), (1, true));
}

#[test]
fn the_clock_is_not_checked_while_the_chip_is_deselected() {
    let report = one_byte("ml9052", "3.3").pulse(Sclk, 10_000, 10_001).judged();
    assert_eq!((report.rule("clock_low").unwrap().checked, report.passed()), (8, true));
}

#[test]
fn a_clock_edge_on_the_border_of_a_selection_has_no_setup_or_hold_time() {
    let report =
        deselected("ml9052", "3.3").pulse(CsN, 2500, 9500).bits(2000, DISPLAY_ON, 8).judged();
    assert_eq!((slack(&report, "select_setup"), slack(&report, "select_hold")), (-150, -150));
    assert_eq!(report.writes, 1);
}

#[test]
fn deselecting_drops_a_partial_byte() {
    let report = one_byte("ml9052", "3.3").pulse(CsN, 20_000, 25_000).bits(21_000, 0b101, 3);
    let report = report.pulse(CsN, 30_000, 40_000).bits(31_000, 0xAE, 8).judged();
    assert_eq!((report.writes, report.screen.on), (2, false));
    assert!(report.finding("partial_transfer").unwrap().message.contains("after 3 bits"));
}

#[test]
fn chip_select_may_be_tied_low() {
    let report = Wires::new("ml9052", "serial", "3.3").bits(2000, DISPLAY_ON, 8).judged();
    assert!(report.screen.on && report.passed());
    assert_eq!(report.rule("select_setup").unwrap().checked, 0);
}

#[test]
fn the_reset_pin_clears_the_shift_register() {
    let tied = Wires::new("ml9052", "serial", "3.3").bits(1000, 0b111, 3).pulse(ResN, 5000, 7000);
    assert!(tied.bits(9000, DISPLAY_ON, 8).judged().screen.on);
}

#[test]
fn unknown_levels_at_a_rising_edge_fail() {
    for (pin, at) in [(Sdi, 4200), (Rs, 9200), (Sclk, 4200), (CsN, 4200)] {
        let report = one_byte("ml9052", "3.3").unknown(at, pin).judged();
        assert!(errors(&report).contains(&"unknown_level"), "{pin}");
    }
    assert!(one_byte("ml9052", "3.3").unknown(3000, Rs).set(8000, Rs, 0).judged().passed());
}

/// The ML9041's sixteen bits: five ones, R/W, RS0, RS1, then D0 to D7.
fn prefixed(header: u32, byte: u8) -> Wires {
    let frame = header << 8 | u32::from(byte.reverse_bits());
    deselected("ml9041", "5").pulse(CsN, 1000, 19_000).bits(2000, frame, 16)
}

#[test]
fn a_prefixed_frame_carries_its_byte_lowest_bit_first() {
    assert_eq!(prefixed(0b1111_1011, b'A').judged().text()[0], "A");
    assert!(prefixed(0b1111_1001, 0x0C).judged().screen.on);
    assert!(!prefixed(0b1111_1001, 0x0C).judged().assumptions.is_empty());
}

#[test]
fn the_other_reading_of_the_prefixed_frame_swaps_the_register_selects() {
    let mut wires = prefixed(0b1111_1010, 0x0C);
    assert_eq!(ids(&wires.judged()), ["no_traffic", "no_register"]);
    wires.options.chip_options.insert("serial_frame".into(), "rs1-first".into());
    assert!(wires.judged().screen.on);
}

#[test]
fn a_prefixed_frame_needs_its_five_ones() {
    assert_eq!(errors(&prefixed(0b1110_1011, b'A').judged()), ["bad_frame", "no_traffic"]);
}

#[test]
fn a_prefixed_frame_that_is_cut_short_is_ignored() {
    for bits in [3, 8, 15] {
        let cut = deselected("ml9041", "5").pulse(CsN, 1000, 19_000).bits(
            2000,
            0xFB41 >> (16 - bits),
            bits,
        );
        let report = cut.judged();
        assert_eq!(ids(&report), ["no_traffic", "partial_transfer"]);
        assert!(report.findings[1].message.contains(&format!("after {bits} bits")));
    }
    // A bad prefix is the fault to name, whatever the address after it.
    assert_eq!(ids(&prefixed(0b0111_1010, 0).judged()), ["bad_frame", "no_traffic"]);
}

#[test]
fn a_shift_register_keeps_the_odd_bits_before_a_load() {
    let shifted = |count: i64| {
        let idle = Wires::new("ml2002", "slave", "3").starting(Sdi, 1);
        let clocks =
            (1..=count + 1).fold(idle, |wires, n| wires.pulse(Sclk, n * 5000, n * 5000 + 2500));
        let load = (count + 1) * 5000;
        let report = clocks.pulse(Load, load, load + 4000).judged();
        (report.writes, report.dots()[0].iter().filter(|&&dot| dot == 1).count())
    };
    assert_eq!([0, 8, 11].map(shifted), [(1, 0), (2, 8), (3, 11)]);
}

#[test]
fn a_serial_chip_answers_after_the_falling_edge() {
    // The contrast starts at 0x1F, and the ninth clock falls at 10 us. The delay is 160 ns.
    let (report, seen) =
        prefixed(0b1111_1100, 0).live(Sdo, 1, &[9999, 10_159, 10_160, 15_500, 19_000]);
    let levels: Vec<&str> = seen.iter().map(|(levels, _)| levels.as_str()).collect();
    assert_eq!((levels, report.reads), (vec!["z", "x", "1", "0", "z"], 1));
}

/// An ML9092 read of the encoder. The chip takes the pin over as the ninth clock falls, at 10 us.
fn shared_pin_read() -> Wires {
    let command = deselected("ml9092", "5").pulse(CsN, 1000, 19_000).bits(2000, 0xEA, 8);
    (10..18).fold(command, |wires, us| wires.pulse(Sclk, us * 1000, us * 1000 + 500))
}

#[test]
fn the_turn_around_of_a_shared_data_pin_is_checked_both_ways() {
    let errors_of = |wires: Wires| errors(&wires.live(Sdi, 1, &[]).0);
    assert_eq!(errors_of(shared_pin_read().float(10_000, Sdi).set(19_100, Sdi, 0)), [""; 0]);
    assert_eq!(errors_of(shared_pin_read().float(10_001, Sdi)), ["contention"]);
    assert_eq!(errors_of(shared_pin_read().float(10_000, Sdi).set(19_099, Sdi, 0)), ["contention"]);
}

/// START, a 6-bit opcode at 200 kHz, and a seventh clock from 35 us in which the host lets go.
fn opcode(value: u32) -> Wires {
    let start = Wires::new("ml2002", "mls2", "3").starting(Sdi, 1).set(2000, Sdi, 0);
    let clocks = (1..=7).fold(start, |wires, n| wires.pulse(Sclk, n * 5000, n * 5000 + 2500));
    let bits = (1..=6).fold(clocks, |wires, n| wires.set(n * 5000, Sdi, value >> (6 - n) & 1));
    bits.float(35_000, Sdi)
}

#[test]
fn the_chip_acknowledges_an_opcode_that_it_knows() {
    assert_eq!(opcode(0b10_1000).live(Sdi, 1, &[37_000]).1[0].0, "0");
    assert_eq!(opcode(0b00_0001).live(Sdi, 1, &[37_000]).1[0].0, "1");
    assert!(ids(&opcode(0b10_1000).judged()).contains(&"unanswered_read"));
}

#[test]
fn bits_outside_start_and_stop_are_ignored() {
    let report = opcode(0b10_1000).set(2000, Sdi, 1).live(Sdi, 1, &[]).0;
    assert_eq!(errors(&report), ["no_traffic"]);
}
