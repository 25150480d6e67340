use lcdsim_bfm::chips;

use crate::{LIT, clean, run};

fn encode(character: char) -> Option<u8> {
    (chips::find("ml9041").unwrap().encode)(character)
}

#[test]
fn ascii_is_unchanged_where_the_rom_has_it() {
    for code in (b' '..=b'}').filter(|&code| code != b'\\') {
        assert_eq!(encode(code.into()), Some(code));
    }
}

#[test]
fn other_characters_have_the_codes_of_table_2() {
    let characters = "¥→←｡ｱﾀﾐﾞ°αΩπ千÷█⓪⑦";
    let codes = b"\x5C\x7E\x7F\xA1\xB1\xC0\xD0\xDE\xDF\xE0\xF4\xF7\xFA\xFD\xFF\x00\x07";
    assert_eq!(characters.chars().map(|c| encode(c).unwrap()).collect::<Vec<_>>(), codes);
    assert_eq!(run(&format!("{LIT}; text \"{characters}\"")).text()[0], characters);
}

#[test]
fn look_alikes_share_a_code() {
    assert_eq!(['ﾟ', '\u{B5}', '\u{2126}', '■'].map(encode), [0xDF, 0xE4, 0xF4, 0xFF].map(Some));
}

#[test]
fn characters_that_the_rom_lacks_have_no_code() {
    assert_eq!(['\\', '~', 'é', '\n', '\u{FFFD}'].map(encode), [None; 5]);
}

#[test]
fn blank_and_unassigned_codes_differ_in_text() {
    let report = clean(&format!("{LIT}; data 0x10 0x9F 0xA0 0xFE 0xE7 0xA0"));
    assert_eq!(report.text()[0], "\u{FFFD}\u{FFFD}  g");
}
