//! The lists of instruction codes, and the frames that carry them.

use lcdsim_bfm::chips;
use lcdsim_bfm::transfer::Kind;

use super::{run, run_lit, vector};
use crate::checks::{assert_clean, assert_facts, assert_warns};
use crate::rig::{Model, Recording, assert_codes, assert_refused};

#[test]
fn each_statement_sends_its_code_and_is_named_back() {
    assert_codes(
        "chip ml9092",
        &[
            ("write 0xA5", &[0xC1, 0xA5]),
            ("x 6", &[0xC2, 6]),
            ("y 9", &[0xC3, 9]),
            ("port a 1", &[0xC4, 1]),
            ("port b 0b101", &[0xC5, 5]),
            ("port c 0b10011", &[0xC6, 0x13]),
            ("port d 0b01100", &[0xC7, 0x0C]),
            ("control 8", &[0xC8, 0xA0]),
            ("control 9 ports", &[0xC8, 0xA5]),
            ("control 10 doubler flip", &[0xC8, 0xBA]),
            ("control 8 fast_scan", &[0xC8, 0x80]),
            ("control 8 six_bit y_first", &[0xC8, 0x60]),
            ("display on", &[0xC9, 1]),
            ("display off", &[0xC9, 0]),
            ("contrast 11", &[0xCB, 11]),
            ("pwm 0 1", &[0xCC, 1]),
            ("pwm 1 128", &[0xCD, 128]),
            ("pwm 2 255", &[0xCE, 255]),
            ("read keys _", &[0xE0, 0]),
            ("read ram _", &[0xE1, 0]),
            ("read encoder _", &[0xEA, 0]),
        ],
    );
    assert_codes("chip ml9092-03", &[("standby", &[0xC9, 2]), ("standby display", &[0xC9, 3])]);
}

#[test]
fn each_version_has_the_codes_of_its_own_list() {
    let shared = [0xC1, 0xC2, 0xC3, 0xC4, 0xC8, 0xC9, 0xCB, 0xCF, 0xE0, 0xE1, 0xEA];
    let own: [&[u8]; 4] =
        [&[0xC5, 0xC6, 0xC7, 0xCC, 0xCD, 0xCE], &[], &[], &[0xC5, 0xCC, 0xCD, 0xCE]];
    for (version, own) in (1..).zip(own) {
        let mut model = Model::new(&format!("ml9092-0{version}"), "serial", false);
        for code in 0..=u8::MAX {
            model.write(&[code]);
            let is_listed = shared.contains(&code) || own.contains(&code);
            assert_eq!(model.chip.meaning() != "undefined", is_listed, "{version} {code:#X}");
        }
    }
}

#[test]
fn coverage_counts_the_instructions_of_each_version() {
    let counts = ["01", "02", "03", "04"]
        .map(|version| chips::find(&format!("ml9092-{version}")).unwrap().instructions.len());
    assert_eq!(counts, [14, 10, 11, 13]);
    let used = run(2, "write 1 2 3; y 1").instructions.into_iter().filter(|it| it.1 > 0);
    assert_eq!(Vec::from_iter(used), [("write", 3), ("y", 1)]);
}

#[test]
fn bits_that_do_not_matter_are_ignored() {
    let report = run(
        1,
        "set kps low; command 0xC2 data 0xF3; command 0xC3 data 0xF4; command 0xC4 data 0xFE
         command 0xC5 data 0xFA; command 0xC6 data 0xE5; command 0xC7 data 0xE6
         command 0xCB data 0xF7",
    );
    assert_clean(&report);
    assert_facts(&report, "x=3 y=4 port_a=0 port_b=2 port_c=5 port_d=6 contrast=7");
}

#[test]
fn a_statement_that_the_version_lacks_is_refused() {
    for (version, statement, offered) in [
        (1, "standby", "contrast"),
        (2, "pwm 0 1", "contrast"),
        (3, "port b 1", "port a"),
        (4, "port c 1", "port b 0..7"),
        (4, "status _", "read"),
    ] {
        assert_refused(&vector(version, statement), offered);
    }
    assert_refused("chip ml9092-04\nset kps low\nreset", "key_diodes");
}

#[test]
fn the_test_register_and_undefined_codes_are_warned_of_and_change_nothing() {
    assert_warns(&run(1, "command 0xCF data 1"), "test_command", "0xCF");
    let report = run(1, "command 0xD0 data 0xC9 1");
    assert_warns(&report, "undefined_command", "0xD0");
    assert_eq!(report.state, run(1, "x 0").state);
}

#[test]
fn an_undefined_code_is_given_its_likely_cause() {
    for (code, cause) in
        [(0xD0, "0xE0"), (0xCC, "other versions"), (0x43, "`bit_order`"), (0x00, "two ones")]
    {
        assert_warns(&run(2, &format!("command {code} data 0")), "undefined_command", cause);
    }
}

#[test]
fn a_read_of_no_register_turns_the_bus_and_is_undefined() {
    let recording = Recording::of(&vector(1, "command 0xE2 read _; command 0xDF data 0"));
    let kinds = Vec::from_iter(recording.transfers.iter().map(|transfer| transfer.kind));
    assert_eq!(kinds, [Kind::Command, Kind::Read, Kind::Command, Kind::Data]);
    assert_eq!(Model::new("ml9092", "serial", false).read(&[0xE2]).defined, 0);
}

#[test]
fn a_command_with_no_data_is_unfinished() {
    assert_warns(&run(1, "command 0xC2; y 1"), "unfinished_instruction", "0xC2");
}

#[test]
fn a_second_byte_for_one_register_is_warned_of_and_wins() {
    let report = run(1, "command 0xCB data 3 4");
    assert_warns(&report, "extra_data", "`contrast` takes one byte");
    assert_facts(&report, "contrast=4");
    assert!(report.assumptions[0].contains("same register"));
    assert!(run(1, "read encoder 0 _").assumptions.is_empty());
}

#[test]
fn control_register_2_must_keep_its_other_bits_clear() {
    let report = run(2, "command 0xC9 data 2");
    assert_warns(&report, "invalid_setting", "0 to 1");
    assert_eq!(report.instructions["display"], 1);
    assert_warns(&run(3, "command 0xC9 data 4"), "invalid_setting", "0 to 3");
    assert_clean(&run(3, "command 0xC9 data 3"));
}

#[test]
fn the_other_bit_order_carries_the_same_bytes() {
    assert_clean(&run_lit(1, "set bit_order lsb; write 0x12; x 0; read ram 0x12"));
}
