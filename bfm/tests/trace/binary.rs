//! FST and GHW, as GHDL wrote them for ghdl/hello.vhd.

use lcdsim_bfm::trace::TraceOptions;
use lcdsim_bfm::{Report, Result, Time};

use crate::common::ids;
use crate::waves::{assert_refused, check_as, gzip, hd44780, list};

const GHW: &[u8] = include_bytes!("ghdl/hello.ghw");
const FST: &[u8] = include_bytes!("ghdl/hello.fst");

fn check(bytes: &[u8]) -> Result<Report> {
    check_as(bytes, &hd44780("6800"), &TraceOptions::default())
}

/// GHDL gzips its whole FST file after two lengths.
fn unwrapped_fst() -> Vec<u8> {
    let mut plain = Vec::new();
    std::io::copy(&mut flate2::read::GzDecoder::new(&FST[17..]), &mut plain).unwrap();
    plain
}

#[test]
fn both_formats_give_the_timing_of_the_source() {
    for bytes in [GHW, FST, &gzip(GHW), &unwrapped_fst()] {
        let report = check(bytes).unwrap();
        assert!(report.passed(), "{:?}", report.findings);
        assert_eq!((report.writes, report.text()[0].as_str()), (6, "Hi"));
        let slack = |rule| report.rule(rule).unwrap().worst_slack;
        assert_eq!(slack("write_pulse"), Some(Time::from_ns(500 - 230)));
        assert_eq!(slack("address_setup"), Some(Time::from_ns(100 - 40)));
    }
}

#[test]
fn records_arrays_and_generates_are_listed_by_their_parts() {
    let signals = list(GHW).unwrap().signals;
    for (name, width, changes) in [
        ("hello.state", 0, 2),
        ("hello.matrix[0]", 3, 0),
        ("hello.matrix[1]", 3, 1),
        ("hello.memory[1]", 4, 1),
        ("hello.request.valid", 1, 1),
        ("hello.request.word", 2, 0),
        ("hello.sent", 0, 6),
        ("hello.level", 0, 6),
        ("hello.latest", 0, 6),
        ("hello.lcd_e", 1, 12),
        ("hello.copies(0).copy", 1, 2),
    ] {
        let signal = signals.iter().find(|signal| signal.name == name).expect(name);
        assert_eq!((signal.width, signal.changes), (width, changes), "{name}");
    }
}

#[test]
fn a_cut_ghw_file_is_judged_as_far_as_it_goes() {
    let end_of_cycles = memchr::memmem::find(GHW, b"ECY\0").unwrap();
    let report = check(&GHW[..end_of_cycles - 2]).unwrap();
    assert!(ids(&report).contains(&"truncated") && report.text()[0] == "Hi");
    assert_refused(check(&GHW[..200]), "cut off in its header");
}

#[test]
fn a_cut_fst_file_is_refused_since_its_names_come_last() {
    let plain = unwrapped_fst();
    assert_refused(check(&plain[..plain.len() - 20]), "cut off");
}

/// The test is that it ends, and without a panic.
#[test]
fn no_changed_byte_crashes_a_reader() {
    for whole in [GHW.to_vec(), unwrapped_fst()] {
        let mut refused = 0;
        for (place, value) in (0..whole.len()).flat_map(|place| [(place, 0x00), (place, 0xFF)]) {
            let mut bytes = whole.clone();
            bytes[place] = value;
            refused += usize::from(list(bytes).is_err());
        }
        assert!(refused > whole.len() / 2, "{refused} of {}", 2 * whole.len());
    }
}
