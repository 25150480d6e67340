use lcdsim_bfm::chip::Condition;
use lcdsim_bfm::transfer::{Answer, Kind};

use super::{after_reset, running, running_with};
use crate::rig::{Model, assert_clean, assert_facts, assert_warns};

/// With the start-up, moves every register from its reset value.
const UPSET: &str = "command 0x12 0x03 0xB5 0x40 7 0x44 9 0x48 100 0x4C 5 0x54 0xA1 0xC8 0xA5\n\
                     command 0xA7 0x96 0x88 0x21 0x8B 0x43 0x8C 0x65 0xE0 0xA9";
/// The rows of "Reset Defaults" that both resets restore.
const SOFT_RESET: &str = "column=0 page=0 ratio=0 scan_start=0 contrast=32 frames=4 steps=9 \
                          white=0x0000 light=0x0000 dark=0xFFFF black=0xFFFF modify=off";
/// What `UPSET` leaves in the others.
const KEPT: &str = "booster=on start_line=9 display_lines=100 line_inversion=7 bias=9 multiplier=5 \
                    mirror=on flip=on all_dots=on invert=on power_save=on display=on";

#[test]
fn each_command_sets_its_register() {
    let report = running(UPSET);
    assert_facts(&report, KEPT);
    assert_facts(
        &report,
        "column=35 page=5 ratio=5 scan_start=7 contrast=60 frames=3 steps=12 white=0x1200 \
         light=0x0034 dark=0x56FF black=0x9999 modify=on",
    );
    assert_facts(&running("command 0x4C 5 0xE4"), "line_inversion=0");
}

#[test]
fn the_reset_pin_restores_every_register() {
    let report = running(&format!("{UPSET}\ncommand 0x81\nreset\ncommand 0xB0"));
    assert_facts(&report, SOFT_RESET);
    assert_facts(
        &report,
        "booster=off regulator=off follower=off start_line=0 display_lines=128 line_inversion=0 \
         bias=12 multiplier=3 mirror=off flip=off all_dots=off invert=off power_save=off \
         display=off oscillator=off",
    );
}

#[test]
fn the_reset_command_restores_only_the_rows_marked_for_it() {
    let report = running(&format!("{UPSET} 0xE2"));
    assert_facts(&report, SOFT_RESET);
    assert_facts(&report, KEPT);
    assert_facts(&running("command 0xE2"), "oscillator=on");
}

#[test]
fn the_siblings_order_of_0x40_and_0x44_can_be_chosen() {
    let swapped = |body| running_with("set start_codes swapped", body);
    assert_facts(&swapped("command 0x40 7 0x44 9"), "start_line=7 scan_start=9");
    assert_facts(&swapped("command 0x40 7 0x44 9 0xE2"), "start_line=0 scan_start=9");
}

#[test]
fn status_has_the_display_bit_over_a_fixed_pattern() {
    assert_clean(&after_reset("", "status 0x16"));
    assert_clean(&running("status 0x56"));
    assert_eq!(Model::new("ml9055a", "8080").status(Condition::Ready), Answer::exactly(0x16));
}

#[test]
fn the_reset_pin_sets_res_and_not_busy() {
    let mut model = Model::new("ml9055a", "8080");
    assert_eq!(model.status(Condition::Resetting), Answer { timed: true, ..Answer::exactly(0x36) });
    assert_eq!(model.status(Condition::Busy).value, 0x96);
}

#[test]
fn power_save_stops_the_oscillator_until_it_is_released() {
    assert_facts(&running("command 0xA9"), "power_save=on oscillator=off");
    assert_facts(&running("command 0xA9 0xE1"), "power_save=off oscillator=on");
}

#[test]
fn an_invalid_line_count_changes_nothing() {
    for lines in [16, 128] {
        assert_facts(
            &running(&format!("command 0x48 50 0x48 {lines}")),
            &format!("display_lines={lines}"),
        );
    }
    for lines in [15, 129] {
        let report = running(&format!("command 0x48 50 0x48 {lines}"));
        assert_facts(&report, "display_lines=50");
        assert_warns(&report, "invalid_setting", &format!("ignores {lines} display lines"));
    }
}

#[test]
fn a_two_byte_instruction_must_be_finished_before_data() {
    let id = "unfinished_instruction";
    assert_warns(&running("command 0x48"), id, "0x48 takes a second byte");
    assert_warns(&running("command 0x81\ndata 0 0\ncommand 60"), id, "between command 0x81");
}

#[test]
fn the_lcd_voltage_follows_its_equations_and_table_5() {
    let gains = [2.3, 3.0, 3.7, 4.4, 5.1, 5.8, 6.5, 7.2];
    for (ratio, gain) in gains.into_iter().enumerate() {
        let report = after_reset("", &format!("ratio {ratio}\ncontrast 20"));
        let expected = gain * (1.0 - (63.0 - 20.0) / 210.0) * 2100.0;
        let millivolts: f64 = report.state["lcd_millivolts"].parse().unwrap();
        assert!((millivolts - expected).abs() < 0.5, "ratio {ratio}: {millivolts}");
    }
}

#[test]
fn a_chip_met_while_running_gets_no_start_up_warnings_until_it_is_reset() {
    let mut model = Model::already_running("ml9055a");
    assert_eq!(model.status(Condition::Ready).defined, 0xBF);
    let screen = model.chip.screen(Default::default());
    assert_eq!((screen.on, screen.shades), (true, vec![0, 85, 170, 255]));
    model.commands(&[0xAF, 0x20, 0x81, 0x20, 0x4C, 0x02, 0xB3, 0x04]);
    assert_eq!(model.status(Condition::Ready), Answer::exactly(0x56));
    model.send(Kind::Data, &[0xFF; 2]);
    assert_eq!(model.chip.address(), 0x0305);
    assert_eq!(model.finish(), [""; 0]);

    let mut model = Model::already_running("ml9055a");
    model.reset();
    model.send(Kind::Data, &[0xFF; 2]);
    assert_eq!(model.finish(), ["display_never_on"]);
}

#[test]
fn a_chip_met_while_running_has_its_voltage_shown_by_the_reset_command() {
    // The reset's ratio of 2.3 and contrast of 32 give 4.117 V, and a bias of 1/12 needs 9.6 V.
    let findings = |commands: &[u8]| {
        let mut model = Model::already_running("ml9055a");
        model.commands(commands);
        model.finish()
    };
    assert_eq!(findings(&[0x57, 0x20]), [""; 0]);
    assert_eq!(findings(&[0x57, 0xE2]), ["lcd_voltage_low"]);
}
