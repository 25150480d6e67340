use std::io::{self, Read};

use lcdsim_bfm::Time;
use lcdsim_bfm::trace::{Check, Input, Listing, TraceOptions};

use crate::common::ids;
use crate::waves::*;

/// The lines of a dump of [`Host`] before its first time.
const HEADER_LINES: u64 = 7;

fn with_body(body: &str) -> String {
    let empty = Host { changes: Vec::new(), now: 0 }.vcd();
    empty.replace("#0\n", body)
}

#[test]
fn a_dump_is_read_however_it_was_saved() {
    let plain = Host::hello().vcd();
    assert_hello(check(&plain));
    assert_hello(check(plain.trim_end()));
    assert_hello(check(plain.replace('\n', "\r\n")));
    assert_hello(check(plain.replace('\n', " ")));
    assert_hello(check(plain.replace("\"\n", "\"\n$comment 1# $end\n")));
    assert_hello(check(format!("\u{FEFF}\n{plain}")));
    assert_hello(check(utf16(&plain)));
    assert_hello(check(gzip(&plain)));
}

#[test]
fn long_codes_and_vhdl_levels_are_read() {
    let plain = Host::hello().vcd();
    assert_hello(check(plain.replace('"', "a_code_of_many_bytes")));
    assert_hello(check(plain.replace("1#", "H#").replace("0#", "l#")));
}

#[test]
fn a_pipe_may_deliver_any_pieces() {
    struct Drip(io::Cursor<String>);
    impl Read for Drip {
        fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
            let length = buffer.len().min(1 + self.0.position() as usize % 7);
            self.0.read(&mut buffer[..length])
        }
    }
    // The comment outlasts what is read ahead to tell the format.
    let text = format!("$comment {} $end {}", "padding ".repeat(40_000), Host::hello().vcd());
    let check = Check::new(&hd44780("6800-4bit"), &TraceOptions::default()).unwrap();
    let input = Input::stream(Drip(io::Cursor::new(text))).unwrap();
    assert_hello(check.input("test", input, None, &|_, _| true));
}

#[test]
fn a_plain_reset_is_the_chips_only_where_there_is_no_design() {
    let reset_among = |names: &str| {
        let declare = |name| format!("$var wire 1 {name} {name} $end ");
        let variables: String = names.split(' ').map(declare).collect();
        let text = format!("$timescale 1ns $end {variables} $enddefinitions $end\n");
        let options = lcdsim_bfm::Options::new("st7565", "serial");
        check_as(text, &options, &TraceOptions::default()).unwrap().pins.remove("res_n")
    };
    assert_eq!(reset_among("scl si a0 reset").as_deref(), Some("reset"));
    assert_eq!(reset_among("scl si a0 reset clk"), None);
}

#[test]
fn a_timescale_is_not_a_sample_period() {
    let report = check(Host::hello().set(E, 4).set(0, 9).vcd()).unwrap();
    let setup = report.rule("address_setup").unwrap();
    assert_eq!((setup.violations, setup.undecided, report.extras.sample_period), (1, 0, None));
}

#[test]
fn a_simulation_is_powered_at_0_and_a_capture_at_some_unknown_time() {
    let hasty = Host { now: 100, ..Host::new() }.start_up().text("Hi");
    assert!(check(hasty.vcd()).unwrap().rule("power_on").unwrap().violations > 0);
    assert_eq!(assert_hello(check(hasty.captured())).rule("power_on").unwrap().checked, 0);
}

#[test]
fn times_may_pass_64_bits() {
    let host = Host::new().start_up().wait(400 * 86_400 * 1_000_000).text("Hi");
    let in_picoseconds = |line: &str| match line.strip_prefix('#') {
        Some(time) => format!("#{time}000000\n"),
        None => line.replace("1us", "1ps") + "\n",
    };
    let report = assert_hello(check(host.vcd().lines().map(in_picoseconds).collect::<String>()));
    assert_eq!(report.simulated, Time::from_us(host.now as i64));
}

/// One write in femtoseconds, with E high from `rise` to `fall` and the data changing at `data`.
fn femtosecond_write(rise: u64, fall: u64, data: u64) -> lcdsim_bfm::Report {
    let mut events = [(rise, "1#"), (fall, "0#"), (data, "b10 !")];
    events.sort();
    let start = 50 * 10_u64.pow(12);
    let body = events.map(|(at, change)| format!("#{} {change}\n", start + at)).concat();
    check(with_body(&format!("#0 b11 ! 0\" 0#\n{body}")).replace("1us", "1 fs")).unwrap()
}

#[test]
fn femtoseconds_round_to_a_picosecond_and_keep_their_order() {
    const PULSE: u64 = 230_000_000;
    for rise in [1, 499, 500, 999] {
        let missed =
            |fall| femtosecond_write(rise, fall, 0).rule("write_pulse").unwrap().violations;
        assert_eq!((missed(rise + PULSE), missed(rise + PULSE - 1000)), (0, 1), "{rise}");
    }
    let data_just_before_the_edge = femtosecond_write(0, 2 * PULSE + 2, 2 * PULSE + 1);
    assert_eq!(ids(&data_just_before_the_edge)[0], "data_setup");
}

#[test]
fn a_short_value_is_filled_on_the_left() {
    let host = Host::hello().nibble(RS | 0x0F);
    assert!(ids(&check(host.vcd().replace("b1111 ", "bx1 ")).unwrap()).contains(&"unknown_level"));
    let listing = list(with_body("#0 b1 ! #1 b0001 ! #2 bx ! #3 bXXXX ! #4 b0x !\n")).unwrap();
    assert_eq!(listing.signals[0].changes, 2);
}

#[test]
fn a_dump_cut_anywhere_in_its_body_is_judged_as_far_as_it_goes() {
    let text = Host::hello().text("!").vcd();
    let whole = Host::hello().vcd().rfind('#').unwrap();
    let last_time = text.rfind("\n#").unwrap();
    for end in whole..last_time {
        let report = check(&text[..end]).unwrap_or_else(|error| panic!("{end}: {error}"));
        assert!(report.passed() && report.text()[0].starts_with("Hi"), "{end}");
        let last_line = text[..end].rsplit('\n').next().unwrap();
        let looks_whole =
            last_line.is_empty() || last_line.starts_with('#') && last_line.len() == 6;
        assert_eq!(report.finding("truncated").is_none(), looks_whole, "{last_line}");
    }
}

#[test]
fn a_cut_gzip_stream_is_judged_as_far_as_it_goes() {
    let packed = gzip(Host::hello().text(&"x".repeat(30)).vcd());
    let report = check(&packed[..packed.len() - 100]).unwrap();
    assert!(report.finding("truncated").is_some() && report.text()[0].starts_with("Hix"));
}

#[test]
fn the_unknowns_of_dumpoff_are_not_levels() {
    let off = Host::hello().vcd() + "$dumpoff bx ! x\" x# $end\n";
    assert_hello(check(&off));
    let resumed = off + "#99999 $dumpon b0 ! 0\" 0# $end\n";
    assert_eq!(ids(&check(resumed).unwrap()), ["truncated"]);
}

#[test]
fn a_corrupt_body_is_refused_with_its_line() {
    for (line, cause) in [
        ("#4", "time runs backwards, from 5 us to 4 us"),
        ("#5x", "not a time"),
        ("#99999999999999999999999", "a thousand years"),
        ("1?", "no signal is declared with the code `?`"),
        ("b10101 !", "5 bits, for a signal of 4"),
        ("b12 !", "not a value of bits"),
        ("\0\0\0", "expected a time or a value change"),
        ("$var", "expected a time or a value change"),
    ] {
        let outcome = check(with_body(&format!("#5\n0#\n{line}\n#9\n")));
        assert_eq!(assert_refused(outcome, cause), Some(HEADER_LINES + 3), "{line}");
    }
}

#[test]
fn a_corrupt_header_is_refused() {
    let text = Host::hello().vcd();
    assert_refused(check(&text[..100]), "cut off in its header");
    assert_refused(check(text.replace("$timescale 1us $end", "")), "no $timescale");
    assert_refused(check(text.replace("1us", "1 fortnight")), "not a timescale");
    assert_eq!(
        assert_refused(check(text.replace("wire 4", "wire four")), "not a variable"),
        Some(3)
    );
    assert_refused(check(text.replace("$enddefinitions $end", "")), "expected a declaration");
    assert_refused(check("$scope module a $end ".repeat(2000)), "nested more than 1000 deep");
}

#[test]
fn empty_and_foreign_files_are_refused() {
    assert_refused(check(""), "empty");
    assert_refused(check("module top;\nendmodule\n"), "not a waveform");
    assert_refused(check(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"), "not a waveform");
}

#[test]
fn a_word_without_end_is_refused() {
    let endless = io::Cursor::new(with_body("b")).chain(io::repeat(b'1'));
    assert_refused(
        Listing::of(Input::stream(endless).unwrap(), &|_, _| true),
        "longer than 16 MiB",
    );
}

#[test]
fn a_gzip_bomb_is_refused() {
    // Text that is no waveform's would be refused at once. An FST file has to be unpacked first.
    let start = gzip([0, 0, 0, 0, 0, 0, 0, 0x01, 0x49]);
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::best());
    io::copy(&mut io::repeat(0).take(1 << 20), &mut packer).unwrap();
    let bomb = [start, packer.finish().unwrap().repeat(8000)].concat();
    assert_refused(check(bomb), "unpacks past the limit");
}

#[test]
fn an_interrupted_check_does_not_pass() {
    let check = Check::new(&hd44780("6800-4bit"), &TraceOptions::default()).unwrap();
    let text = Host::hello().vcd() + &"0#\n".repeat(200_000);
    let input = Input::stream(io::Cursor::new(text)).unwrap();
    assert_eq!(ids(&check.input("test", input, None, &|_, _| false).unwrap()), ["interrupted"]);
}
