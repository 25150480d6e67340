use std::collections::BTreeSet;

use lcdsim_bfm::{Options, Report, Result, Vector, font, generate};

use crate::{LIT, clean, column};

const BOX: [u8; 8] = [0x1F, 0x11, 0x11, 0x11, 0x11, 0x11, 0x1F, 0x00];

/// Shows `AB` with a font file of these bytes.
fn with_font(bytes: &[u8]) -> Result<Report> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("own.font");
    std::fs::write(&path, bytes).unwrap();
    let mut options = Options::default();
    options.chip_options.insert("font".to_owned(), path.display().to_string());
    generate(&Vector::parse("font", "chip hd44780\ncommand 0x38 0x0C\ntext \"AB\"", &options)?)
}

#[test]
fn every_printable_ascii_character_and_kana_has_dots_of_its_own() {
    let characters: Vec<char> = (' '..='~').chain('｡'..='ﾞ').chain("¥→←°".chars()).collect();
    let glyphs: BTreeSet<[u8; 7]> = characters.iter().filter_map(|&c| font::glyph(c)).collect();
    assert_eq!(glyphs.len(), characters.len());
    assert!(glyphs.iter().flatten().all(|&row| row < 32));
    assert_eq!(font::glyph('é'), None);
}

#[test]
fn a_letter_is_drawn_upright_with_its_cursor_row_clear() {
    let report = clean(&format!("{LIT}; text \"L\"; data 0x10"));
    assert_eq!(column(&report, 0)[..8], [0x10, 0x10, 0x10, 0x10, 0x10, 0x10, 0x1F, 0]);
    assert_eq!(column(&report, 1), [0; 17]);
}

#[test]
fn the_last_32_codes_have_ten_rows() {
    let report = clean("chip hd44780; command 0x34 0x0C; data 0xFF 0xF0");
    assert_eq!(column(&report, 0)[..11], [31, 31, 31, 31, 31, 31, 31, 31, 31, 31, 0]);
    assert_eq!(column(&report, 1)[7..11], [0x10, 0x10, 0x10, 0], "the stem of p");
}

#[test]
fn a_font_file_replaces_only_the_codes_that_it_lists() {
    let report = with_font(b"# a box\n41: 1F 11 11 11 11 11 1F # for A\n").unwrap();
    assert_eq!(column(&report, 0)[..8], BOX);
    assert_eq!(column(&report, 1)[..7], font::glyph('B').unwrap());
}

#[test]
fn a_font_file_reads_the_same_however_it_was_saved() {
    let utf16: Vec<u8> =
        "\u{FEFF}41: 1F 11 11 11 11 11 1F\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [
        &utf16[..],
        b"\xEF\xBB\xBF\r\n0x41,0X1f,11,11,11,11,11,1f,,\r\n",
        b"41;1F;11;11;11;11;11;1F;0;0;0;0",
        b"41\t1F\t11\t11\t11\t11\t11\t1F\r10 0 0 0 0 0 0 0",
    ] {
        assert_eq!(column(&with_font(bytes).unwrap(), 0)[..8], BOX);
    }
}

#[test]
fn a_bad_font_file_is_refused_with_the_place() {
    for (text, place, cause) in [
        ("# nothing", "own.font: ", "no characters"),
        ("\nA? 1 2", "own.font:2:1: ", "hexadecimal"),
        ("41 0 0 100", "own.font:1:8: ", "hexadecimal"),
        ("0F 0 0 0 0 0 0 0", "own.font:1:1: ", "selects CGRAM"),
        ("41 0 20 0 0 0 0 0", "own.font:1:6: ", "wider than five dots"),
        ("41 0 0 0 0 0 0", "own.font:1:1: ", "7 to 11 rows, not 6"),
        ("41 0 0 0 0 0 0 0 0 0 0 0 0", "own.font:1:1: ", "not 12"),
        ("41 0 0 0 0 0 0 0\n41 0 0 0 0 0 0 0", "own.font:2:1: ", "given twice"),
    ] {
        let error = with_font(text.as_bytes()).unwrap_err().to_string();
        assert!(error.contains(place) && error.contains(cause), "{error}");
    }
}
