use lcdsim_bfm::log::Log;
use lcdsim_bfm::transfer::{Kind, Transfer};
use lcdsim_bfm::vector::Action;
use lcdsim_bfm::{Options, Result, Time, Vector};

use crate::host::setup;

fn transfers(header: &str, statement: &str) -> Result<Vec<(Kind, u8)>> {
    let vector = Vector::parse("form", &format!("{header}\n{statement}"), &Options::default())?;
    let accesses = vector.steps().filter_map(|step| match step.action {
        Action::Access(access) => Some((access.kind, access.expected.unwrap_or(access.value))),
        _ => None,
    });
    Ok(accesses.collect())
}

fn meaning(sent: &[(Kind, u8)]) -> String {
    let setup = setup("ml9041", "6800");
    let (mut chip, mut log) = ((setup.part.build)(&setup).unwrap(), Log::new(&setup, Time::ZERO));
    for &(kind, value) in sent {
        chip.execute(Transfer { at: Time::ZERO, kind, value, bits: 8 }, &mut log);
    }
    chip.meaning()
}

#[test]
fn names_and_codes_follow_the_table_of_instructions() {
    use Kind::{Command, Data, Extended, ExtendedRead, Read, Status};
    for (name, kind, value) in [
        ("clear", Command, 0x01),
        ("home", Command, 0x02),
        ("entry decrement shift", Command, 0x05),
        ("entry increment", Command, 0x06),
        ("display off blink", Command, 0x09),
        ("display off cursor", Command, 0x0A),
        ("display on", Command, 0x0C),
        ("display on cursor blink", Command, 0x0F),
        ("cursor left", Command, 0x10),
        ("cursor right", Command, 0x14),
        ("shift left", Command, 0x18),
        ("shift right", Command, 0x1C),
        ("function 4bit 1line 5x10", Command, 0x24),
        ("function 4bit 2lines 5x7", Command, 0x28),
        ("function 8bit 1line 5x7", Command, 0x30),
        ("cgram 0x3F", Command, 0x7F),
        ("ddram 0x41", Command, 0xC1),
        ("command 0x00", Command, 0x00),
        ("arbitrator bottom", Extended, 0x02),
        ("arbitrator top", Extended, 0x03),
        ("contrast 31", Extended, 0x3F),
        ("abram 0x13", Extended, 0x73),
        ("extended 0x40", Extended, 0x40),
        ("read contrast 31", ExtendedRead, 0x1F),
        ("status 0x08", Status, 0x08),
        ("read 0x20", Read, 0x20),
        ("text \"A\"", Data, 0x41),
        (r#"text "\"""#, Data, 0x22),
        ("data 0xE7", Data, 0xE7),
    ] {
        assert_eq!(transfers("chip ml9041", name).unwrap(), [(kind, value)], "{name}");
        assert_eq!(meaning(&[(kind, value)]), name);
    }
}

#[test]
fn bits_marked_as_dont_care_are_ignored() {
    let names = [0x03, 0x17, 0x1B, 0x3B].map(|code| meaning(&[(Kind::Command, code)]));
    assert_eq!(names, ["home", "cursor right", "shift left", "function 8bit 2lines 5x7"]);
}

#[test]
fn a_byte_for_cgram_is_not_named_as_text() {
    assert_eq!(meaning(&[(Kind::Command, 0x40), (Kind::Data, 0x41)]), "data 0x41");
}

#[test]
fn pattern_writes_from_the_first_row_of_its_code() {
    let sent = transfers("chip hd44780", "pattern 3 1 2").unwrap();
    assert_eq!(sent, [(Kind::Command, 0x58), (Kind::Data, 1), (Kind::Data, 2)]);
}

#[test]
fn locate_knows_where_each_panel_s_lines_start() {
    for (size, place, address) in [
        ("16x2", "1 1", 0x00),
        ("16x2", "2 40", 0x67),
        ("20x4", "3 1", 0x14),
        ("20x4", "4 20", 0x67),
        ("16x4", "3 2", 0x11),
        ("16x4", "4 1", 0x50),
    ] {
        let sent = transfers(&format!("chip hd44780\nsize {size}"), &format!("locate {place}"));
        assert_eq!(sent.unwrap(), [(Kind::Command, 0x80 + address)], "{size} {place}");
    }
}

#[test]
fn locate_refuses_a_place_that_does_not_exist() {
    let refusal = |header, statement| transfers(header, statement).unwrap_err().to_string();
    assert!(refusal("chip hd44780", "locate 3 1").contains("no line 3"));
    let past_the_end = refusal("chip hd44780\nsize 20x4", "locate 3 21");
    assert!(past_the_end.contains("line 3 has no column 21"), "{past_the_end}");
    assert!(past_the_end.contains("last is column 20"), "{past_the_end}");
}

#[test]
fn the_hd44780_has_no_expansion_instructions() {
    for statement in ["contrast 3", "abram 0", "arbitrator top", "extended 0x3F"] {
        assert!(transfers("chip hd44780", statement).is_err(), "{statement}");
    }
}
