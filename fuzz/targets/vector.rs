#![no_main]

use lcdsim_bfm::{Options, Vector, generate};

/// A short vector may repeat for days, so only its start is played.
const CHANGES: usize = 500;

libfuzzer_sys::fuzz_target!(|text: &str| {
    match Vector::parse("fuzz", text, &Options::default()).and_then(|it| generate::waveform(&it)) {
        Ok(waveform) => waveform.take(CHANGES).for_each(drop),
        Err(error) => drop(error.to_string()),
    }
});
