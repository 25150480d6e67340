//! The VCD format. The `vcd` crate writes the header. The changes are written here, since its
//! times end at 64 bits and it formats each bit on its own.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use vcd::{IdCode, ReferenceIndex, TimescaleUnit, VarType};

use super::layout::{Declaration, Layout, Shape};
use super::{Sink, WRITER};
use crate::Time;

const BUFFER_BYTES: usize = 1 << 16;

pub(super) struct Vcd {
    file: File,
    buffer: Vec<u8>,
    /// What comes before and after each signal's value.
    affixes: Vec<(Option<u8>, Vec<u8>)>,
}

impl Vcd {
    pub fn create(path: &Path, layout: &Layout) -> io::Result<Self> {
        let affixes = layout.signals.iter().enumerate().map(|(index, signal)| {
            let code = IdCode::from(index as u64);
            match signal.shape {
                Shape::Bits(1) => (None, format!("{code}\n").into()),
                Shape::Bits(_) => (Some(b'b'), format!(" {code}\n").into()),
                Shape::Text => (Some(b's'), format!(" {code}\n").into()),
            }
        });
        Ok(Self { file: File::create(path)?, buffer: header(layout)?, affixes: affixes.collect() })
    }
}

fn header(layout: &Layout) -> io::Result<Vec<u8>> {
    let mut text = Vec::with_capacity(2 * BUFFER_BYTES);
    let mut writer = vcd::Writer::new(&mut text);
    writer.version(WRITER)?;
    writer.timescale(1, TimescaleUnit::PS)?;
    for declaration in layout.declarations() {
        match declaration {
            Declaration::Enter(scope) => writer.add_module(scope)?,
            Declaration::Leave => writer.upscope()?,
            Declaration::Signal(index, signal) => {
                let (kind, width) = match signal.shape {
                    Shape::Bits(width) => (VarType::Wire, width),
                    Shape::Text => (VarType::String, 1),
                };
                let range = (width > 1).then(|| ReferenceIndex::Range(width as i32 - 1, 0));
                writer.var_def(kind, width, IdCode::from(index as u64), &signal.name, range)?;
            }
        }
    }
    writer.enddefinitions()?;
    Ok(text)
}

impl Sink for Vcd {
    fn time(&mut self, at: Time) -> io::Result<()> {
        if self.buffer.len() >= BUFFER_BYTES {
            self.file.write_all(&self.buffer)?;
            self.buffer.clear();
        }
        let mut digits = itoa::Buffer::new();
        let digits = match u64::try_from(at.as_ps()) {
            Ok(short) => digits.format(short),
            Err(_) => digits.format(at.as_ps()),
        };
        self.buffer.push(b'#');
        self.buffer.extend_from_slice(digits.as_bytes());
        self.buffer.push(b'\n');
        Ok(())
    }

    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()> {
        match (&self.affixes[signal], value) {
            ((None, after), &[level]) if after.len() == 2 => {
                self.buffer.extend_from_slice(&[level, after[0], after[1]]);
            }
            ((before, after), _) => {
                self.buffer.extend(*before);
                self.buffer.extend_from_slice(value);
                self.buffer.extend_from_slice(after);
            }
        }
        Ok(())
    }

    fn finish(mut self: Box<Self>) -> io::Result<()> {
        self.file.write_all(&self.buffer)
    }
}
