//! Checks the lengths and counts in an FST file. The crate that reads it allocates and seeks by
//! them as they stand, so a wrong one would end the program or send it round in a loop.

use std::io::{self, Read, Seek, SeekFrom};

use super::FORMAT;
use crate::trace::format::MAX_SIGNALS;
use crate::trace::format::foreign::corrupt;
use crate::{Error, Result};

/// The most that one part of a block may unpack to.
const MAX_PART: u64 = 1 << 30;
/// Three lengths end a block of changes, after its table of times.
const TRAILER: u64 = 24;

const HEADER: u8 = 0;
const CHANGES: [u8; 3] = [1, 5, 8];
const BLACKOUT: u8 = 2;
const GEOMETRY: u8 = 3;
const HIERARCHY: [u8; 2] = [4, 6];
const HIERARCHY_PACKED_TWICE: u8 = 7;
const SKIP: u8 = 255;

/// Walks the blocks, and gives the number of distinct signals.
pub fn check(file: &mut (impl Read + Seek)) -> Result<u64> {
    let size = file.seek(SeekFrom::End(0)).map_err(|cause| corrupt(FORMAT, cause))?;
    let (mut at, mut nets) = (0, None);
    while at < size {
        let block = Block::at(file, at, size).ok_or_else(unfinished)?;
        at = block.end;
        let place = block.start - 1;
        let found = block.check();
        let found =
            found.map_err(|_| corrupt(FORMAT, format!("the block at byte {place} is invalid")));
        nets = found?.or(nets);
    }
    nets.ok_or_else(unfinished)
}

fn unfinished() -> Error {
    Error::new("the FST file is cut off or corrupt: its list of signals, which comes last, is lost")
        .help("let the simulation close the file, or dump a VCD, which can be judged if cut")
}

struct Block<'a, F> {
    file: &'a mut F,
    kind: u8,
    /// Where its length is, which counts itself.
    start: u64,
    end: u64,
}

impl<'a, F: Read + Seek> Block<'a, F> {
    fn at(file: &'a mut F, at: u64, size: u64) -> Option<Self> {
        file.seek(SeekFrom::Start(at)).ok()?;
        let mut block = Self { file, kind: 0, start: at + 1, end: size };
        [block.kind] = block.bytes().ok()?;
        let length = block.number(size - block.start).ok().filter(|&length| length >= 8)?;
        Some(Self { end: block.start + length, ..block })
    }

    /// Gives the number of signals, if this block states it.
    fn check(mut self) -> io::Result<Option<u64>> {
        let length = self.end - self.start;
        match self.kind {
            HEADER | SKIP => {}
            BLACKOUT => _ = self.varint(length)?,
            GEOMETRY => {
                ensure(length >= 24)?;
                self.number(MAX_PART)?;
                return self.number(MAX_SIGNALS as u64).map(Some);
            }
            HIERARCHY_PACKED_TWICE => {
                ensure(length >= 32)?;
                self.number(MAX_PART)?;
                self.varint(MAX_PART)?;
            }
            kind if HIERARCHY.contains(&kind) => {
                ensure(length >= 16)?;
                self.number(MAX_PART)?;
            }
            kind if CHANGES.contains(&kind) => self.check_changes(length)?,
            _ => ensure(false)?,
        }
        Ok(None)
    }

    fn check_changes(&mut self, length: u64) -> io::Result<()> {
        const TIMES_AND_MEMORY: i64 = 24;
        ensure(length >= 64)?;
        self.file.seek(SeekFrom::Current(TIMES_AND_MEMORY))?;
        self.varint(MAX_PART)?;
        let first_values = self.varint(length)?;
        self.varint(MAX_SIGNALS as u64)?;
        self.file.seek(SeekFrom::Current(first_values as i64))?;
        self.varint(MAX_SIGNALS as u64)?;

        self.file.seek(SeekFrom::Start(self.end - TRAILER))?;
        let unpacked_times = self.number(MAX_PART)?;
        let times = self.number(length - TRAILER - 8)?;
        self.number(unpacked_times)?;
        self.file.seek(SeekFrom::Start(self.end - TRAILER - times - 8))?;
        self.number(length - TRAILER - times).map(drop)
    }

    fn bytes<const N: usize>(&mut self) -> io::Result<[u8; N]> {
        let mut bytes = [0; N];
        self.file.read_exact(&mut bytes).map(|()| bytes)
    }

    fn number(&mut self, largest: u64) -> io::Result<u64> {
        let number = u64::from_be_bytes(self.bytes()?);
        ensure(number <= largest).map(|()| number)
    }

    fn varint(&mut self, largest: u64) -> io::Result<u64> {
        let mut number = 0;
        for shift in (0..63).step_by(7) {
            let [byte] = self.bytes()?;
            number |= u64::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return ensure(number <= largest).map(|()| number);
            }
        }
        Err(io::ErrorKind::InvalidData.into())
    }
}

fn ensure(holds: bool) -> io::Result<()> {
    if holds { Ok(()) } else { Err(io::ErrorKind::InvalidData.into()) }
}
