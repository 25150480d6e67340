//! Captures that begin after the chip was initialised, or while the host boots.

use std::fmt::Write;

use lcdsim_bfm::trace::{Start, TraceOptions};
use lcdsim_bfm::{Options, PowerOn, Report, Time, Vector, chips, generate};

use crate::common::ids;
use crate::waves::*;

const RUNNING: &str = "already initialised";

fn started(start: Start, vcd: String) -> Report {
    let mut trace = TraceOptions::default();
    trace.start = Some(start);
    check_as(vcd, &hd44780("6800-4bit"), &trace).unwrap()
}

#[track_caller]
fn assert_running(report: Report, line: &str) {
    assert_eq!((ids(&report), report.text()[0].as_str()), (vec![], line));
    assert!(has_note(&report, RUNNING));
}

fn update(host: Host) -> Host {
    host.byte(0, 0x80).text("Later")
}

#[test]
fn a_capture_with_no_start_up_is_of_a_running_chip() {
    assert_running(check(update(Host::new()).captured()).unwrap(), "Later");
    assert!(!has_note(&check(Host::hello().captured()).unwrap(), RUNNING));
}

#[test]
fn a_simulation_that_forgets_the_start_up_is_not_excused() {
    let vcd = update(Host::new()).vcd();
    let report = check(&vcd).unwrap();
    assert!(!report.passed() && !has_note(&report, RUNNING));
    assert_running(started(Start::Running, vcd), "Later");
}

#[test]
fn a_capture_that_holds_the_power_on_is_not_excused() {
    let mut options = hd44780("6800-4bit");
    options.power_on = Some(PowerOn::At(Time::ZERO));
    let vcd = update(Host::new()).captured();
    assert!(!check_as(&vcd, &options, &TraceOptions::default()).unwrap().passed());
    assert!(!started(Start::Fresh, vcd).passed());
}

#[test]
fn a_start_up_that_goes_wrong_is_not_excused() {
    let switch_as_two_nibbles = Host::new().byte(0, 0x28).byte(0, 0x0C).text("Hi");
    let report = check(switch_as_two_nibbles.captured()).unwrap();
    assert!(!report.passed() && !has_note(&report, RUNNING));
}

#[test]
fn a_change_of_rs_shows_the_nibble_phase() {
    for half in [RS | 1, 1] {
        assert_running(
            check(update(Host::new().nibble(half).wait(100)).captured()).unwrap(),
            "Later",
        );
    }
}

#[test]
fn pauses_show_the_nibble_phase_where_rs_never_changes() {
    let host = Host::new().nibble(RS | 1).wait(100).text("Later");
    assert_running(check(host.captured()).unwrap(), "Later");
    assert_running(started(Start::MidByte, host.vcd()), "Later");
    assert_running(check(Host::new().text("Later").captured()).unwrap(), "Later");
}

#[test]
fn a_capture_may_begin_inside_a_strobe_of_a_running_chip() {
    let inside = Host { changes: vec![(0, E | RS | 1)], now: 2 }.set(RS | 1, 100);
    assert_running(check(update(inside).captured()).unwrap(), "Later");
}

#[test]
fn a_slip_after_the_start_is_still_found() {
    let slipped = update(Host::new()).nibble(RS).wait(100);
    assert!(ids(&check(update(slipped).captured()).unwrap()).contains(&"nibble_phase"));
}

#[test]
fn the_look_ahead_loses_nothing() {
    let report = check(Host::new().text(&"x".repeat(3000)).captured()).unwrap();
    assert_eq!((report.writes, report.passed()), (3000, true));
}

#[test]
fn a_booting_host_is_not_blamed_and_a_driver_is() {
    let pulled_up = Host { changes: vec![(0, 0x3F)], now: 50_000 };
    let boot = pulled_up.set(E | 0x0F, 4).set(0x0F, 1000).start_up().text("Hi");
    let report = check(boot.captured()).unwrap();
    assert!(report.passed() && !has_note(&report, RUNNING) && report.text()[0] == "Hi");

    let late_rs = Host::new().set(RS | E | 3, 9).set(E | 3, 3).set(3, 5000).start_up();
    assert!(ids(&check(late_rs.captured()).unwrap()).contains(&"address_hold"));
}

/// A capture of a serial ST7565 that begins three bits before the end of a byte.
fn serial_capture(has_select: bool) -> String {
    let select = if has_select { "$var wire 1 s cs $end" } else { "$var wire 1 s other $end" };
    let mut text = format!(
        "$comment Acquisition with 4/8 channels at 1 MHz $end $timescale 1us $end {select} \
         $var wire 1 c sck $end $var wire 1 d mosi $end $var wire 1 a a0 $end $enddefinitions $end\n"
    );
    let words = [(3, 0, 7), (8, 0, 0xB0), (8, 0, 0x10), (8, 0, 0x00), (8, 1, 0x01), (8, 1, 0x02)];
    let mut now = 0;
    for (bits, rs, value) in words {
        for bit in (0..bits).rev() {
            writeln!(text, "#{now} 0s 0c {rs}a {}d\n#{} 1c", value >> bit & 1, now + 4).unwrap();
            now += 8;
        }
        writeln!(text, "#{now} 1s").unwrap();
        now += 20;
    }
    text
}

#[test]
fn a_serial_capture_may_begin_inside_a_byte() {
    for has_select in [true, false] {
        let options = Options::new("st7565", "serial");
        let report =
            check_as(serial_capture(has_select), &options, &TraceOptions::default()).unwrap();
        assert_eq!((ids(&report), report.writes), (vec![], 5));
        assert_eq!([&report.dots()[0][..3], &report.dots()[1][..3]], [[1, 0, 0], [0, 1, 0]]);
    }
}

/// A capture of a vector's input pins, without the reset pin.
fn capture_of(vector: &Vector) -> String {
    let wires = || vector.setup().bus.pins.iter().filter(|wire| wire.pin.name() != "res_n");
    let mut text =
        "$comment Acquisition with all at 1000 GHz $end $timescale 1ps $end\n".to_owned();
    for wire in wires() {
        writeln!(text, "$var wire {} {1} {1} $end", wire.width, wire.pin).unwrap();
    }
    text += "$enddefinitions $end\n";
    for (at, pins) in generate::waveform(vector).unwrap() {
        writeln!(text, "#{}", at.as_ps()).unwrap();
        for wire in wires() {
            writeln!(text, "b{} {}", pins.symbols(wire.pin, wire.width), wire.pin).unwrap();
        }
    }
    text
}

#[test]
fn every_chips_start_up_is_recognised() {
    // The ML2002 has no start-up.
    for part in chips::all().filter(|part| part.name != "ml2002") {
        for bus in part.buses {
            let options = Options::new(part.name, bus.name);
            let setup = lcdsim_bfm::setup::Setup::new(&options).unwrap();
            let vector = Vector::parse("test", &(part.traffic.start_up)(&setup), &options).unwrap();
            let report = check_as(capture_of(&vector), &options, &TraceOptions::default()).unwrap();
            assert!(report.writes > 0 && !has_note(&report, RUNNING), "{} {}", part.name, bus.name);
        }
    }
}

#[test]
fn a_reset_is_only_missed_where_the_waveform_could_have_shown_it() {
    let misses_reset = |other: &str| {
        let vcd = format!(
            "$timescale 1us $end $var wire 1 ! wr_n $end $var wire 1 \" a0 $end \
             $var wire 8 # db $end $var wire 1 % {other} $end $enddefinitions $end \
             #0 1! 0\" b11100011 # 1% #1 0! #2 1! #3\n"
        );
        let report = check_as(vcd, &Options::new("ml9052", "8080"), &TraceOptions::default());
        ids(&report.unwrap()).contains(&"no_reset")
    };
    assert_eq!(["led", "res_n", "rst_n"].map(misses_reset), [false, true, true]);
}
