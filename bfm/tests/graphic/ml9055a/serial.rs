use lcdsim_bfm::Time;
use lcdsim_bfm::transfer::Kind;

use super::running_with;
use crate::rig::{Model, assert_clean, assert_facts, assert_warns, lit};

#[test]
fn every_bus_draws_the_same() {
    for bus in ["8080", "6800", "serial", "serial3"] {
        let report = running_with(&format!("bus {bus}"), "page 1\ndata 0xE8 0 1 0\ncolumn 9");
        assert_clean(&report);
        assert_eq!(lit(&report), [(1, 8), (0, 11), (0, 13), (0, 14), (0, 15)], "{bus}");
        assert_facts(&report, "column=9");
    }
}

#[test]
fn a_columns_bytes_may_stand_in_two_statements_on_every_bus() {
    let bodies = [
        "data 0xFF\ndata 0x00",
        "repeat 256 { data 0xFF }",
        "data 1\nrepeat 140 { data 2 3 }\ndata 4",
        "repeat 2 { repeat 3 { data 1 2 3 } }\ndata 4 5",
        "data 1\ndata 2 3\npage 1\ndata 4\ndata 5",
    ];
    for body in bodies {
        let [parallel, counted] = ["bus 8080", "bus serial3"].map(|bus| running_with(bus, body));
        assert_eq!(counted.state, parallel.state, "{body}");
        assert_eq!(counted.findings.len(), parallel.findings.len(), "{body}");
    }
    // One length command for each column, and none more.
    let writes = |body| running_with("bus serial3", body).writes;
    assert_eq!(writes("repeat 4 { data 0xFF }") - writes(""), 2 * (2 + 2));
}

#[test]
fn a_length_command_cannot_start_at_a_columns_second_byte() {
    let report = running_with("bus serial3", "length 1\ndata 0xFF\nlength 2\ndata 0x01 0x00");
    assert_warns(&report, "half_column", "column 0");
    assert_eq!(lit(&report), [(0, 0)]);
}

#[test]
fn the_length_command_announces_1_to_256_data_bytes() {
    for (operand, count) in [(0x00, 1), (0xFF, 256)] {
        let mut model = Model::new("ml9055a", "serial3");
        model.commands(&[0xE8, operand]);
        for _ in 0..count {
            assert_eq!(model.chip.next_kind(), Kind::Data);
            model.send(Kind::Data, &[0]);
        }
        assert_eq!(model.chip.next_kind(), Kind::Command);
    }
}

#[test]
fn deselecting_abandons_the_announced_data() {
    let mut model = Model::new("ml9055a", "serial3");
    model.commands(&[0xE8, 0x04]);
    model.send(Kind::Data, &[0, 0]);
    model.chip.end_frame(Time::ZERO, &mut model.log);
    assert_eq!(model.chip.next_kind(), Kind::Command);
    let message = &model.log.finding("unfinished_instruction").unwrap().message;
    assert!(message.contains("cs_n rises with 3 of"), "{message}");
}

#[test]
fn the_length_command_does_nothing_on_the_other_buses() {
    for bus in ["8080", "serial"] {
        let report = running_with(&format!("bus {bus}"), "command 0xE8 0xB7 0xB2");
        assert_clean(&report);
        assert_facts(&report, "page=2");
    }
}

#[test]
fn a_serial_chip_select_must_not_be_tied_low() {
    let findings = |bus, commands: &[u8]| {
        let mut model = Model::new("ml9055a", bus);
        model.commands(commands);
        model.finish()
    };
    assert_eq!(findings("serial", &[0xAB]), ["select_tied"]);
    assert_eq!(findings("serial3", &[0xE8, 0x01]), ["unfinished_instruction", "select_tied"]);
    assert_eq!(findings("serial", &[]), [""; 0]);
    assert_eq!(findings("8080", &[0xAB]), [""; 0]);
}
