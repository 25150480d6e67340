//! Value change dumps. They are parsed here, since most of a dump is signals that are not wanted
//! and the speed lies in skipping those.

mod body;
mod header;
mod tokens;

use rustc_hash::FxHashMap;

use super::{Femtos, Opened, Stop};
use crate::Result;
use crate::trace::input::Input;
use tokens::Tokens;

struct Vcd {
    tokens: Tokens,
    timescale: Femtos,
    ids: Ids,
}

pub fn is_vcd(start: &[u8]) -> bool {
    // sigrok-cli prints its sample rate before a dump.
    start.starts_with(b"$") || start.starts_with(b"META ")
}

pub fn open(input: Input) -> Result<Opened> {
    let mut tokens = Tokens::new(input);
    let declared = header::read(&mut tokens).map_err(Stop::in_header);
    let (header, timescale, ids) = declared.map_err(|error| error.at_line(tokens.line()))?;
    Ok((header, Box::new(Vcd { tokens, timescale, ids })))
}

/// The net that each identifier code stands for.
#[derive(Default)]
struct Ids {
    /// Codes of up to eight bytes, which nearly all are, packed into a word.
    short: FxHashMap<u64, usize>,
    long: FxHashMap<Box<[u8]>, usize>,
    longest: usize,
}

impl Ids {
    fn declare(&mut self, id: &[u8]) -> usize {
        let next = self.short.len() + self.long.len();
        self.longest = self.longest.max(id.len());
        match pack(id) {
            Some(word) => *self.short.entry(word).or_insert(next),
            None => *self.long.entry(id.into()).or_insert(next),
        }
    }

    #[inline]
    fn net(&self, id: &[u8]) -> Option<usize> {
        match pack(id) {
            Some(word) => self.short.get(&word).copied(),
            None => self.long.get(id).copied(),
        }
    }
}

#[inline]
fn pack(id: &[u8]) -> Option<u64> {
    (id.len() <= 8).then(|| id.iter().fold(0, |word, &byte| word << 8 | u64::from(byte)))
}
