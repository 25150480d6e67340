//! sigrok's session files: a zip archive of metadata and raw samples.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufReader, Read};

use zip::ZipArchive;

use super::decimal::Rate;
use super::foreign::corrupt;
use super::{Body, FS_PER_PS, Flow, Header, Opened, Origin, Sampling, Sink};
use crate::trace::input::{Input, MAX_UNPACKED, too_large};
use crate::trace::mapping::Signal;
use crate::{Error, Result, Time, text};

const MAX_METADATA: u64 = 1 << 20;
/// The bytes of one sample.
const MAX_UNIT: usize = 128;
const SAMPLES_A_READ: usize = 64 << 10;
/// Runs of this many samples are compared at once, since nearly all are idle.
const SAMPLES_A_RUN: usize = 256;

type Archive = ZipArchive<BufReader<File>>;

struct Session {
    archive: Archive,
    /// The index and the size of each member that holds samples, in order.
    chunks: Vec<(usize, u64)>,
    unit: usize,
    rate: Rate,
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    corrupt("sigrok", cause)
}

pub fn open(input: Input, period: Option<Time>) -> Result<Opened> {
    let mut archive = ZipArchive::new(BufReader::new(input.into_file()?)).map_err(damaged)?;
    let device = read_device(&mut archive)?;
    let field = |key: &str| {
        device.get(key).ok_or_else(|| Error::new(format!("the session's metadata has no `{key}`")))
    };
    let chunks = find_chunks(&mut archive, field("capturefile")?)?;
    let unit = (field("unitsize")?.parse().ok().filter(|unit| (1..=MAX_UNIT).contains(unit)))
        .ok_or_else(|| damaged(format!("its `unitsize` is not from 1 to {MAX_UNIT}")))?;
    let stated = device.get("samplerate").and_then(|rate| Rate::parse(rate));

    let sampling =
        stated.map_or(Sampling::Untimed, |rate| Sampling::Stated(rate.resolution(FS_PER_PS)));
    let mut header = Header { origin: Origin::Capture(sampling), ..Header::default() };
    for channel in 0..8 * unit {
        if let Some(name) = device.get(&format!("probe{}", channel + 1)) {
            header.declare(Signal::declared("", name, 1, channel))?;
        }
    }
    let rate = stated.or(period.map(Rate::every)).unwrap_or(Rate::NOMINAL);
    Ok((header, Box::new(Session { archive, chunks, unit, rate })))
}

/// The keys of the first device in the metadata.
fn read_device(archive: &mut Archive) -> Result<BTreeMap<String, String>> {
    let member = archive.by_name("metadata").map_err(|_| {
        Error::new("this zip archive is not a sigrok session: it has no readable `metadata`")
            .help("export the capture as VCD or CSV")
    })?;
    let mut bytes = Vec::new();
    member.take(MAX_METADATA + 1).read_to_end(&mut bytes).map_err(damaged)?;
    if bytes.len() as u64 > MAX_METADATA {
        return Err(damaged(format!("its metadata is larger than {} MiB", MAX_METADATA >> 20)));
    }
    let metadata = text::decode(&bytes);
    let lines = metadata.lines().map(str::trim).skip_while(|line| !line.starts_with("[device"));
    let pairs = lines.skip(1).take_while(|line| !line.starts_with('['));
    let pairs = pairs.filter_map(|line| line.split_once('='));
    Ok(pairs.map(|(key, value)| (key.trim().to_owned(), value.trim().to_owned())).collect())
}

/// The samples are in one member named `stem`, or in `stem-1`, `stem-2` and so on.
fn find_chunks(archive: &mut Archive, stem: &str) -> Result<Vec<(usize, u64)>> {
    let mut chunks = BTreeMap::new();
    let mut unpacked = 0_u64;
    for index in 0..archive.len() {
        let member = archive.by_index_raw(index).map_err(damaged)?;
        let name = String::from_utf8_lossy(member.name_raw());
        let number = name.strip_prefix(stem).and_then(|rest| match rest {
            "" => Some(1),
            _ => rest.strip_prefix('-')?.parse::<usize>().ok(),
        });
        if let Some(number) = number {
            unpacked = unpacked.saturating_add(member.size());
            chunks.insert(number, (index, member.size()));
        }
    }
    if unpacked > MAX_UNPACKED {
        return Err(too_large().help("export the capture as VCD, which holds only the changes"));
    }
    match (1..=chunks.len().max(1)).find(|number| !chunks.contains_key(number)) {
        Some(missing) => Err(damaged(format!("its member `{stem}-{missing}` is missing"))),
        None => Ok(chunks.into_values().collect()),
    }
}

impl Body for Session {
    fn read(mut self: Box<Self>, _: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow {
        let mut scanner = Scanner::new(self.unit, self.rate, watched);
        let total = self.chunks.iter().map(|(_, size)| size).sum();
        let (mut pending, mut done) = (Vec::new(), 0);
        let step = (SAMPLES_A_READ * self.unit) as u64;
        for &(index, size) in &self.chunks {
            let place =
                |cause: &dyn std::fmt::Display| damaged(format!("member {}: {cause}", index + 1));
            let mut member = self.archive.by_index(index).map_err(|cause| place(&cause))?;
            let promised = done + size;
            while let count @ 1.. =
                (&mut member).take(step).read_to_end(&mut pending).map_err(|cause| place(&cause))?
            {
                done += count as u64;
                if done > promised {
                    return Err(place(&"it unpacks to more than its stated size").into());
                }
                let whole = pending.len() - pending.len() % self.unit;
                scanner.scan(&pending[..whole], sink)?;
                pending.drain(..whole);
                sink.progress(done, Some(total))?;
            }
        }
        sink.time(self.rate.time_of(scanner.scanned as i128)?);
        Ok(())
    }
}

/// Turns samples into changes.
struct Scanner {
    rate: Rate,
    /// The watched bits of a sample.
    mask: Vec<u8>,
    last: Vec<u8>,
    scanned: u64,
}

impl Scanner {
    fn new(unit: usize, rate: Rate, watched: &[bool]) -> Self {
        let mut mask = vec![0; unit];
        for (channel, &watched) in watched.iter().enumerate() {
            mask[channel / 8] |= u8::from(watched) << (channel % 8);
        }
        Self { rate, mask, last: vec![0; unit], scanned: 0 }
    }

    fn scan(&mut self, samples: &[u8], sink: &mut dyn Sink) -> Result<()> {
        let unit = self.last.len();
        for run in samples.chunks(SAMPLES_A_RUN * unit) {
            let is_steady = run[unit..] == run[..run.len() - unit];
            let distinct = if is_steady { &run[..unit] } else { run };
            for (sample, number) in distinct.chunks_exact(unit).zip(self.scanned..) {
                if sample != self.last || number == 0 {
                    self.report(number, sample, sink)?;
                }
            }
            self.scanned += (run.len() / unit) as u64;
        }
        Ok(())
    }

    fn report(&mut self, number: u64, sample: &[u8], sink: &mut dyn Sink) -> Result<()> {
        for (place, (&byte, last)) in sample.iter().zip(&mut self.last).enumerate() {
            let mut changed = self.mask[place] & if number == 0 { 0xFF } else { byte ^ *last };
            if changed != 0 {
                sink.time(self.rate.time_of(number.into())?);
            }
            while changed != 0 {
                let bit = changed.trailing_zeros() as usize;
                sink.change(8 * place + bit, &[b'0' + (byte >> bit & 1)]);
                changed &= changed - 1;
            }
            *last = byte;
        }
        Ok(())
    }
}
