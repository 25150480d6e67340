use super::{after_reset, running};
use crate::rig::{assert_clean, assert_warns};

#[test]
fn a_display_that_is_never_turned_on_is_named() {
    let id = "display_never_on";
    assert_warns(&after_reset("", "command 0x2F\ndata 1"), id, "never turned on");
    assert_warns(&after_reset("", "command 0x2F 0xA5\ndata 1"), id, "never turned on");
    assert_warns(&after_reset("", "command 0x2F 0xA5 0xAF\ndata 1"), id, "never leaves power save");
    assert_clean(&after_reset("", "command 0x2F"));
    assert_clean(&running("data 1\ncommand 0xAE"));
}

#[test]
fn a_display_turned_on_without_its_supply_is_named_once() {
    let report = after_reset("", "command 0xAF 0xA6 0xAF");
    assert_warns(&report, "supply_off", "LCD supply is off");
    assert_eq!(report.findings[0].count, 1);
    assert_eq!(after_reset("", "command 0xAF\nreset\ncommand 0xAF").findings[0].count, 2);
    assert_warns(&running("command 0x28"), "supply_off", "LCD supply is off");
}

#[test]
fn only_the_combinations_of_table_8_drive_the_panel() {
    for code in [0x29, 0x2B, 0x2F] {
        assert_clean(&running(&format!("command {code}")));
    }
    for code in [0x2A, 0x2C, 0x2D, 0x2E] {
        assert_warns(&running(&format!("command {code}")), "supply_off", "only part");
    }
    assert_clean(&after_reset("set lcd_supply external", "command 0xAF"));
}

#[test]
fn the_supply_may_come_up_in_steps_and_go_down_in_power_save() {
    assert_clean(&after_reset("", "command 0x2C 0x2E 0x2F 0xAF 0xAE 0xA5 0x28"));
}

#[test]
fn a_voltage_left_below_6_v_is_named() {
    // 3.0 x 3 V x (1 - 54 / 162) is 6 V.
    assert_clean(&running("ratio 0\ncontrast 9"));
    assert_warns(&running("ratio 0\ncontrast 8"), "lcd_voltage_low", "at 5.944 V, below the 6 V");
    assert_warns(&running("ratio 0\ncontrast 8\ndisplay off"), "lcd_voltage_low", "5.944 V");
    assert_clean(&running("ratio 0\ncontrast 0\ncontrast 40"));
}

#[test]
fn a_voltage_above_18_v_is_named_even_for_a_moment() {
    // 6.0 x 3 V is 18 V.
    assert_clean(&running("ratio 6\ncontrast 63"));
    let report = running("ratio 7\ncontrast 63\nnop\ncontrast 0");
    assert_warns(&report, "lcd_voltage_high", "19.2 V; the rating is 18 V");
    assert_eq!((report.findings[0].count, report.assumptions.len()), (1, 0));
}

#[test]
fn a_voltage_that_the_regulator_does_not_make_is_not_judged() {
    assert_clean(&running("command 0x29\nratio 7\ncontrast 63\nratio 0\ncontrast 0"));
    assert_clean(&running("power save on\nratio 7\ncontrast 63"));
    let body = "command 0x2F 0xAF\nratio 7\ncontrast 63\nratio 0\ncontrast 0";
    assert_clean(&after_reset("set regulator external", body));
}

fn mirrored(header: &str, body: &str) -> lcdsim_bfm::Report {
    after_reset(header, &format!("command 0x2F 0xAF 0xA1\n{body}"))
}

#[test]
fn mirrored_columns_on_a_128_column_panel_shift_the_picture_by_four() {
    let (panel, id) = ("size 128x64", "shifted_picture");
    let cleared = "repeat 132 { data 0 }";
    assert_warns(&mirrored(panel, "repeat 128 { data 0 }"), id, "columns 4 to 131");
    assert_warns(&mirrored(panel, &format!("{cleared}\ncolumn 3\ndata 1")), id, "shifted by 4");
    assert_clean(&mirrored(panel, &format!("{cleared}\ncolumn 4\ndata 1")));
    assert_clean(&mirrored(panel, "column 4\nrepeat 128 { data 1 }"));
    assert_clean(&mirrored(panel, "repeat 129 { data 1 }"));
    assert_clean(&mirrored(panel, "repeat 128 { data 1 }\nmirror off"));
    assert_clean(&mirrored("", "repeat 128 { data 1 }"));
}

#[test]
fn a_panel_on_the_last_segments_shifts_the_picture_that_is_not_mirrored() {
    let panel = "size 128x64\nset panel_segments last";
    assert_clean(&mirrored(panel, "repeat 128 { data 1 }"));
    assert_clean(&mirrored(panel, "mirror off\ncolumn 4\nrepeat 128 { data 1 }"));
    let report = mirrored(panel, "mirror off\nrepeat 128 { data 1 }");
    assert_warns(&report, "shifted_picture", "panel_segments to first");
}

#[test]
fn a_start_line_that_never_scrolls_wraps_the_picture() {
    let id = "wrapped_picture";
    assert_warns(&running("data 0\nstart line 8\ndata 0x80"), id, "start line is 8");
    assert_warns(&running("repeat 2 { start line 8\ndata 1 }"), id, "top 8 lines");
    assert_clean(&after_reset("", "data 1\nstart line 8\ncommand 0x2F 0xAF"));
    assert_clean(&running("start line 7\ndata 0x80"));
    assert_clean(&running("data 0x80 0\nstart line 8"));
    assert_clean(&running("data 0x80\nstart line 8\ndisplay off\nstart line 9\ndisplay on"));
}
