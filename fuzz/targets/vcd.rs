#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    lcdsim_fuzz::read_waveform(&[b"$date $end\n", text].concat());
});
