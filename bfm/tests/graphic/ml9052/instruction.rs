use lcdsim_bfm::transfer::Kind;

use super::running;
use crate::rig::{Model, assert_codes, assert_warns, bytes_of, codes_meaning};

#[test]
fn each_statement_has_the_code_of_the_list_of_commands() {
    assert_codes(
        "ml9052",
        &[
            ("display off", &[0xAE]),
            ("display on", &[0xAF]),
            ("start line high 5", &[0x65]),
            ("start line low 15", &[0x4F]),
            ("page 12", &[0xBC]),
            ("column high 8", &[0x18]),
            ("column low 15", &[0x0F]),
            ("mirror off", &[0xA0]),
            ("mirror on", &[0xA1]),
            ("invert off", &[0xA6]),
            ("invert on", &[0xA7]),
            ("all dots off", &[0xA4]),
            ("all dots on", &[0xA5]),
            ("bias 11", &[0xA2]),
            ("bias 9", &[0xA3]),
            ("modify begin", &[0xE0]),
            ("modify end", &[0xEE]),
            ("software reset", &[0xE2]),
            ("flip off", &[0xC0]),
            ("flip on", &[0xC8]),
            ("power", &[0x28]),
            ("power follower", &[0x29]),
            ("power regulator", &[0x2A]),
            ("power booster regulator follower", &[0x2F]),
            ("ratio 5", &[0x25]),
            ("contrast 42", &[0x81, 42]),
            ("indicator off", &[0xAC]),
            ("indicator blank", &[0xAD, 0]),
            ("indicator slow", &[0xAD, 1]),
            ("indicator fast", &[0xAD, 2]),
            ("indicator steady", &[0xAD, 3]),
            ("frame inversion", &[0xD0]),
            ("line inversion 1", &[0xD8, 0]),
            ("line inversion 32", &[0xD8, 31]),
            ("nop", &[0xE3]),
        ],
    );
}

#[test]
fn a_compound_statement_sends_each_of_its_commands() {
    let bytes = |statement| bytes_of("ml9052", statement).unwrap();
    assert_eq!(bytes("column 131"), [0x18, 0x03]);
    assert_eq!(bytes("start line 94"), [0x65, 0x4E]);
    assert_eq!(bytes("power save on"), [0xAE, 0xA5]);
    assert_eq!(bytes("power save off"), [0xA4, 0xAF]);
}

#[test]
fn a_statement_refuses_what_the_chip_lacks() {
    for statement in ["page 13", "column 132", "start line 96", "bias 7", "booster ratio 0"] {
        assert!(bytes_of("ml9052", statement).is_err(), "{statement}");
    }
}

#[test]
fn invalid_bits_are_ignored() {
    let meaning = |bytes| Model::new("ml9052", "8080").commands(bytes);
    assert_eq!(meaning(&[0x7A]), "start line high 2");
    assert_eq!(meaning(&[0x53]), "start line low 3");
    assert_eq!(meaning(&[0xC7]), "flip off");
    assert_eq!(meaning(&[0xCF]), "flip on");
    assert_eq!(meaning(&[0xD7]), "frame inversion");
    assert_eq!(meaning(&[0xDF, 0xE4]), "line inversion 5");
    assert_eq!(meaning(&[0x81, 0xC5]), "contrast 5");
    assert_eq!(meaning(&[0xAD, 0xFD]), "indicator slow");
}

#[test]
fn data_reads_and_first_bytes_are_named_too() {
    let mut model = Model::new("ml9052", "8080");
    assert_eq!(model.send(Kind::Data, &[0x5A]), "data 0x5A");
    assert_eq!(model.send(Kind::Read, &[0]), "read _");
    assert_eq!(model.send(Kind::Status, &[0]), "status _");
    assert_eq!(codes_meaning("ml9052", "contrast ..."), [0x81]);
    assert_eq!(codes_meaning("ml9052", "indicator ..."), [0xAD]);
    assert_eq!(codes_meaning("ml9052", "line inversion ..."), Vec::from_iter(0xD8..=0xDF));
}

#[test]
fn codes_outside_the_list_are_undefined() {
    let gaps = [0x30..=0x3F, 0x80..=0x80, 0x82..=0x9F, 0xA8..=0xAB, 0xE1..=0xE1, 0xE4..=0xED];
    let expected: Vec<u8> = gaps.into_iter().flatten().chain([0xEF]).collect();
    assert_eq!(codes_meaning("ml9052", "undefined"), expected);
    assert_warns(&running("command 0x8D"), "undefined_command", "ML9052 has no command 0x8D");
}

#[test]
fn the_top_sixteen_codes_are_the_factory_test() {
    assert_eq!(codes_meaning("ml9052", "factory test"), Vec::from_iter(0xF0..=0xFF));
    let report = running("command 0xF1");
    assert_warns(&report, "test_command", "0xF1");
    assert!(!report.findings[0].message.contains("ST7565"));
}

#[test]
fn coverage_counts_each_whole_instruction_once() {
    let report = running("command 0x81 0x20 0x40 0xE3 0xE3 0xF0\ndata 1 2 3");
    let used = report.instructions.into_iter().filter(|&(_, count)| count > 0);
    let expected =
        [("contrast", 1), ("display", 1), ("nop", 2), ("power", 1), ("start_line_low", 1)];
    assert_eq!(Vec::from_iter(used), [&expected[..], &[("write", 3)]].concat());
}
