//! The shift register, the load, cascades and blinking.

use lcdsim_bfm::judge::{Judge, Source};
use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::transfer::Kind;
use lcdsim_bfm::{Options, Time};

use super::run;
use crate::checks::{assert_clean, assert_warns, lit};
use crate::common::ids;
use crate::rig::Model;

const ENDS: &str = "segments 0x80 0 0 0 0 0x03";
const BLANK: &str = "segments 0 0 0 0 0 0";

#[test]
fn the_first_bit_is_seg48_on_every_bus() {
    for (bus, option) in
        [("slave", "clock"), ("slave", "load"), ("mls2", "clock"), ("mls4", "clock")]
    {
        let report = run(bus, &format!("set load_edge {option}; {ENDS}; load"));
        assert_clean(&report);
        assert_eq!(lit(&report), [(0, 0), (1, 0), (47, 0)]);
        assert_eq!(report.screen.size().to_string(), "48x1");
    }
}

#[test]
fn the_display_changes_only_at_a_load_which_shifts_nothing() {
    let report = run("slave", &format!("{ENDS}; load; load; {BLANK}"));
    assert_clean(&report);
    assert_eq!(lit(&report), [(0, 0), (1, 0), (47, 0)]);
    assert_ne!(report.state["latch"], report.state["shift_register"]);
}

#[test]
fn a_part_of_a_byte_shifts_by_its_own_bits() {
    let mut model = Model::new("ml2002", "slave", false);
    model.send(Kind::Data, 0x01, 8);
    model.send(Kind::Data, 0b110, 3);
    model.send(Kind::Command, 0x29, 1);
    assert_eq!(model.chip.screen(model.now).dots[0][..5], [0, 1, 1, 1, 0]);
}

#[test]
fn half_duty_takes_96_bits_for_two_commons() {
    let report = run("mls2", &format!("set duty half; {ENDS}; segments 0 0 0 0 0 4; load"));
    assert_clean(&report);
    assert_eq!(lit(&report), [(2, 0), (0, 1), (1, 1), (47, 1)]);
    assert!(report.assumptions[1].contains("half duty"));
}

#[test]
fn the_first_bits_travel_to_the_last_chip_of_a_cascade() {
    let text = format!("set cascade 4; set duty half; {ENDS}; repeat 7 {{ {BLANK} }}; load");
    let report = run("slave", &text);
    assert_clean(&report);
    assert_eq!(lit(&report), [(144, 1), (145, 1), (191, 1)]);
}

#[test]
fn each_chip_of_a_cascade_has_its_own_duty() {
    let options = "set cascade 3; set duty3 half";
    let report = run("slave", &format!("{options}; {ENDS}; {BLANK}; {ENDS}; {BLANK}; load"));
    assert_clean(&report);
    assert_eq!(lit(&report), [(48, 0), (49, 0), (95, 0), (96, 1), (97, 1), (143, 1)]);
}

#[test]
fn a_load_after_the_wrong_number_of_bits_is_warned_of() {
    assert_warns(&run("slave", "segments 1; load"), "wrong_length", "8 bits");
    assert_warns(&run("mls4", &format!("{BLANK} 0; load")), "wrong_length", "chain of 48");
}

#[test]
fn a_late_capture_may_begin_inside_the_first_load_only() {
    for (loads, found) in
        [(&[5][..], &[][..]), (&[7], &["wrong_length"]), (&[5, 5], &["wrong_length"])]
    {
        let mut model = Model::new("ml2002", "slave", true);
        for &bytes in loads {
            (0..bytes).for_each(|_| model.send(Kind::Data, 0, 8));
            model.send(Kind::Command, 0x29, 1);
        }
        assert_eq!(model.found(), found);
    }
}

/// A vector cannot show this, since the BFM deselects the chip before a wait.
#[test]
fn the_clock_may_rest_only_once_the_chain_is_full() {
    let setup = Setup::new(&Options::new("ml2002", "slave")).unwrap();
    for (bits_before_rest, is_warned) in [(0, false), (3, true), (24, true), (48, false)] {
        let mut judge = Judge::new(&setup, Source::Live, None).unwrap();
        let (low, mut now) = (setup.bus.tied().with(Pin::Sdi, 0).with(Pin::Sclk, 0), Time::ZERO);
        for bit in 0..=48 {
            let low = low.with(Pin::Load, u32::from(bit == 48));
            judge.observe(now, low);
            now += Time::from_us(if bit == bits_before_rest { 2000 } else { 5 });
            judge.observe(now, low.with(Pin::Sclk, 1));
            now += Time::from_us(5);
        }
        let expected = if is_warned { &["clock_pause"][..] } else { &[] };
        assert_eq!(ids(&judge.finish("rest", now)), expected, "{bits_before_rest}");
    }
}

#[test]
fn the_clock_may_not_rest_between_an_opcode_and_its_data() {
    let mut model = Model::new("ml2002", "mls2", false);
    let needs = [0x2C, 0x01, 0x59].map(|byte| {
        model.send(model.chip.next_kind(), byte, 8);
        model.chip.needs_more_words()
    });
    assert_eq!(needs, [true, true, false]);
}

#[test]
fn data_that_is_never_loaded_is_warned_of() {
    assert_warns(&run("slave", ENDS), "display_never_on", "no load");
}

#[test]
fn blinking_clears_the_second_half_of_each_period() {
    for (rate, half) in [("1Hz", 500), ("2Hz", 250), ("4Hz", 125)] {
        let after = |ms| run("slave", &format!("set blink {rate}; {ENDS}; load; wait {ms}ms"));
        let dots = [half - 1, half, 2 * half - 1, 2 * half].map(|ms| lit(&after(ms)).len());
        assert_eq!(dots, [3, 0, 0, 3], "{rate}");
        assert!(after(0).assumptions[0].contains("blinking"));
    }
    assert_eq!(lit(&run("slave", &format!("{ENDS}; load; wait 700ms"))).len(), 3);
}
