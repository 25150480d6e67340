use lcdsim_bfm::chip::Condition;
use lcdsim_bfm::transfer::{Answer, Kind};

use super::{after_reset, running};
use crate::rig::{Model, assert_clean, assert_facts, assert_warns, lit};

/// Moves every register from its reset value.
const UPSET: &str = "data 0x01\ncommand 0xA7 0xA1 0xA3 0xAD 0x02 0x62 0x45 0x12 0x03 0xB5 0xC8\n\
                     command 0x26 0x81 0x11 0xD8 0x06 0xA5 0xE0";
/// Conditions 7 to 15 of "Reset circuit".
const SOFT_RESET: &str = "modify=off indicator=off start_line=0 column=0 page=0 flip=off ratio=4 \
                          contrast=32 line_inversion=0";

#[test]
fn each_command_sets_its_register() {
    assert_facts(
        &running(UPSET),
        "display=on invert=on mirror=on bias=9 indicator=fast start_line=37 column=35 page=5 \
         flip=on ratio=6 contrast=17 line_inversion=7 all_dots=on modify=on power_save=off",
    );
    assert_facts(
        &running(&format!("{UPSET}\ncommand 0xAC 0xD0")),
        "indicator=off line_inversion=0",
    );
    assert_facts(&after_reset("", "command 0x2C"), "booster=on regulator=off follower=off");
    assert_facts(&after_reset("", "command 0x29"), "booster=off regulator=off follower=on");
}

#[test]
fn the_reset_pin_restores_every_register() {
    let report = running(&format!("{UPSET}\nreset"));
    assert_facts(&report, SOFT_RESET);
    assert_facts(
        &report,
        "display=off invert=off mirror=off booster=off regulator=off follower=off bias=11 \
         all_dots=off",
    );
}

#[test]
fn the_reset_command_restores_only_conditions_7_to_15() {
    let report = running(&format!("{UPSET}\ncommand 0xE2"));
    assert_facts(&report, SOFT_RESET);
    assert_facts(&report, "display=on invert=on mirror=on booster=on bias=9 all_dots=on");
}

#[test]
fn neither_reset_touches_the_ram() {
    assert_clean(&running("data 0x5A\ncommand 0xE2\nread _ 0x5A\nreset\nread _ 0x5A"));
}

#[test]
fn the_reset_pin_releases_a_two_byte_command() {
    let report = running("command 0x81\nreset\ncommand 0xB3");
    assert_facts(&report, "page=3 contrast=32");
}

#[test]
fn status_has_adc_and_on_off_opposite_to_their_commands() {
    let body = "status 0x60\ncommand 0x2F 0xAF\nstatus 0x40\ncommand 0xA1\nstatus 0x00";
    assert_clean(&after_reset("", body));
}

#[test]
fn the_other_reading_of_the_adc_bit_can_be_chosen() {
    assert_clean(&after_reset("set status_adc reverse", "status 0x20\ncommand 0xA1\nstatus 0x60"));
}

#[test]
fn status_shows_busy_and_reset() {
    let mut model = Model::new("ml9052", "8080");
    assert_eq!(model.status(Condition::Ready), Answer::exactly(0x60));
    assert_eq!(model.status(Condition::Busy), Answer { timed: true, ..Answer::exactly(0xE0) });
    assert_eq!(model.status(Condition::Resetting).value, 0xF0);
}

#[test]
fn all_dots_on_with_the_display_off_is_sleep_or_standby() {
    assert_facts(&running("command 0xAE 0xA5"), "power_save=sleep");
    assert_facts(&running("command 0xAD 0x03 0xAE 0xA5"), "power_save=standby");
    assert_facts(&running("command 0xAD 0x03 0xAE 0xA5 0xE2"), "power_save=sleep");
    assert_facts(&running("command 0xAE 0xA4"), "power_save=off");
}

#[test]
fn only_all_dots_off_ends_power_save() {
    let asleep = running("command 0xAE 0xA5\ndata 0x01\ncommand 0xAF 0xA5");
    assert_eq!((asleep.screen.on, lit(&asleep)), (false, vec![]));
    let awake = running("command 0xAE 0xA5\ndata 0x01\ncommand 0xAF 0xA4");
    assert_eq!((awake.screen.on, lit(&awake)), (true, vec![(0, 0)]));
}

#[test]
fn nop_and_reset_release_the_test_mode() {
    assert_facts(&running("command 0xF0"), "test_mode=on");
    assert_facts(&running("command 0xF0 0xE3"), "test_mode=off");
    assert_facts(&running("command 0xF0 0xE2"), "test_mode=off");
}

#[test]
fn the_byte_after_a_two_byte_command_is_its_operand() {
    assert_facts(&running("command 0x81 0xAE"), "contrast=46 display=on");
}

#[test]
fn a_two_byte_command_must_be_finished_before_data() {
    let id = "unfinished_instruction";
    assert_warns(&running("command 0xAD"), id, "0xAD takes a second byte");
    assert_warns(&running("command 0x81\ndata 0x20\ncommand 0x20"), id, "between command 0x81");
    assert_warns(&running("command 0x81\nread _\ncommand 0x20"), id, "between command 0x81");
    assert_clean(&running("command 0x81\nstatus _\ncommand 0x20"));
}

#[test]
fn the_lcd_voltage_follows_equation_a1_and_table_11() {
    let gains = [3.0, 3.5, 4.0, 4.5, 5.0, 5.5, 6.0, 6.4];
    for (ratio, gain) in gains.into_iter().enumerate() {
        let report = after_reset("", &format!("ratio {ratio}\ncontrast 32"));
        let expected = gain * (1.0 - 31.0 / 162.0) * 3000.0;
        let millivolts: f64 = report.state["lcd_millivolts"].parse().unwrap();
        assert!((millivolts - expected).abs() < 1.0, "ratio {ratio}: {millivolts}");
    }
}

#[test]
fn a_chip_met_while_running_promises_only_the_status_that_was_seen_set() {
    let mut model = Model::already_running("ml9052");
    assert_eq!(model.status(Condition::Ready).defined, 0x9F);
    model.commands(&[0xAF]);
    assert_eq!(model.status(Condition::Ready).defined, 0xBF);
    model.commands(&[0xA0]);
    assert_eq!(model.status(Condition::Ready), Answer::exactly(0x40));

    let mut model = Model::already_running("ml9052");
    model.reset();
    assert_eq!(model.status(Condition::Ready), Answer::exactly(0x60));
}

#[test]
fn a_chip_met_while_running_gets_no_start_up_warnings_until_it_is_reset() {
    let mut model = Model::already_running("ml9052");
    assert!(model.chip.screen(Default::default()).on);
    model.commands(&[0x2C, 0x2F, 0x20, 0x48]);
    model.send(Kind::Data, &[0xFF; 140]);
    assert_eq!(model.finish(), [""; 0]);

    let mut model = Model::already_running("ml9052");
    model.reset();
    model.send(Kind::Data, &[0xFF]);
    assert_eq!(model.finish(), ["display_never_on"]);
}

#[test]
fn a_chip_met_while_running_has_its_voltage_judged_once_the_pins_show_it() {
    let findings = |commands: &[u8]| {
        let mut model = Model::already_running("st7565");
        model.commands(commands);
        model.finish()
    };
    assert_eq!(findings(&[0x20]), [""; 0]);
    assert_eq!(findings(&[0x81, 0x00]), [""; 0]);
    assert_eq!(findings(&[0x20, 0x81, 0x00]), ["lcd_voltage_low"]);
    assert_eq!(findings(&[0xE2, 0x20]), ["lcd_voltage_low"]);
    assert_eq!(findings(&[0x28, 0xAF]), ["supply_off"]);
}
