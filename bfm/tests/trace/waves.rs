//! Makes waveforms to check, and checks them.

use std::fmt::Write;
use std::io::Cursor;

use lcdsim_bfm::trace::{Check, Input, Listing, TraceOptions};
use lcdsim_bfm::{Options, Report, Result, Time};

/// The channels of a 4-bit bus, in the order of their bits in a sample.
pub const CHANNELS: [&str; 6] = ["D4", "D5", "D6", "D7", "RS", "E"];
pub const RS: u8 = 0x10;
pub const E: u8 = 0x20;

/// What an analyser sees of a host on a 4-bit bus: the microsecond of each change, and the sample.
#[derive(Clone)]
pub struct Host {
    pub changes: Vec<(u64, u8)>,
    pub now: u64,
}

impl Host {
    /// After the wait for power-on.
    pub fn new() -> Self {
        Self { changes: vec![(0, 0)], now: 50_000 }
    }

    /// Initialises the chip by instruction, and writes "Hi".
    pub fn hello() -> Self {
        Self::new().start_up().text("Hi")
    }

    pub fn set(mut self, sample: u8, lasting: u64) -> Self {
        self.changes.push((self.now, sample));
        self.now += lasting;
        self
    }

    pub fn nibble(self, sample: u8) -> Self {
        self.set(sample, 3).set(sample | E, 4).set(sample, 3)
    }

    pub fn wait(self, microseconds: u64) -> Self {
        Self { now: self.now + microseconds, ..self }
    }

    pub fn byte(self, rs: u8, value: u8) -> Self {
        self.nibble(rs | value >> 4).nibble(rs | value & 0x0F).wait(100)
    }

    pub fn start_up(self) -> Self {
        let host = [3, 3, 3, 2].into_iter().fold(self, |host, value| host.nibble(value).wait(5000));
        host.byte(0, 0x28).byte(0, 0x0C).byte(0, 0x01).wait(2000)
    }

    pub fn text(self, text: &str) -> Self {
        text.bytes().fold(self, |host, code| host.byte(RS, code))
    }

    /// Every sample at 1 MHz.
    pub fn samples(&self) -> Vec<u8> {
        let mut samples = Vec::new();
        for &(at, sample) in self.changes.iter().chain([&(self.now, 0)]) {
            samples.resize(at as usize, samples.last().copied().unwrap_or(0));
            samples.push(sample);
        }
        samples.pop();
        samples
    }

    /// As a simulator dumps it.
    pub fn vcd(&self) -> String {
        let mut text = "$timescale 1us $end\n$scope module tb $end\n$var wire 4 ! db [3:0] $end\n\
            $var wire 1 \" rs $end\n$var wire 1 # e $end\n$upscope $end\n$enddefinitions $end\n"
            .to_owned();
        for (at, sample) in &self.changes {
            let (db, rs, e) = (sample & 0x0F, sample >> 4 & 1, sample >> 5);
            writeln!(text, "#{at}\nb{db:b} !\n{rs}\"\n{e}#").unwrap();
        }
        text + &format!("#{}\n", self.now)
    }

    /// As sigrok exports it.
    pub fn captured(&self) -> String {
        format!("$comment Acquisition with 6/8 channels at 1 MHz $end\n{}", self.vcd())
    }
}

/// The levels of a sample, in the order of [`CHANNELS`].
pub fn cells(sample: u8, delimiter: &str) -> String {
    (0..6).map(|bit| (sample >> bit & 1).to_string()).collect::<Vec<_>>().join(delimiter)
}

pub fn hd44780(bus: &str) -> Options {
    let mut options = Options::new("hd44780", bus);
    options.vdd = Some("5".parse().unwrap());
    options
}

pub fn every(period: Time) -> TraceOptions {
    let mut trace = TraceOptions::default();
    trace.sample_period = Some(period);
    trace
}

fn input(bytes: impl AsRef<[u8]>) -> Result<Input> {
    Input::stream(Cursor::new(bytes.as_ref().to_vec()))
}

pub fn check_as(
    bytes: impl AsRef<[u8]>,
    options: &Options,
    trace: &TraceOptions,
) -> Result<Report> {
    Check::new(options, trace)?.input("test", input(bytes)?, None, &|_, _| true)
}

/// Checks a waveform of an HD44780 on four bits at 5 V.
pub fn check(bytes: impl AsRef<[u8]>) -> Result<Report> {
    check_as(bytes, &hd44780("6800-4bit"), &TraceOptions::default())
}

pub fn list(bytes: impl AsRef<[u8]>) -> Result<Listing> {
    Listing::of(input(bytes)?, &|_, _| true)
}

pub fn has_note(report: &Report, text: &str) -> bool {
    report.notes.iter().any(|note| note.contains(text))
}

/// Asserts that a waveform of [`Host::hello`] was read rightly. E is high for 4 us.
#[track_caller]
pub fn assert_hello(report: Result<Report>) -> Report {
    let report = report.unwrap_or_else(|error| panic!("{error}"));
    assert_eq!(crate::common::ids(&report), [""; 0]);
    assert_eq!((report.writes, report.text()[0].as_str()), (9, "Hi"));
    assert_eq!(report.rule("write_pulse").unwrap().worst_slack, Some(Time::from_ns(4000 - 230)));
    report
}

/// Asserts that a file is refused for `cause`, and gives the line that is blamed.
#[track_caller]
pub fn assert_refused<T>(outcome: Result<T>, cause: &str) -> Option<u64> {
    let error = outcome.err().unwrap_or_else(|| panic!("not refused for: {cause}"));
    assert!(error.to_string().contains(cause), "{error}");
    error.line()
}

pub fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut packer = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    std::io::Write::write_all(&mut packer, bytes.as_ref()).unwrap();
    packer.finish().unwrap()
}

pub fn utf16(text: &str) -> Vec<u8> {
    "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect()
}
