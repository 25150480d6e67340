#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    // A blank line first keeps it from turning into a binary format.
    lcdsim_fuzz::read_waveform(&[b"\n", text].concat());
});
