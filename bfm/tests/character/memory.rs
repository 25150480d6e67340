use lcdsim_bfm::Time;
use lcdsim_bfm::chip::Condition;
use lcdsim_bfm::judge::Source;
use lcdsim_bfm::transfer::{Answer, Kind};

use crate::host::{Host, setup};
use crate::{LIT, assert_says, clean, only};

const ONE_LINE: &str = "chip ml9041; command 0x30 0x0C";

#[test]
fn the_ends_of_the_lines_join_in_a_ring() {
    for (start, last, next) in [(LIT, 0x27, 0x40), (LIT, 0x67, 0x00), (ONE_LINE, 0x4F, 0x00)] {
        clean(&format!(
            "{start}; ddram {last}; data 0x41; status {next}; cursor left; status {last}"
        ));
    }
    clean(&format!("{ONE_LINE}; ddram 0x27; cursor right; status 0x28"));
    clean(&format!("{ONE_LINE}; ddram 0x40; cursor left; status 0x3F"));
}

#[test]
fn every_ddram_address_has_its_own_cell() {
    let one_line: Vec<u8> = (0..0x50).collect();
    let two_lines = (0..0x28).chain(0x40..0x68).collect();
    for (start, addresses) in [(ONE_LINE, one_line), (LIT, two_lines)] {
        let each = |verb: &str| -> String {
            addresses.iter().map(|at| format!("; ddram {at}; {verb} {}", at + 0x20)).collect()
        };
        clean(&format!("{start}{}{}", each("data"), each("read")));
    }
}

#[test]
fn an_address_outside_the_ram_is_a_warning() {
    for (start, statement, range) in [
        (LIT, "ddram 0x28", "0x00 to 0x27 and 0x40 to 0x67"),
        (LIT, "ddram 0x68", "0x00 to 0x27 and 0x40 to 0x67"),
        (ONE_LINE, "ddram 0x50", "0x00 to 0x4F"),
        (LIT, "abram 0x14", "0x00 to 0x13"),
        (LIT, "abram 0x13; data 1 2", "0x00 to 0x13"),
        (LIT, "abram 0x13; read 0 _", "0x00 to 0x13"),
    ] {
        let report = only(&["invalid_address"], &format!("{start}; {statement}"));
        assert_says(&report, "invalid_address", range);
        assert!(report.passed());
        assert!(report.assumptions.iter().any(|reading| reading.contains("outside the RAM")));
    }
}

#[test]
fn a_write_outside_ddram_is_lost_and_the_address_counts_on() {
    let report = only(&["invalid_address"], &format!("{LIT}; ddram 0x3E; text \"abcd\""));
    assert_eq!(report.text(), ["", "cd"]);
    only(&["invalid_address"], &format!("{LIT}; ddram 0x7F; data 0x41; status 0x00"));
    only(&["invalid_address"], &format!("{LIT}; abram 0x1F; data 1; status 0x00"));
}

#[test]
fn cgram_keeps_eight_bits_and_wraps_at_64() {
    clean(&format!("{LIT}; cgram 63; data 0xE1 0x5A; status 1; cgram 63; read 0xE1 0x5A"));
    clean(&format!("{LIT}; entry decrement; cgram 0; data 1; status 63"));
}

#[test]
fn the_three_rams_are_separate() {
    let report = clean(&format!(
        "{LIT}; ddram 5; data 0x41; cgram 5; data 2; abram 5; data 3; \
         ddram 5; read 0x41; cgram 5; read 2; abram 5; read 3"
    ));
    assert_eq!((&*report.state["ram"], &*report.state["address"]), ("abram", "0x06"));
}

#[test]
fn each_digest_follows_its_own_ram() {
    let blank = clean(LIT).state;
    for written in ["ddram", "cgram", "abram"] {
        let state = clean(&format!("{LIT}; {written} 0; data 0x41")).state;
        for ram in ["ddram", "cgram", "abram"] {
            assert_eq!(state[ram] != blank[ram], ram == written, "{ram} after {written}");
        }
    }
}

#[test]
fn clear_empties_ddram_and_abram_but_not_cgram() {
    clean(&format!(
        "{LIT}; ddram 0x67; data 0x41; abram 19; data 3; cgram 5; data 2; clear; \
         expect ram ddram; status 0; ddram 0x67; read 0x20; abram 19; read 0; cgram 5; read 2"
    ));
}

#[test]
fn a_read_is_right_after_an_address_a_shift_or_a_read() {
    for before in ["ddram 0", "cursor left; cursor left", "ddram 0; status 0; entry increment"] {
        clean(&format!("{LIT}; text \"AB\"; {before}; read 0x41 0x42; status 2"));
    }
    clean(&format!("{LIT}; text \"AB\"; home; shift left; read 0x41"));
    clean(&format!("{LIT}; cgram 0; data 7; cgram 0; shift left; read 7"));
}

#[test]
fn any_other_read_is_stale_but_only_once() {
    for before in ["data 0x20", "ddram 0; home", "ddram 0; clear", "abram 0; cursor right"] {
        let report = only(&["stale_read"], &format!("{LIT}; {before}; read _ _"));
        assert_eq!(report.findings[0].count, 1);
    }
    only(&["stale_read"], &format!("{LIT}; read _"));
    only(&["stale_read"], &format!("{LIT}; abram 0; data 1; shift left; read _"));
}

#[test]
fn a_stale_read_gives_a_wrong_value() {
    let mut host = Host::new(&setup("ml9041", "6800"));
    let answer = host.data(b'A').wait_us(40).answer(Kind::Read, Condition::Ready);
    assert_eq!(answer, Answer::undefined(!b' '));
}

#[test]
fn unwritten_cgram_reads_as_zero_with_a_warning() {
    let report = only(&["unwritten_read"], &format!("{LIT}; cgram 9; read 0"));
    assert_says(&report, "unwritten_read", "CGRAM address 0x09");
}

#[test]
fn a_busy_chip_promises_only_its_flag() {
    let mut host = Host::new(&setup("ml9041", "6800"));
    let status = host.command(0x85).answer(Kind::Status, Condition::Busy);
    assert_eq!(status, Answer { value: 0xFA, defined: 0x80, timed: true });
    assert_eq!(host.answer(Kind::Read, Condition::Busy).defined, 0);
    assert_eq!(host.answer(Kind::ExtendedRead, Condition::Busy).defined, 0);
}

/// 37 us and then 1.5 periods of 270 kHz make 42.6 us.
#[test]
fn the_hd44780_s_address_changes_after_its_busy_flag() {
    let status_after = |chip, rs, value, us| {
        let mut host = Host::new(&setup(chip, "6800"));
        host.command(0x85).wait_us(50).strobe(rs, 0, value).wait_us(us);
        host.answer(Kind::Status, Condition::Ready)
    };
    let old = Answer { value: 0x05, defined: 0xFC, timed: true };
    assert_eq!(status_after("hd44780", 1, b'A', 42), old);
    assert_eq!(status_after("hd44780", 1, b'A', 43), Answer::exactly(0x06));
    assert_eq!(status_after("hd44780", 0, 0x86, 37), Answer::exactly(0x06));
    assert_eq!(status_after("ml9041", 1, b'A', 30), Answer::exactly(0x06));
}

/// At 190 kHz, the same takes 60.5 us.
#[test]
fn in_a_capture_the_address_may_lag_as_on_the_slowest_chip() {
    let source = Source::Recorded { resolution: Time::from_ns(10) };
    let mut host = Host::with_source(&setup("hd44780", "6800"), source);
    assert_eq!(host.data(b'A').wait_us(60).answer(Kind::Status, Condition::Ready).defined, 0xFE);
    assert_eq!(host.wait_us(1).answer(Kind::Status, Condition::Ready), Answer::exactly(1));
}

#[test]
fn a_vector_s_status_waits_for_the_hd44780_s_address() {
    clean("chip hd44780; command 0x38 0x0C; text \"Hi\"; status 0x02");
    clean("chip hd44780; osc 190kHz; command 0x38 0x0C; text \"Hi\"; status 0x02");
}
