use lcdsim_bfm::transfer::Kind;

use super::running;
use crate::rig::{Model, assert_codes, assert_warns, bytes_of, codes_meaning};

#[test]
fn each_statement_has_the_code_of_table_13() {
    assert_codes(
        "ml9055a",
        &[
            ("column low 15", &[0x0F]),
            ("column high 5", &[0x15]),
            ("page 13", &[0xBD]),
            ("modify begin", &[0xE0]),
            ("modify end", &[0xEE]),
            ("ratio 6", &[0x26]),
            ("power regulator follower", &[0x2B]),
            ("scan start 100", &[0x40, 100]),
            ("start line 127", &[0x44, 127]),
            ("display lines 128", &[0x48, 0x80]),
            ("line inversion 0", &[0x4C, 0]),
            ("line inversion 3", &[0x4C, 1]),
            ("line inversion 33", &[0x4C, 31]),
            ("frame inversion", &[0xE4]),
            ("bias 5", &[0x50]),
            ("bias 12", &[0x57]),
            ("multiplier 3", &[0x64]),
            ("multiplier 6", &[0x67]),
            ("contrast 42", &[0x81, 42]),
            ("mirror off", &[0xA0]),
            ("mirror on", &[0xA1]),
            ("flip off", &[0xC0]),
            ("flip on", &[0xC8]),
            ("all dots off", &[0xA4]),
            ("all dots on", &[0xA5]),
            ("invert off", &[0xA6]),
            ("invert on", &[0xA7]),
            ("power save on", &[0xA9]),
            ("power save off", &[0xE1]),
            ("oscillator on", &[0xAB]),
            ("display off", &[0xAE]),
            ("display on", &[0xAF]),
            ("software reset", &[0xE2]),
            ("length 1", &[0xE8, 0x00]),
            ("length 256", &[0xE8, 0xFF]),
            ("modulation 4 9", &[0x90]),
            ("modulation 4 12", &[0x92]),
            ("modulation 3 15", &[0x97]),
            ("widths white early 1 2", &[0x88, 0x21]),
            ("widths light late 3 4", &[0x8B, 0x43]),
            ("widths dark early 5 6", &[0x8C, 0x65]),
            ("widths black late 14 15", &[0x8F, 0xFE]),
        ],
    );
}

#[test]
fn a_compound_statement_sends_each_of_its_commands() {
    let bytes = |statement| bytes_of("ml9055a", statement).unwrap();
    assert_eq!(bytes("column 126"), [0x17, 0x0E]);
    assert_eq!(bytes("grey dark 1 2 3 4"), [0x8C, 0x21, 0x8D, 0x43]);
    assert_eq!(bytes("set start_codes swapped\nstart line 5\nscan start 6"), [0x40, 5, 0x44, 6]);
}

#[test]
fn a_statement_refuses_what_the_chip_lacks() {
    for statement in ["column 128", "display lines 15", "line inversion 2", "modulation 4 10"] {
        assert!(bytes_of("ml9055a", statement).is_err(), "{statement}");
    }
}

#[test]
fn dont_care_bits_are_ignored() {
    let meaning = |bytes| Model::new("ml9055a", "8080").commands(bytes);
    assert_eq!(meaning(&[0x43, 0x85]), "scan start 5");
    assert_eq!(meaning(&[0x47, 0x85]), "start line 5");
    assert_eq!(meaning(&[0x4B, 0x20]), "display lines 32");
    assert_eq!(meaning(&[0x4F, 0xE0]), "line inversion 0");
    assert_eq!(meaning(&[0x4F, 0xE5]), "line inversion 7");
    assert_eq!(meaning(&[0x81, 0xC5]), "contrast 5");
    assert_eq!(meaning(&[0xC7]), "flip off");
    assert_eq!(meaning(&[0x95]), "modulation 3 9");
}

#[test]
fn data_reads_and_first_bytes_are_named_too() {
    let mut model = Model::new("ml9055a", "8080");
    assert_eq!(model.send(Kind::Data, &[0x5A]), "data 0x5A");
    assert_eq!(model.send(Kind::Read, &[0]), "read _");
    assert_eq!(model.send(Kind::Status, &[0]), "status _");
    for (name, codes) in [
        ("scan start or start line", 0x40..=0x47),
        ("display lines", 0x48..=0x4B),
        ("line inversion", 0x4C..=0x4F),
        ("contrast", 0x81..=0x81),
        ("widths", 0x88..=0x8F),
        ("length", 0xE8..=0xE8),
    ] {
        assert_eq!(codes_meaning("ml9055a", &format!("{name} ...")), Vec::from_iter(codes));
    }
}

#[test]
fn codes_outside_table_13_are_undefined() {
    let runs = [0x18..=0x1F, 0x30..=0x3F, 0x58..=0x63, 0x68..=0x80, 0x82..=0x87, 0x98..=0x9F];
    let expected = (runs.into_iter().flatten().chain([0xA2, 0xA3, 0xA8, 0xAA, 0xAC, 0xAD]))
        .chain(0xD0..=0xDF)
        .chain([0xE3, 0xE5, 0xE6, 0xE7, 0xE9, 0xEA, 0xEB, 0xEC, 0xED, 0xEF]);
    assert_eq!(codes_meaning("ml9055a", "undefined"), Vec::from_iter(expected));
    assert_warns(&running("command 0xA2"), "undefined_command", "0xA2");
}

#[test]
fn the_top_sixteen_codes_are_the_suppliers_test() {
    assert_eq!(codes_meaning("ml9055a", "factory test"), Vec::from_iter(0xF0..=0xFF));
    assert_warns(&running("command 0xFF"), "test_command", "0xFF");
}
