use lcdsim_bfm::transfer::{Answer, Kind};

use super::{running, running_with};
use crate::rig::{Model, assert_clean, assert_facts, assert_warns, lit};

#[test]
fn the_first_byte_of_a_column_is_the_upper_bit_of_its_levels() {
    let report = running("command 0xBF 0x11 0x04\ndata 0b1100 0b1010");
    let levels: Vec<u8> = (120..124).map(|com| report.dots()[com][20]).collect();
    assert_eq!(levels, [0, 1, 2, 3]);
    assert_facts(&report, "page=15 column=21");
}

#[test]
fn the_column_wraps_to_0_on_the_same_page() {
    let report = running("page 1\ncolumn 127\ndata 1 1 2 2");
    assert_clean(&report);
    assert_eq!(lit(&report), [(127, 8), (0, 9)]);
}

#[test]
fn reads_follow_one_dummy_byte_and_wrap_too() {
    let report = running("column 127\ndata 1 2 3 4\ncolumn 127\nread _ 1 2 3 4");
    assert_clean(&report);
    assert_facts(&report, "column=1");
    assert!(!running("data 1 2\ncolumn 0\nread 1").passed());
}

#[test]
fn unwritten_ram_reads_as_0_with_a_warning() {
    assert_warns(&running("page 2\nread _ 0"), "unwritten_read", "page 2, column 0");
}

#[test]
fn a_column_left_with_one_byte_starts_again() {
    let report = running("page 3\ndata 0x01\ninvert off\ndata 0x02 0x00");
    assert_warns(&report, "half_column", "page 3, column 0");
    assert_eq!(lit(&report), [(0, 25)]);
    assert_warns(&running("data 1 1 1"), "half_column", "column 1");
    assert_warns(&running("data 5\nread _ 5"), "half_column", "column 0");
    assert_clean(&running("data 1\nstatus _\ndata 1"));
}

#[test]
fn an_ignored_length_command_does_not_part_a_columns_bytes() {
    let report = running("data 1\ncommand 0xE8 0x00\ndata 1");
    assert_clean(&report);
    assert_eq!(report.dots()[0][0], 3);
}

#[test]
fn a_write_after_half_a_read_starts_at_the_first_byte() {
    assert_clean(&running("data 1 2\ncolumn 0\nread _ 1\ndata 3 4\ncolumn 0\nread _ 3 4"));
}

const MODIFY: &str = "column 9\ndata 1 2 3 4\ncolumn 9\ncommand 0xE0\n\
                      read _ 1 2\ndata 5 6\nread _ 3 4\ndata 7 8\ncommand 0xEE";

#[test]
fn read_modify_write_writes_where_it_read() {
    let report = running(&format!("{MODIFY}\ncolumn 9\nread _ 5 6 7 8"));
    assert_clean(&report);
    assert_eq!(report.assumptions, [""; 0]);
}

#[test]
fn read_modify_write_needs_a_dummy_read_for_each_read() {
    let mut model = Model::new("ml9055a", "8080");
    model.send(Kind::Data, &[1, 2]);
    model.commands(&[0x00, 0xE0]);
    let once = [Answer::undefined(!1), Answer::exactly(1), Answer::exactly(2)];
    assert_eq!(Vec::from_iter((0..6).map(|_| model.read())), [once, once].concat());
}

#[test]
fn the_column_is_assumed_to_stay_when_read_modify_write_ends() {
    let stays = running(&format!("{MODIFY}\ndata 0 0"));
    assert_facts(&stays, "column=12");
    assert_eq!(stays.assumptions.len(), 1);

    let returns = running_with("set modify_end return", &format!("{MODIFY}\ndata 0 0"));
    assert_facts(&returns, "column=10");
    assert_eq!(returns.assumptions, [""; 0]);

    for body in [&format!("{MODIFY}\npage 1"), "command 0xE0 0xEE\ndata 0 0"] {
        assert_eq!(running(body).assumptions, [""; 0], "{body}");
    }
}
