//! Writes a run as a waveform file, with a GTKWave save file to open it by.

mod fst;
mod layout;
mod recorder;
mod save_file;
mod scribe;
mod vcd;

use std::io;

pub use recorder::{Recorder, Recording};
pub use save_file::save_file;

use crate::Time;

/// The kinds of waveform file that can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    Vcd,
    Fst,
}

impl Format {
    pub const fn file_name(self) -> &'static str {
        match self {
            Self::Vcd => "wave.vcd",
            Self::Fst => "wave.fst",
        }
    }
}

/// Viewers count picoseconds in a signed 64-bit number, which lasts 106 days.
const VIEWABLE: Time = Time::from_ps(i64::MAX as i128);

const WRITER: &str = concat!("lcdsim ", env!("CARGO_PKG_VERSION"));

/// An open waveform file. Signals go by their place in the layout.
trait Sink {
    /// Starts a later instant.
    fn time(&mut self, at: Time) -> io::Result<()>;

    /// `value` is text, or one of `01xz` for each bit, highest first.
    fn change(&mut self, signal: usize, value: &[u8]) -> io::Result<()>;

    fn finish(self: Box<Self>) -> io::Result<()>;
}
