use super::{after_reset, running};
use crate::rig::{assert_clean, lit};

/// One dot at column 3 of line 10, and one at column 5 of the indicator line.
const DOTS: &str = "page 1\ncolumn 3\ndata 0x04\npage 12\ncolumn 5\ndata 0x01";

fn dots_after(commands: &str) -> Vec<(usize, usize)> {
    lit(&running(&format!("{DOTS}\ncommand {commands}")))
}

#[test]
fn the_screen_is_132_by_96_with_the_indicator_line_last() {
    let report = running(DOTS);
    assert_eq!(report.screen.size().to_string(), "132x97");
    assert_eq!(report.screen.icon_rows, [96]);
    assert_eq!(lit(&report), [(3, 10), (5, 96)]);
}

#[test]
fn adc_reverse_puts_column_0_on_seg131() {
    assert_eq!(dots_after("0xA1"), [(128, 10), (126, 96)]);
}

#[test]
fn the_reverse_scan_starts_at_com95() {
    assert_eq!(dots_after("0xC8"), [(3, 85), (5, 96)]);
    assert_eq!(dots_after("0xC8 0x44"), [(3, 89), (5, 96)]);
}

#[test]
fn the_start_line_scrolls_96_lines_and_not_the_indicator() {
    assert_eq!(dots_after("0x4A"), [(3, 0), (5, 96)]);
    assert_eq!(dots_after("0x4B"), [(3, 95), (5, 96)]);
    assert_eq!(dots_after("0x65 0x4F"), [(3, 11), (5, 96)]);
    assert_eq!(dots_after("0x4F 0x65"), [(3, 11), (5, 96)]);
}

#[test]
fn reverse_display_lights_the_zeros() {
    let dots = dots_after("0xA7");
    assert_eq!(dots.len(), 132 * 97 - 2);
    assert!(!dots.contains(&(3, 10)));
}

#[test]
fn all_dots_on_has_priority_over_reverse_display() {
    assert_eq!(dots_after("0xA5").len(), 132 * 97);
    assert_eq!(dots_after("0xA5 0xA7").len(), 132 * 97);
    assert_eq!(dots_after("0xA5 0xA7 0xA4 0xA6"), [(3, 10), (5, 96)]);
}

#[test]
fn a_display_that_is_off_shows_nothing() {
    assert_eq!(dots_after("0xA7 0xAE"), []);
}

#[test]
fn the_dots_do_not_depend_on_the_lcd_supply() {
    assert_eq!(dots_after("0x28"), [(3, 10), (5, 96)]);
}

#[test]
fn a_smaller_panel_shows_the_corner_at_com0_and_seg0() {
    let report = after_reset("size 128x64", &format!("command 0x2F 0xAF\n{DOTS}"));
    assert_eq!(report.screen.size().to_string(), "128x64");
    assert_eq!(lit(&report), [(3, 10)]);
}

#[test]
fn a_panel_on_the_last_segments_starts_at_seg4() {
    let header = "size 128x64\nset panel_segments last";
    let report = after_reset(header, "command 0x2F 0xAF\ncolumn 3\ndata 1 2\ncolumn 131\ndata 4");
    assert_eq!(report.screen.size().to_string(), "128x64");
    assert_eq!(lit(&report), [(0, 1), (127, 2)]);
}

#[test]
fn every_bus_draws_the_same() {
    for bus in ["8080", "6800", "serial"] {
        let report = after_reset(&format!("bus {bus}"), &format!("command 0x2F 0xAF\n{DOTS}"));
        assert_clean(&report);
        assert_eq!(lit(&report), [(3, 10), (5, 96)], "{bus}");
    }
}
