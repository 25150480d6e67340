use crate::{LIT, assert_says, clean, only};

#[test]
fn the_built_in_reset_leaves_the_documented_state() {
    let report = clean("chip ml9041; status 0x00; read contrast 0x1F; ddram 0x4F; read 0x20");
    for (fact, value) in [
        ("bits", "8"),
        ("lines", "1"),
        ("font", "5x7"),
        ("entry", "increment"),
        ("entry_shift", "off"),
        ("display", "off"),
        ("cursor", "off"),
        ("blink", "off"),
        ("shift", "0"),
        ("arbitrator", "bottom"),
        ("contrast", "31"),
    ] {
        assert_eq!(report.state[fact], value, "{fact}");
    }
}

#[test]
fn the_hd44780_has_no_expansion_state() {
    assert!(!clean("chip hd44780; status 0").state.contains_key("contrast"));
}

#[test]
fn the_large_font_needs_one_line() {
    clean("chip ml9041; command 0x34; expect lines 1; expect font 5x10");
    clean("chip ml9041; command 0x3C; expect lines 2; expect font 5x7");
}

#[test]
fn the_serial_bus_ignores_the_data_length() {
    let report = clean("chip ml9041; bus serial; command 0x28 0x0C; text \"ok\"; expect bits 8");
    assert_eq!(report.text(), ["ok", ""]);
    assert_eq!(report.assumptions.len(), 2);
}

#[test]
fn both_serial_frames_reach_every_register() {
    for frame in ["rs0-first", "rs1-first"] {
        clean(&format!(
            "chip ml9041; bus serial; set serial_frame {frame}; command 0x38 0x0C; data 0x41; \
             status 1; ddram 0; read 0x41; contrast 5; read contrast 5"
        ));
    }
}

#[test]
fn decrement_writes_and_reads_leftwards() {
    let report = clean(&format!(
        "{LIT}; entry decrement; ddram 3; text \"abc\"; status 0; ddram 3; read 0x61 0x62"
    ));
    assert_eq!(report.text()[0], " cba");
}

#[test]
fn entry_shift_moves_the_display_against_the_cursor() {
    let line = |entry| clean(&format!("{LIT}; ddram 5; {entry}; text \"ab\"")).text()[0].clone();
    assert_eq!(line("entry increment shift"), "   ab");
    assert_eq!(line("entry decrement shift"), "      ba");
}

#[test]
fn only_a_ddram_write_shifts_the_display() {
    clean(&format!(
        "{LIT}; entry increment shift; ddram 0; read 0x20; cgram 0; data 1; abram 0; data 1; \
         expect shift 0"
    ));
}

#[test]
fn a_shift_moves_both_lines_and_keeps_the_address() {
    let text = format!("{LIT}; ddram 0x27; text \"abc\"; ddram 0x67; text \"def\"");
    assert_eq!(clean(&format!("{text}; shift left; status 2")).text(), ["f", "c"]);
    let right = clean(&format!("{text}; shift right; status 2; expect shift 39"));
    assert_eq!(right.text(), ["aef", "dbc"]);
}

#[test]
fn one_line_is_a_ring_of_eighty() {
    let report = clean("chip ml9041; command 0x0C; ddram 0x4F; text \"ab\"; shift right");
    assert_eq!((report.text(), &*report.state["shift"]), (&["ab".to_owned()][..], "79"));
}

#[test]
fn home_undoes_the_shift_and_keeps_the_text() {
    let report = clean(&format!("{LIT}; text \"ab\"; shift left; cgram 3; home; text \"c\""));
    assert_eq!(report.text()[0], "cb");
}

#[test]
fn clear_sets_increment_and_keeps_the_entry_shift() {
    clean(&format!(
        "{LIT}; entry decrement shift; text \"ab\"; clear; expect line 1 \"\"; expect shift 0; \
         expect entry increment; expect entry_shift on"
    ));
}

#[test]
fn codes_outside_the_table_are_warnings_and_count_as_no_instruction() {
    let codes =
        [0x00, 0x01, 0x04, 0x1F, 0x40, 0x5F, 0x80].map(|code| format!("extended {code:#04X}"));
    for statement in codes.iter().map(String::as_str).chain(["command 0x00"]) {
        let report = only(&["undefined_command"], &format!("chip ml9041; {statement}"));
        assert_says(&report, "undefined_command", statement);
        assert_eq!(report.instructions.values().sum::<u64>(), 0);
    }
}

#[test]
fn a_cursor_outside_ddram_is_a_warning() {
    for statements in ["display on cursor; cgram 0", "abram 0; display on blink"] {
        only(&["stray_cursor"], &format!("{LIT}; {statements}"));
    }
    clean(&format!("{LIT}; display off cursor blink; cgram 0; ddram 0; display on cursor"));
}

#[test]
fn text_with_the_display_never_on_is_a_warning() {
    only(&["display_never_on"], "chip hd44780; command 0x38 0x08; text \"a\"; cgram 0; data 1");
    clean("chip hd44780; command 0x38 0x0C 0x08; text \"a\"");
    clean("chip hd44780; command 0x38; cgram 0; data 1");
}
