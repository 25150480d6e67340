use lcdsim_bfm::Size;

use crate::{LIT, assert_says, clean, column, only};

/// A custom character whose rows count from 1, so that each can be told from the others.
const RAMP: &str = "pattern 0 1 2 3 4 5 6 7 8 9 10 11; ddram 0";

#[test]
fn with_no_panel_the_screen_has_every_common_line() {
    for (chip, height) in [("ml9041", 17), ("hd44780", 16)] {
        for (function, lines) in [(0x30, 1), (0x34, 1), (0x38, 2)] {
            let report = clean(&format!("chip {chip}; command {function}"));
            assert_eq!(report.screen.size(), Size { width: 100, height });
            assert_eq!(report.text().len(), lines);
        }
    }
}

#[test]
fn a_custom_character_has_eight_rows_and_two_codes() {
    let report = clean(&format!("{LIT}; pattern 7 0xE1 2 3 4 5 6 7 8; ddram 0x41; data 7 15"));
    let rows = [0, 0, 0, 0, 0, 0, 0, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0];
    assert_eq!([column(&report, 1), column(&report, 2)], [rows; 2]);
    assert_eq!(report.text(), ["", " ⑦⑦"]);
}

#[test]
fn a_large_custom_character_has_eleven_rows_and_four_codes() {
    let report = clean(
        "chip hd44780; command 0x34 0x0C; cgram 0x30; data 1 2 3 4 5 6 7 8 9 10 11 12; ddram 0; \
         data 6 7 14 15",
    );
    for place in 0..4 {
        assert_eq!(column(&report, place)[..12], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 0]);
    }
    assert_eq!(report.screen.cell, Some(Size { width: 5, height: 11 }));
}

#[test]
fn the_cursor_is_ored_into_the_last_row() {
    let small = clean(&format!("{LIT}; {RAMP}; data 0 0; cursor left; display on cursor"));
    assert_eq!(column(&small, 0)[..9], [1, 2, 3, 4, 5, 6, 7, 8, 0]);
    assert_eq!(column(&small, 1)[..9], [1, 2, 3, 4, 5, 6, 7, 31, 0]);
    let large = clean("chip ml9041; command 0x34; display on cursor");
    assert_eq!(column(&large, 0)[7..12], [0, 0, 0, 31, 0]);
}

#[test]
fn the_cursor_moves_with_the_display() {
    let report = clean(&format!("{LIT}; display on cursor; ddram 0x43; shift left"));
    assert_eq!([2, 3].map(|place| column(&report, place)[15]), [31, 0]);
}

#[test]
fn a_blink_is_drawn_in_its_dark_phase() {
    for wait in ["1us", "400ms"] {
        let report = clean(&format!("{LIT}; display on blink; wait {wait}"));
        assert_eq!(column(&report, 0)[..9], [31, 31, 31, 31, 31, 31, 31, 31, 0]);
    }
}

#[test]
fn a_display_that_is_off_drives_no_dots_but_keeps_its_text() {
    let report = clean(&format!("{LIT}; abram 0; data 31; ddram 0; text \"a\"; command 0x0B"));
    assert!(!report.screen.on && report.dots().iter().flatten().all(|&dot| dot == 0));
    assert_eq!(report.text(), ["a", ""]);
}

#[test]
fn csr_and_as_place_the_rows_as_the_table_of_commons_says() {
    // The common pins of the first row of text, of its second row, and of the arbitrator.
    for (csr, function, arbitrator, commons) in [
        ("low", 0x30, "bottom", [1, 2, 9]),
        ("low", 0x30, "top", [2, 3, 1]),
        ("low", 0x34, "bottom", [1, 2, 12]),
        ("low", 0x34, "top", [2, 3, 1]),
        ("low", 0x38, "bottom", [1, 2, 17]),
        ("low", 0x38, "top", [2, 3, 1]),
        ("high", 0x30, "bottom", [9, 8, 1]),
        ("high", 0x30, "top", [8, 7, 9]),
        ("high", 0x34, "bottom", [12, 11, 1]),
        ("high", 0x34, "top", [11, 10, 12]),
        ("high", 0x38, "bottom", [17, 16, 1]),
        ("high", 0x38, "top", [16, 15, 17]),
    ] {
        let report = clean(&format!(
            "chip ml9041; set csr {csr}; command {function} 0x0C; arbitrator {arbitrator}; \
             abram 0; data 21; {RAMP}; data 0"
        ));
        let rows = column(&report, 0);
        assert_eq!(commons.map(|com| rows[com - 1]), [1, 2, 21], "{csr} {function} {arbitrator}");
        assert_eq!(report.screen.icon_rows, [commons[2] - 1]);
    }
}

#[test]
fn ssr_mirrors_the_segments_but_not_the_text() {
    let report = clean(&format!("set ssr high; {LIT}; {RAMP}; data 0"));
    assert_eq!(column(&report, 19)[..3], [0b10000, 0b01000, 0b11000]);
    assert_eq!(report.text()[0], "⓪");
}

#[test]
fn the_arbitrator_does_not_shift() {
    let report = clean(&format!("{LIT}; abram 19; data 0b10011; shift left"));
    assert_eq!(report.dots()[16][90..], [0, 0, 0, 0, 0, 1, 0, 0, 1, 1]);
    assert_eq!(report.assumptions.len(), 1);
}

#[test]
fn a_panel_shows_its_own_part_of_ddram() {
    let lines = "ddram 0; text \"0123456789abcdefghijklmnopqrstuvwxyzABCD\"; \
                 text \"EFGHIJKLMNOPQRSTUVWXYZ+-*/=<>()[]{}.,:!?\"";
    let show = |size| clean(&format!("chip hd44780; size {size}; command 0x38 0x0C; {lines}"));
    assert_eq!(show("8x1").text(), ["01234567"]);
    assert_eq!(show("8x2").text(), ["01234567", "EFGHIJKL"]);
    assert_eq!(show("40x2").text()[1], "EFGHIJKLMNOPQRSTUVWXYZ+-*/=<>()[]{}.,:!?");
    assert_eq!(show("16x4").text()[2..], ["ghijklmnopqrstuv", "UVWXYZ+-*/=<>()["]);
    assert_eq!(show("20x4").text()[2..], ["klmnopqrstuvwxyzABCD", "YZ+-*/=<>()[]{}.,:!?"]);
    assert_eq!(show("80x1").text(), ["0123456789abcdefghijklmnopqrstuvwxyzABCD"]);
    assert_eq!(show("20x4").screen.size(), Size { width: 100, height: 32 });
    assert_eq!(clean(&format!("size 16x2; {LIT}")).screen.size(), Size { width: 80, height: 17 });
}

#[test]
fn text_beyond_the_screen_is_quoted_in_a_note() {
    let note = |statements: &str| {
        let mut notes = clean(statements).notes.into_iter();
        notes.find_map(|note| Some(note.strip_prefix("DDRAM holds text beyond the ")?.to_owned()))
    };
    let text = "command 0x38 0x0C; ddram 0x13; text \"ab c\"; ddram 0x66; text \"de\"";
    let quoted = "20x2 screen: \"b c\" at 0x14, \"de\" at 0x66";
    assert_eq!(
        note(&format!("chip hd44780; {text}")),
        Some(format!("{quoted}; give the panel, as `--size 20x4` or `40x2`"))
    );
    for (header, shown) in [
        ("chip ml9041", Some(quoted)),
        ("chip hd44780; size 20x2", Some(quoted)),
        ("chip hd44780; size 20x4", None),
        ("chip hd44780; size 40x2", None),
    ] {
        assert_eq!(note(&format!("{header}; {text}")).as_deref(), shown, "{header}");
    }
    let one_line = |chip, at| note(&format!("chip {chip}; command 0x0C; ddram {at}; data 0x41"));
    assert!(one_line("hd44780", 0x3F).unwrap().contains("`--size 40x1`"));
    assert!(one_line("ml9041", 0x3F).unwrap().ends_with("\"A\" at 0x3F"));
    assert!(one_line("ml9041", 0x40).unwrap().contains("one-line mode"));
}

#[test]
fn a_16x1_panel_is_split_in_two_line_mode_unless_told_otherwise() {
    let text = "text \"0123456789\"; ddram 0x40; text \"ab\"";
    for (header, function, shown, assumed) in [
        ("chip hd44780", 0x38, "01234567ab", 1),
        ("chip hd44780", 0x30, "0123456789", 0),
        ("chip hd44780; set wiring_16x1 split", 0x38, "01234567ab", 0),
        ("chip hd44780; set wiring_16x1 straight", 0x38, "0123456789", 0),
        ("chip ml9041", 0x38, "0123456789", 0),
    ] {
        let report = clean(&format!("{header}; size 16x1; command {function} 0x0C; {text}"));
        assert_eq!((&*report.text()[0], report.assumptions.len()), (shown, assumed), "{header}");
    }
}

#[test]
fn one_line_mode_leaves_half_of_a_larger_panel_blank() {
    let start = "command 0x30 0x0C; text \"0123456789\"; ddram 0x40; text \"ab\"";
    let two = only(&["one_line_mode"], &format!("chip hd44780; size 16x2; {start}"));
    assert_eq!(two.text(), ["0123456789", ""]);
    let split = format!("chip hd44780; size 16x1; set wiring_16x1 split; {start}");
    assert_eq!(only(&["one_line_mode"], &split).text(), ["01234567"]);
    clean("chip hd44780; size 16x2; command 0x30");
}

#[test]
fn a_visible_pattern_with_an_unwritten_row_is_a_warning() {
    let seven_rows = format!("{LIT}; pattern 1 1 2 3 4 5 6 7");
    let report = only(&["unwritten_pattern"], &format!("{seven_rows}; ddram 19; data 1"));
    assert_says(&report, "unwritten_pattern", "code 0x01");
    clean(&format!("{seven_rows}; ddram 20; data 1"));
    clean(&format!("{seven_rows}; ddram 19; data 1; display off"));
}
