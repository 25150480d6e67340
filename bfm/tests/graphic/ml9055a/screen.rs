use lcdsim_bfm::Report;

use super::{running, running_with};
use crate::rig::lit;

/// One light grey dot at column 3 of line 10.
const DOT: &str = "page 1\ncolumn 3\ndata 0x00 0x04";

fn after(commands: &str) -> Report {
    running(&format!("{DOT}\ncommand {commands}"))
}

#[test]
fn the_screen_is_128_by_128_or_the_panels_size() {
    assert_eq!(running(DOT).screen.size().to_string(), "128x128");
    assert_eq!(running_with("size 128x100", DOT).screen.size().to_string(), "128x100");
    assert_eq!(lit(&running(DOT)), [(3, 10)]);
}

#[test]
fn adc_and_scan_direction_mirror_the_picture() {
    assert_eq!(lit(&after("0xA1")), [(124, 10)]);
    assert_eq!(lit(&after("0xC8")), [(3, 117)]);
}

#[test]
fn the_start_line_scrolls_up_and_the_scan_start_down() {
    assert_eq!(lit(&after("0x44 10")), [(3, 0)]);
    assert_eq!(lit(&after("0x44 11")), [(3, 127)]);
    assert_eq!(lit(&after("0x40 5")), [(3, 15)]);
    assert_eq!(lit(&after("0x40 120")), [(3, 2)]);
}

#[test]
fn a_partial_display_drives_only_its_lines() {
    let report = after("0x40 120 0x48 16 0xA5");
    let driven = (0..128).filter(|&com| report.dots()[com] == [3; 128]);
    assert_eq!(Vec::from_iter(driven), Vec::from_iter((0..8).chain(120..128)));
    assert_eq!(lit(&report).len(), 16 * 128);
}

#[test]
fn a_reversed_scan_that_is_partial_or_offset_rests_on_an_assumption() {
    let offset = after("0xC8 0x40 5");
    assert_eq!((lit(&offset), offset.assumptions.len()), (vec![(3, 112)], 1));
    assert_eq!(after("0xC8 0x48 100").assumptions.len(), 1);
    assert_eq!(after("0xC8").assumptions, [""; 0]);
    assert_eq!(after("0x48 100").assumptions, [""; 0]);
}

#[test]
fn reverse_display_swaps_black_with_white_and_dark_with_light() {
    let report = running("data 0b1100 0b1010\ncommand 0xA7");
    assert_eq!([0, 1, 2, 3].map(|com| report.dots()[com][0]), [3, 2, 1, 0]);
}

#[test]
fn all_dots_overrides_the_ram_the_widths_and_reverse_display() {
    let report = after("0xA7 0x8E 0x00 0x8F 0x00 0xA5");
    assert!(report.dots().iter().all(|row| row == &[3; 128]));
    assert_eq!(report.screen.shades[3], 255);
}

#[test]
fn display_off_and_power_save_override_everything() {
    for commands in ["0xA5 0xAE", "0x88 0x55 0xA7 0xA9"] {
        let report = after(commands);
        assert_eq!((report.screen.on, lit(&report), report.screen.shades[0]), (false, vec![], 0));
    }
}
