use lcdsim_bfm::transfer::{Answer, Kind};

use super::running;
use crate::rig::{Model, assert_clean, assert_facts, assert_warns, lit};

#[test]
fn each_write_moves_to_the_next_column_with_d0_on_top() {
    let report = running("command 0xB2 0x11 0x04\ndata 0x01 0x80");
    assert_eq!(lit(&report), [(20, 16), (21, 23)]);
    assert_facts(&report, "page=2 column=22");
}

#[test]
fn each_half_of_the_column_keeps_the_other() {
    assert_facts(&running("command 0x07 0x15"), "column=87");
    assert_facts(&running("command 0x07 0x15 0x12"), "column=39");
    assert_facts(&running("command 0x07 0x15 0x08"), "column=88");
}

#[test]
fn the_column_stops_at_the_last_address() {
    assert_clean(&running("column 130\ndata 1 1\ncolumn 131\ndata 2"));
    let report = running("column 130\ndata 0x01 0x02 0x04");
    assert_eq!(lit(&report), [(130, 0), (131, 2)]);
    assert_facts(&report, "page=0 column=131");
    assert_warns(&report, "column_overrun", "stops at 131");
}

#[test]
fn reads_follow_one_dummy_read_and_stop_at_the_last_address() {
    assert_clean(&running("column 129\ndata 1 2 3\ncolumn 129\nread _ 1 2 3 3"));
    assert_facts(&running("data 1 2 3\ncolumn 0\nread _ 1"), "column=2");
}

#[test]
fn a_dummy_read_follows_each_address_command_and_each_write() {
    for (kind, value) in [(Kind::Command, 0xB0), (Kind::Command, 0x10), (Kind::Command, 0x01)]
        .into_iter()
        .chain([(Kind::Data, 0x5A)])
    {
        let mut model = Model::new("ml9052", "8080");
        model.send(Kind::Data, &[0x5A; 4]);
        model.commands(&[0x00]);
        model.read();
        model.send(kind, &[value]);
        assert_eq!(model.read(), Answer::undefined(0xA5), "{kind:?} {value:#X}");
        assert_eq!(model.read(), Answer::exactly(0x5A));
    }
}

#[test]
fn other_commands_need_no_new_dummy_read() {
    assert_clean(&running("data 1 2\ncolumn 0\nread _ 1\nnop\nmodify end\nstatus _\nread 2"));
}

#[test]
fn a_host_that_skips_the_dummy_read_fails() {
    assert!(!running("data 0x5A\ncolumn 0\nread 0x5A").passed());
}

#[test]
fn read_modify_write_moves_only_on_writes_and_returns_at_its_end() {
    let body =
        "column 9\ndata 1 2\ncolumn 9\ncommand 0xE0\nread _ 1 1\ndata 0x11\nread _ 2\ndata 0x12";
    assert_facts(&running(body), "column=11");
    assert_facts(&running(&format!("{body}\ncommand 0xEE")), "column=9 modify=off");
    assert_clean(&running(&format!("{body}\ncommand 0xEE\nread _ 0x11 0x12")));
}

#[test]
fn the_indicator_page_has_only_d0() {
    assert_eq!(lit(&running("command 0xBC\ndata 0xFE 0xFF")), [(1, 96)]);
    let mut model = Model::new("ml9052", "8080");
    model.commands(&[0xBC]);
    model.send(Kind::Data, &[0xFF]);
    model.commands(&[0x00]);
    assert_eq!(model.chip.address(), 0x0C00);
    model.read();
    assert_eq!(model.read(), Answer { defined: 0x01, ..Answer::exactly(0x01) });
}

#[test]
fn unwritten_ram_reads_as_0_with_a_warning() {
    let report = running("page 1\ncolumn 4\ndata 7\ncolumn 4\nread _ 7 0");
    assert_warns(&report, "unwritten_read", "page 1, column 5");
}

#[test]
fn an_address_outside_the_ram_is_reported_and_takes_no_data() {
    let id = "invalid_address";
    assert_warns(&running("command 0xBD"), id, "no page 13; the last is 12");
    assert_warns(&running("command 0x19"), id, "no column 144; the last is 131");
    assert_warns(&running("command 0x66"), id, "no start line 96; the last is 95");
    assert_warns(&running("command 0x18 0x04\nread _"), id, "column 132 is outside");
    assert_warns(&running("command 0x18 0x04"), id, "column 132 is outside");
    assert_eq!(running("command 0xBD").findings[0].count, 1);
    assert_clean(&running("command 0x0F 0x18 0x03 0x65 0x4F"));
    let report = running("command 0x18 0x04\ndata 0xFF");
    assert_warns(&report, id, "column 132 is outside");
    assert_eq!(lit(&report), []);
    assert_eq!(lit(&running("command 0xBD\ndata 0xFF")), []);
}

#[test]
fn the_digest_follows_the_contents() {
    assert_ne!(running("data 1").state["ram"], running("data 2").state["ram"]);
    assert_eq!(running("page 12\ndata 1").state["ram"], running("page 12\ndata 3").state["ram"]);
}

#[test]
fn a_chip_met_while_running_promises_only_bytes_written_at_a_known_address() {
    let read_back = |address: &[u8]| {
        let mut model = Model::already_running("ml9052");
        model.commands(address);
        model.send(Kind::Data, &[0x5A]);
        model.commands(&[0xB0, 0x10, 0x00]);
        let defined = [model.read(), model.read(), model.read()].map(|answer| answer.defined);
        assert_eq!(model.finish(), [""; 0]);
        defined
    };
    assert_eq!(read_back(&[0xB0, 0x10, 0x00]), [0, 0xFF, 0]);
    for partial in [[0x10, 0x00], [0xB0, 0x00], [0xB0, 0x10]] {
        assert_eq!(read_back(&partial), [0, 0, 0]);
    }
}
