#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if bytes.starts_with(b"GHDLwave\n") {
        lcdsim_fuzz::read_waveform(bytes);
    }
});
