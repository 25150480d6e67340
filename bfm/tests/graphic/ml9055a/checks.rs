use super::{SET_UP, after_reset, running, running_with};
use crate::rig::{assert_clean, assert_warns};

fn set_up_then(commands: &str) -> lcdsim_bfm::Report {
    after_reset("", &format!("{SET_UP} {commands}\ndata 1 1"))
}

#[test]
fn each_step_left_out_of_the_start_up_is_named() {
    assert_clean(&set_up_then("0xAB 0x2F 0xAF"));
    assert_warns(&set_up_then("0x2F 0xAF"), "oscillator_off", "send 0xAB");
    assert_warns(&set_up_then("0xAB 0xAF"), "supply_off", "send 0x2F");
    assert_warns(&set_up_then("0xAB 0x2F"), "display_never_on", "0xAF");
    assert_warns(&set_up_then("0xAB 0x2F 0xA9 0xAF"), "display_never_on", "power save");
}

#[test]
fn the_oscillator_must_be_started_after_each_reset() {
    let again = format!("reset\n{SET_UP} 0x2F 0xAF 0xA6");
    let report = running(&format!("{again}\n{again}"));
    assert_warns(&report, "oscillator_off", "stopped");
    assert_eq!(report.findings[0].count, 2);
}

#[test]
fn only_the_supply_configurations_of_table_2_are_allowed() {
    for code in 0x28..=0x2F {
        let report = after_reset("", &format!("command {code}"));
        match code {
            0x28 | 0x29 | 0x2B | 0x2F => assert_clean(&report),
            _ => assert_warns(&report, "invalid_setting", "can upset the chip"),
        }
    }
}

#[test]
fn v0_must_give_v4_its_800_mv() {
    // At ratio 5.8, contrast 19 is 9.628 V and 18 is 9.57 V. A bias of 1/12 needs 9.6 V.
    assert_clean(&running("contrast 19"));
    assert_warns(&running("contrast 18"), "lcd_voltage_low", "9.57 V, below the 9.6 V");
    assert_clean(&running("contrast 18\nbias 11"));
}

#[test]
fn v0_must_stay_a_volt_below_16_v() {
    assert_clean(&running("multiplier 6\nratio 7\ncontrast 61"));
    assert_warns(&running("multiplier 6\nratio 7\ncontrast 62"), "lcd_voltage_high", "15.048 V");
}

#[test]
fn v0_must_stay_a_volt_below_what_the_booster_can_give() {
    // 4 x 3 V less 1 V is 11 V. At ratio 5.8, contrast 42 is 10.962 V and 43 is 11.02 V.
    assert_clean(&running("multiplier 4\ncontrast 42"));
    assert_warns(&running("multiplier 4\ncontrast 43"), "lcd_voltage_low", "11 V at best");
    assert_clean(&running("multiplier 4\ncontrast 43\npower regulator follower"));
    assert_clean(&running_with("set regulator external", "multiplier 4\ncontrast 43"));
}

#[test]
fn the_booster_must_not_exceed_16_v() {
    let report = running_with("vdd 2.7", "multiplier 6\ninvert off");
    assert_warns(&report, "lcd_voltage_high", "16.2 V from 6 x 2.7 V");
    assert_eq!(report.findings[0].count, 1);
    assert_clean(&running_with("vdd 2.666", "multiplier 6"));
    assert_clean(&running_with("vdd 3.0", "multiplier 5"));
    assert_clean(&running_with("vdd 3.0", "power regulator follower\nmultiplier 6"));
    assert_clean(&running_with("vdd 3.0", "power save on\nmultiplier 6"));
}

#[test]
fn the_inversion_must_not_divide_twice_the_duty() {
    let warned = (3..=33).filter(|every| {
        running(&format!("display lines 99\nline inversion {every}")).finding("dc_bias").is_some()
    });
    assert_eq!(Vec::from_iter(warned), [3, 6, 9, 11, 18, 22, 33]);
}

#[test]
fn a_start_line_that_never_scrolls_wraps_a_whole_display() {
    assert_warns(&running("start line 8\ndata 0 1"), "wrapped_picture", "start line is 8");
    assert_clean(&running("data 0 1\nstart line 8"));
    assert_clean(&running("start line 8\ndisplay lines 16\ndata 0 1"));
    assert_clean(&running("start line 8\nscan start 8\ndata 0 1"));
}

#[test]
fn mirrored_columns_shift_the_picture_on_a_narrow_panel() {
    let report = running_with("size 96x64", "mirror on\nrepeat 96 { data 1 1 }");
    assert_warns(&report, "shifted_picture", "shifted by 32");
}
