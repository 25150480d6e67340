//! What the targets share. Any input may be refused, and none may panic or hang.

use std::io::Cursor;
use std::sync::LazyLock;

use lcdsim_bfm::trace::{Check, Input, Listing, TraceOptions};
use lcdsim_bfm::{Options, Time};

static CHECKS: LazyLock<[Check; 3]> = LazyLock::new(|| {
    let mut timed = TraceOptions::default();
    timed.sample_period = Some(Time::from_us(1));
    timed.skews.push(("rs".into(), Time::from_ns(-5)));
    let plain = TraceOptions::default();
    [("hd44780", "6800-4bit", &plain), ("hd44780", "6800", &timed), ("st7565", "serial", &plain)]
        .map(|(chip, bus, trace)| Check::new(&Options::new(chip, bus), trace).unwrap())
});

/// Lists a waveform, and judges it on several buses.
pub fn read_waveform(bytes: &[u8]) {
    let input = || Input::stream(Cursor::new(bytes.to_vec())).unwrap();
    if let Err(error) = Listing::of(input(), &|_, _| true) {
        return drop(error.to_string());
    }
    for check in CHECKS.clone() {
        _ = check.input("fuzz", input(), None, &|_, _| true).map_err(|error| error.to_string());
    }
}
