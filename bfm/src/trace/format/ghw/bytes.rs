//! The numbers and marks that a GHW file is made of.

use std::io::{self, BufReader, Read};

use crate::trace::format::foreign::corrupt;
use crate::trace::format::{Flow, Stop};
use crate::trace::input::{Gauge, Input};

pub struct Bytes {
    input: BufReader<Input>,
    offset: u64,
    pub big_endian: bool,
}

impl Bytes {
    pub fn new(input: Input) -> Self {
        Self { input: BufReader::with_capacity(64 << 10, input), offset: 0, big_endian: false }
    }

    pub fn gauge(&self) -> &Gauge {
        self.input.get_ref().gauge()
    }

    pub fn offset(&self) -> u64 {
        self.offset
    }

    pub fn invalid(&self, what: &str) -> Stop {
        corrupt("GHW", format!("{what} before byte {}", self.offset)).into()
    }

    #[inline]
    pub fn array<const N: usize>(&mut self) -> Flow<[u8; N]> {
        let mut bytes = [0; N];
        self.input.read_exact(&mut bytes).map_err(|cause| match cause.kind() {
            io::ErrorKind::UnexpectedEof => Stop::Cut(format!("it ends at byte {}", self.offset)),
            _ => cause.into(),
        })?;
        self.offset += N as u64;
        Ok(bytes)
    }

    #[inline]
    pub fn byte(&mut self) -> Flow<u8> {
        self.array().map(|[byte]| byte)
    }

    pub fn expect(&mut self, mark: [u8; 4]) -> Flow {
        if self.array()? == mark { Ok(()) } else { Err(self.invalid("a section's mark is wrong")) }
    }

    pub fn word(&mut self) -> Flow<u32> {
        let from_bytes = if self.big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
        self.array().map(from_bytes)
    }

    pub fn long(&mut self) -> Flow<i64> {
        let from_bytes = if self.big_endian { i64::from_be_bytes } else { i64::from_le_bytes };
        self.array().map(from_bytes)
    }

    /// A LEB128 number, and how many bits it was written in.
    #[inline]
    fn leb128(&mut self) -> Flow<(u128, u32)> {
        let mut number = 0;
        for shift in (0..70).step_by(7) {
            let byte = self.byte()?;
            number |= u128::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                return Ok((number, shift + 7));
            }
        }
        Err(self.invalid("a number is too long"))
    }

    #[inline]
    pub fn count(&mut self) -> Flow<usize> {
        let count = u32::try_from(self.leb128()?.0);
        count.map(|count| count as usize).map_err(|_| self.invalid("a count is too large"))
    }

    #[inline]
    pub fn signed(&mut self) -> Flow<i64> {
        let (number, bits) = self.leb128()?;
        Ok(((number as i128) << (128 - bits) >> (128 - bits)) as i64)
    }

    /// The entry of `table` that the file refers to, counting from `first`.
    pub fn entry<'a, T>(&mut self, table: &'a [T], first: usize) -> Flow<&'a T> {
        let entry = self.count()?.checked_sub(first).and_then(|index| table.get(index));
        entry.ok_or_else(|| self.invalid("a reference leads nowhere"))
    }
}
