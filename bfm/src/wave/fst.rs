//! The FST format. Its writer has no strings, so text is a vector of ASCII codes, as in Verilog.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fst_writer::{
    FstBodyWriter, FstFileType, FstInfo, FstScopeType, FstSignalId, FstSignalType, FstVarDirection,
    FstVarType, FstWriteError,
};

use super::layout::{Declaration, Layout, Shape};
use super::{Sink, VIEWABLE, WRITER};
use crate::Time;

const TEXT_BYTES: usize = 40;
pub(super) const TEXT_BITS: u32 = 8 * TEXT_BYTES as u32;
/// How much is held in memory before it is compressed and written.
const BLOCK_BYTES: usize = 4 << 20;
const PICOSECONDS: i8 = -12;

pub(super) struct Fst {
    writer: FstBodyWriter<BufWriter<File>>,
    signals: Vec<(FstSignalId, Shape)>,
    /// The run has outlasted the format's times.
    full: bool,
}

impl Fst {
    pub fn create(path: &Path, layout: &Layout) -> io::Result<Self> {
        Self::declare(path, layout).map_err(into_io)
    }

    fn declare(path: &Path, layout: &Layout) -> fst_writer::Result<Self> {
        let info = FstInfo {
            start_time: 0,
            timescale_exponent: PICOSECONDS,
            version: WRITER.to_owned(),
            date: String::new(),
            file_type: FstFileType::Verilog,
        };
        let mut header = fst_writer::open_fst(path, &info)?;
        let mut signals = vec![None; layout.signals.len()];
        for declaration in layout.declarations() {
            match declaration {
                Declaration::Enter(scope) => header.scope(scope, "", FstScopeType::Module)?,
                Declaration::Leave => header.up_scope()?,
                Declaration::Signal(index, signal) => {
                    let width = width_of(signal.shape);
                    let name = match width {
                        1 => signal.name.clone(),
                        _ => format!("{} [{}:0]", signal.name, width - 1),
                    };
                    let bits = FstSignalType::bit_vec(width);
                    let id = header.var(
                        name,
                        bits,
                        FstVarType::Wire,
                        FstVarDirection::Implicit,
                        None,
                    )?;
                    signals[index] = Some((id, signal.shape));
                }
            }
        }
        let signals = signals.into_iter().flatten().collect();
        Ok(Self { writer: header.finish()?, signals, full: false })
    }
}

fn width_of(shape: Shape) -> u32 {
    match shape {
        Shape::Bits(width) => width,
        Shape::Text => TEXT_BITS,
    }
}

fn into_io(error: FstWriteError) -> io::Error {
    match error {
        FstWriteError::Io(cause) => cause,
        other => io::Error::other(other),
    }
}

fn text_as_bits(text: &[u8]) -> [u8; TEXT_BITS as usize] {
    std::array::from_fn(|bit| b'0' + (text.get(bit / 8).unwrap_or(&b' ') >> (7 - bit % 8) & 1))
}

impl Sink for Fst {
    fn time(&mut self, at: Time) -> io::Result<()> {
        self.full = at > VIEWABLE;
        if self.full {
            return Ok(());
        }
        if self.writer.size() >= BLOCK_BYTES {
            self.writer.flush().map_err(into_io)?;
        }
        self.writer.time_change(at.as_ps() as u64).map_err(into_io)
    }

    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()> {
        match self.signals[signal] {
            _ if self.full => Ok(()),
            (id, Shape::Bits(_)) => self.writer.signal_change(id, value),
            (id, Shape::Text) => self.writer.signal_change(id, &text_as_bits(value)),
        }
        .map_err(into_io)
    }

    fn finish(self: Box<Self>) -> io::Result<()> {
        self.writer.finish().map_err(into_io)?.flush()
    }
}
