use std::io::{Cursor, Write};

use lcdsim_bfm::Time;
use zip::write::{SimpleFileOptions, ZipWriter};

use crate::waves::*;

fn metadata(rate: &str, unit: usize, first_probe: usize) -> String {
    let probes = CHANNELS.iter().zip(first_probe..).map(|(name, at)| format!("probe{at}={name}\n"));
    let probes: String = probes.collect();
    format!(
        "[global]\n\n[device 1]\ncapturefile=logic-1\nsamplerate={rate}\n{probes}unitsize={unit}\n"
    )
}

fn session(metadata: &str, chunks: &[&[u8]]) -> Vec<u8> {
    let mut archive = ZipWriter::new(Cursor::new(Vec::new()));
    let named = chunks.iter().zip(1..).map(|(chunk, number)| (format!("logic-1-{number}"), *chunk));
    let mut members: Vec<_> = named.chain([("metadata".to_owned(), metadata.as_bytes())]).collect();
    members.sort();
    for (name, bytes) in members {
        archive.start_file(name, SimpleFileOptions::default()).unwrap();
        archive.write_all(bytes).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

fn hello() -> Vec<u8> {
    session(&metadata("1 MHz", 1, 1), &[&Host::hello().samples()])
}

/// Overwrites the unpacked size of the first member, in the archive's directory.
fn with_stated_size(mut archive: Vec<u8>, member: usize, size: u32) -> Vec<u8> {
    let entry = memchr::memmem::find_iter(&archive, b"PK\x01\x02").nth(member).unwrap();
    archive[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
    archive
}

#[test]
fn a_session_states_its_period_and_its_length() {
    let report = assert_hello(check(hello()));
    assert_eq!(report.extras.sample_period, Some(Time::from_us(1)));
    assert_eq!(report.simulated, Time::from_us(Host::hello().now as i64));
}

#[test]
fn many_chunks_may_split_wide_samples_beside_a_busy_channel() {
    let samples = Host::hello().samples().into_iter().enumerate();
    let wide: Vec<u8> = samples.flat_map(|(at, sample)| [at as u8, sample]).collect();
    let chunks: Vec<&[u8]> = wide.chunks(9999).collect();
    assert!(chunks.len() > 10);
    assert_hello(check(session(&metadata("1000 kHz", 2, 9), &chunks)));
}

#[test]
fn a_session_with_no_rate_needs_a_period() {
    let archive = session(&metadata("0 Hz", 1, 1), &[&Host::hello().samples()]);
    assert_refused(check(&archive), "--sample-period");
    assert_hello(check_as(archive, &hd44780("6800-4bit"), &every(Time::from_us(1))));
}

#[test]
fn an_archive_past_the_limit_is_refused_unread() {
    let archive = session(&metadata("1 MHz", 1, 1), &[&[0], &[0]]);
    let archive = with_stated_size(with_stated_size(archive, 0, 3 << 30), 1, 3 << 30);
    assert_refused(check(archive), "more than the limit of 4 GiB");
    assert_refused(check(with_stated_size(hello(), 0, 10)), "corrupt");
}

#[test]
fn a_broken_session_is_refused() {
    let archive = hello();
    assert_refused(check(&archive[..archive.len() / 2]), "corrupt");
    assert_refused(check(session(&metadata("1 MHz", 1, 1), &[])), "`logic-1-1` is missing");
    assert_refused(check(session(&metadata("1 MHz", 0, 1), &[&[0]])), "`unitsize`");
    assert_refused(check(session("[global]", &[&[0]])), "no `capturefile`");
    let mut flipped = archive;
    flipped[150] ^= 0x10;
    assert_refused(check(flipped), "corrupt");
}
