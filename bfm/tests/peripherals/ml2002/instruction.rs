//! The command table, the MLS frame and reset.

use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::transfer::{Kind, Transfer};

use super::{run, vector};
use crate::checks::{assert_clean, assert_facts, assert_warns, lit};
use crate::rig::{Model, Recording, assert_codes, assert_refused};

#[test]
fn each_statement_sends_its_code_and_is_named_back() {
    for bus in ["mls2", "mls4"] {
        assert_codes(
            &vector(bus, ""),
            &[
                ("nop", &[0b10_1000]),
                ("load", &[0b10_1001]),
                ("segments 0x5A", &[0b10_1010, 0x5A]),
                ("clock read 11 _", &[0b10_1011, 11, 0x80]),
                ("clock write 2 0x59", &[0b10_1100, 2, 0x59]),
                ("hold common on", &[0b10_1101, 1]),
                ("hold common off", &[0b10_1101, 0]),
            ],
        );
    }
}

#[test]
fn the_clocks_statements_write_their_registers() {
    for (statement, writes) in [
        ("time 23 45 16", &[[1, 0x16], [2, 0x45], [3, 0x23]][..]),
        ("date 2100 12 25", &[[4, 0x25], [5, 6], [6, 0x92], [7, 0x00]]),
        ("clock start", &[[0, 0b100]]),
        ("clock start interrupt", &[[0, 0b110]]),
        ("clock stop clear", &[[0, 0b001]]),
        ("alarm minute 30; alarm hour 12", &[[8, 0x30], [9, 0x12]]),
        ("alarm day 31; alarm weekday 6", &[[10, 0x31], [11, 6]]),
        ("alarm off", &[[11, 0x80], [10, 0x80], [9, 0x80], [8, 0x80]]),
    ] {
        let frames = writes.iter().flat_map(|&[address, value]| [0b10_1100, address, value]);
        assert_eq!(Recording::of(&vector("mls4", statement)).values(), Vec::from_iter(frames));
    }
    assert_eq!(Recording::of(&vector("mls4", "clock write 7 0; nop")).addresses, [0, 7, 7, 0]);
}

#[test]
fn statements_that_cannot_be_sent_are_refused() {
    assert_refused(&vector("mls2", "date 2023 2 29"), "2023-02-29 is not a date");
    assert_refused(&vector("mls2", "clock read 11 _ _"), "0 to 11");
    assert_refused(&vector("slave", "clock start"), "takes no commands");
}

#[test]
fn only_the_six_opcodes_are_acknowledged() {
    let mut model = Model::new("ml2002", "mls2", false);
    for value in 0..64 {
        let transfer = Transfer { at: model.now, kind: Kind::Command, value, bits: 6 };
        let refused = model.chip.execute(transfer, &mut model.log).refused;
        assert_eq!(refused, !(0b10_1000..=0b10_1101).contains(&value), "{value:#b}");
    }
    let acknowledges = |text| Recording::of(&vector("mls4", text)).transfers.len();
    assert_eq!([acknowledges("command 0x2C data 1 2"), acknowledges("command 0 data 1 2")], [3, 1]);
}

#[test]
fn a_frame_works_again_after_a_refused_one_and_recovery() {
    for bus in ["mls2", "mls4"] {
        let report = run(bus, "command 0x3F; recover; recover; hold common on");
        assert_warns(&report, "undefined_command", "0x3F");
        assert_facts(&report, "hold_common=on");
    }
}

#[test]
fn a_frame_that_ends_early_or_goes_on_is_warned_of() {
    assert_warns(&run("mls2", "command 0x2A; nop"), "unfinished_instruction", "`segments`");
    assert_warns(&run("mls2", "command 0x2C data 1"), "unfinished_instruction", "`clock write`");
    let report = run("mls2", "command 0x2C data 1 0x10 0x20 0x21");
    assert_warns(&report, "extra_data", "`clock write 1 0x10` is complete");
    assert_eq!((report.findings[0].count, &*report.state["time"]), (1, "00:00:10"));
}

#[test]
fn an_address_past_the_last_register_reaches_nothing() {
    assert_warns(&run("mls4", "command 0x2C data 12 0"), "invalid_address", "0x0C");
    assert_eq!(Model::new("ml2002", "mls4", false).read(&[0x2B, 12]).defined, 0);
}

#[test]
fn power_on_and_reset_clear_the_display_stop_the_clock_and_disable_the_alarms() {
    let cleared = "clock read 0 1 0 0 0 0 0 0 0 0x80 0x80 0x80 0x80";
    assert_clean(&run("mls2", &format!("wait 2s; {cleared}")));
    let busy = "segments 1 2 3 4 5 6; load; date 2150 5 5; time 1 2 3; alarm hour 1
        hold common on; clock start interrupt; expect int 1";
    let text = format!("{busy}; reset; {cleared}; load");
    let report = run("mls2", &text);
    assert_clean(&report);
    assert_eq!((lit(&report), &report.state), (vec![], &run("mls2", "nop").state));
    assert_eq!(Recording::of(&vector("mls2", &text)).edges(Pin::Int, 0).len(), 2);
}

#[test]
fn only_a_master_rests_on_the_assumed_frame_and_has_a_clock() {
    let (master, slave) = (run("mls4", "load"), run("slave", "load"));
    assert!(master.assumptions[0].contains("START and STOP") && slave.assumptions.is_empty());
    assert!(master.state.contains_key("time") && !slave.state.contains_key("time"));
}
