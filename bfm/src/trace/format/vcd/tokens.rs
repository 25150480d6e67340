//! Splits a stream into words without copying them.

use std::io::{ErrorKind, Read};

use crate::Error;
use crate::trace::format::{Flow, Stop};
use crate::trace::input::{Gauge, Input};

const CHUNK: usize = 256 << 10;
const MAX_WORD: usize = 16 << 20;

pub struct Tokens {
    input: Input,
    buffer: Vec<u8>,
    /// `buffer[start..end]` is read and not yet parsed.
    start: usize,
    end: usize,
    lines_before: u64,
    ended: bool,
}

impl Tokens {
    pub fn new(input: Input) -> Self {
        Self { input, buffer: vec![0; CHUNK], start: 0, end: 0, lines_before: 0, ended: false }
    }

    pub fn unparsed(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    pub fn consume(&mut self, bytes: usize) {
        self.start += bytes;
    }

    pub fn gauge(&self) -> &Gauge {
        self.input.gauge()
    }

    /// The line that parsing has reached.
    pub fn line(&self) -> u64 {
        self.lines_before
            + 1
            + memchr::memchr_iter(b'\n', &self.buffer[..self.start]).count() as u64
    }

    /// Reads more, and tells whether there was any.
    pub fn refill(&mut self) -> Flow<bool> {
        self.lines_before = self.line() - 1;
        self.buffer.copy_within(self.start..self.end, 0);
        (self.start, self.end) = (0, self.end - self.start);
        if self.end > MAX_WORD {
            return Err(Error::new(format!("a word is longer than {} MiB", MAX_WORD >> 20)).into());
        }
        if self.end > self.buffer.len() / 2 {
            self.buffer.resize(2 * self.buffer.len(), 0);
        }
        // An unfinished word is scanned again, so a long one waits for as much again to arrive.
        let before = self.end;
        while !self.ended && self.end <= 2 * before && self.end < self.buffer.len() {
            match self.input.read(&mut self.buffer[self.end..]) {
                Ok(0) => self.ended = true,
                Ok(count) => self.end += count,
                Err(cause) if cause.kind() == ErrorKind::Interrupted => {}
                Err(cause) if cause.kind() == ErrorKind::UnexpectedEof && self.end > before => {
                    break;
                }
                Err(cause) => return Err(cause.into()),
            }
        }
        Ok(self.end > before)
    }

    /// The next word, for the header, where speed does not matter.
    pub fn word(&mut self) -> Flow<Vec<u8>> {
        loop {
            self.start += self.unparsed().iter().take_while(|&&byte| byte <= b' ').count();
            let length = match word_end(self.unparsed(), 0) {
                Some(length) => length,
                None if self.refill()? => continue,
                None if self.unparsed().is_empty() => return Err(Stop::Cut(String::new())),
                None => self.unparsed().len(),
            };
            let word = self.unparsed()[..length].to_vec();
            self.start += length;
            return Ok(word);
        }
    }
}

/// The first blank or control character from `at` on.
#[inline(always)]
pub fn word_end(bytes: &[u8], mut at: usize) -> Option<usize> {
    const EACH: u64 = u64::MAX / 0xFF;
    while let Some(eight) = bytes[at..].first_chunk() {
        // A byte up to the space borrows from its top bit. Only the lowest such flag is exact.
        let word = u64::from_le_bytes(*eight);
        let blanks = word.wrapping_sub(EACH * 0x21) & !word & (EACH * 0x80);
        if blanks != 0 {
            return Some(at + blanks.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    bytes[at..].iter().position(|&byte| byte <= b' ').map(|length| at + length)
}
