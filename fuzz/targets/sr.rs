#![no_main]

use std::io::{Cursor, Write};

use zip::write::{SimpleFileOptions, ZipWriter};

// The archive's checksums would stop nearly every change, so the input is its members: the
// metadata and then the chunks, with `|` between them.
libfuzzer_sys::fuzz_target!(|members: &[u8]| {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (number, member) in members.splitn(12, |&byte| byte == b'|').enumerate() {
        let name = if number == 0 { "metadata".to_owned() } else { format!("logic-1-{number}") };
        archive.start_file(name, stored).unwrap();
        archive.write_all(member).unwrap();
    }
    lcdsim_fuzz::read_waveform(&archive.finish().unwrap().into_inner());
});
