//! The bytes of a waveform: from a file or a pipe, unpacked and decoded as they come.

use std::fs::File;
use std::io::{self, Cursor, Read, Seek};
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::read::MultiGzDecoder;

use crate::{Error, Result, text};

/// The most that a format which needs random access may unpack to.
pub const MAX_UNPACKED: u64 = 4 << 30;
/// Past this size, a gzip stream may not unpack to more than `MAX_RATIO` times what it packs to.
const RATIO_GRACE: u64 = 128 << 20;
const MAX_RATIO: u64 = 200;
/// How much is read ahead to tell the format.
const START: u64 = 256 << 10;

pub fn too_large() -> Error {
    Error::new(format!("the file unpacks to more than the limit of {} GiB", MAX_UNPACKED >> 30))
}

/// The name by which messages call the file at `path`.
pub fn shown_path(path: &Path) -> &Path {
    if path == Path::new("-") { Path::new("stdin") } else { path }
}

/// How much of the file, as it is stored, has been read.
#[derive(Clone, Default)]
pub struct Gauge {
    done: Arc<AtomicU64>,
    total: Option<u64>,
}

impl Gauge {
    pub fn done(&self) -> u64 {
        self.done.load(Ordering::Relaxed)
    }

    pub fn total(&self) -> Option<u64> {
        self.total
    }
}

/// A stream whose first bytes can be looked at before it is read.
pub struct Input {
    bytes: io::Chain<Cursor<Vec<u8>>, Box<dyn Read>>,
    /// The file itself, while the bytes are still its own.
    file: Option<File>,
    gauge: Gauge,
}

impl Input {
    /// `-` is standard input.
    pub fn open(path: &Path) -> Result<Self> {
        if path == Path::new("-") {
            return Self::stream(io::stdin());
        }
        let file = File::open(path).map_err(unreadable)?;
        let metadata = file.metadata().map_err(unreadable)?;
        if !metadata.is_file() {
            return Self::stream(file);
        }
        let mut input = Self::stream(file.try_clone().map_err(unreadable)?)?;
        input.gauge.total = Some(metadata.len());
        input.file = Some(file);
        Ok(input)
    }

    pub fn stream(source: impl Read + 'static) -> Result<Self> {
        let gauge = Gauge::default();
        Self::layer(Gauged { source, gauge: gauge.clone() }, gauge)
    }

    fn layer(mut source: impl Read + 'static, gauge: Gauge) -> Result<Self> {
        let mut start = Vec::new();
        let rest: Box<dyn Read> = match source.by_ref().take(START).read_to_end(&mut start) {
            Ok(_) => Box::new(source),
            Err(cause) if cause.kind() == io::ErrorKind::UnexpectedEof && !start.is_empty() => {
                Box::new(CutOff)
            }
            Err(cause) => return Err(unreadable(cause)),
        };
        Ok(Self { bytes: Cursor::new(start).chain(rest), file: None, gauge })
    }

    pub(super) fn start(&self) -> &[u8] {
        self.bytes.get_ref().0.get_ref()
    }

    pub(super) fn gauge(&self) -> &Gauge {
        &self.gauge
    }

    /// Leaves out some of the first bytes.
    pub(super) fn skipping(mut self, count: usize) -> Self {
        self.bytes.get_mut().0.get_mut().drain(..count);
        Self { file: None, ..self }
    }

    pub(super) fn gunzipped(self) -> Result<Self> {
        let gauge = self.gauge.clone();
        Self::layer(Unpacker { source: MultiGzDecoder::new(self), unpacked: 0 }, gauge)
    }

    /// As UTF-8, with no byte-order mark.
    pub(super) fn decoded(self) -> Result<Self> {
        let (encoding, gauge) = (text::encoding(self.start()), self.gauge.clone());
        if encoding == encoding_rs::UTF_8 && !self.start().starts_with("\u{FEFF}".as_bytes()) {
            return Ok(self);
        }
        let mut decoder = DecodeReaderBytesBuilder::new();
        Self::layer(decoder.encoding(Some(encoding)).bom_override(true).build(self), gauge)
    }

    /// The bytes as a file that can be sought in. A stream is copied to a temporary one.
    pub(super) fn into_file(self) -> Result<File> {
        let mut file = match self.file {
            Some(file) => file,
            None => {
                let mut file = tempfile::tempfile().map_err(|cause| {
                    Error::new(format!("cannot make a temporary file to unpack into: {cause}"))
                })?;
                let copied = io::copy(&mut self.bytes.take(MAX_UNPACKED + 1), &mut file);
                if copied.map_err(unreadable)? > MAX_UNPACKED {
                    return Err(too_large());
                }
                file
            }
        };
        file.rewind().map_err(unreadable)?;
        Ok(file)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.bytes.read(buffer)
    }
}

fn unreadable(cause: io::Error) -> Error {
    Error::new(format!("cannot read: {cause}"))
}

struct Gauged<R> {
    source: R,
    gauge: Gauge,
}

impl<R: Read> Read for Gauged<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.gauge.done.fetch_add(count as u64, Ordering::Relaxed);
        Ok(count)
    }
}

/// Stands for the rest of a compressed stream that ended early.
struct CutOff;

impl Read for CutOff {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::UnexpectedEof.into())
    }
}

struct Unpacker {
    source: MultiGzDecoder<Input>,
    unpacked: u64,
}

impl Read for Unpacker {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.unpacked += count as u64;
        if self.unpacked > RATIO_GRACE.max(MAX_RATIO * self.source.get_ref().gauge.done()) {
            return Err(io::Error::other(format!(
                "it unpacks past the limit of {} MiB and {MAX_RATIO} times its size; \
                 if that is right, unpack it with zcat and pipe it in",
                RATIO_GRACE >> 20
            )));
        }
        Ok(count)
    }
}
