//! The waveform formats. Each gives its signals first, then streams their changes.

mod csv;
mod decimal;
mod foreign;
mod fst;
mod ghw;
mod sigrok;
mod vcd;

use super::input::{Gauge, Input};
use super::mapping::Signal;
use crate::{Error, Result, Time};

/// A time in femtoseconds, as fine as any simulator writes.
pub type Femtos = i128;

pub const FS_PER_PS: Femtos = 1_000;
pub const FS_PER_SECOND: Femtos = 1_000_000_000_000_000;
const LATEST: Femtos = Time::LONGEST.as_ps() * FS_PER_PS;

const MAX_SIGNALS: usize = 2_000_000;
/// The most bytes that all the signals' paths may come to.
const MAX_NAME_BYTES: usize = 512 << 20;

/// What made a waveform, which decides how exact its times are.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Origin {
    #[default]
    Simulation,
    Capture(Sampling),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sampling {
    Stated(Time),
    /// The file states no period, and its times fall on this grid.
    Inferred(Time),
    Unstated,
    /// The file counts samples, and has no times without a period.
    Untimed,
}

/// What a file says before its first change.
#[derive(Debug, Default)]
pub struct Header {
    pub signals: Vec<Signal>,
    /// One more than the greatest [`Signal::net`].
    pub nets: usize,
    pub origin: Origin,
    name_bytes: usize,
}

impl Header {
    fn declare(&mut self, signal: Signal) -> Result<()> {
        self.name_bytes += signal.path().len();
        if self.signals.len() == MAX_SIGNALS || self.name_bytes > MAX_NAME_BYTES {
            let (signals, mebibytes) = (MAX_SIGNALS, MAX_NAME_BYTES >> 20);
            return Err(Error::new("the file declares too many signals")
                .help(format!("the limit is {signals} signals and {mebibytes} MiB of names")));
        }
        self.nets = self.nets.max(signal.net + 1);
        self.signals.push(signal);
        Ok(())
    }

    /// The width of each net, which is 0 for text and real numbers.
    pub fn widths(&self) -> Vec<u32> {
        let mut widths = vec![0; self.nets];
        self.signals.iter().for_each(|signal| widths[signal.net] = signal.width);
        widths
    }
}

/// The path of the scope that is being declared.
#[derive(Default)]
struct Scopes {
    path: String,
    lengths: Vec<usize>,
}

impl Scopes {
    fn enter(&mut self, name: &str) -> Result<()> {
        const MAX_DEPTH: usize = 1000;
        if self.lengths.len() == MAX_DEPTH {
            return Err(Error::new(format!("scopes are nested more than {MAX_DEPTH} deep")));
        }
        self.lengths.push(self.path.len());
        self.path.extend([name, "."]);
        Ok(())
    }

    fn leave(&mut self) {
        self.path.truncate(self.lengths.pop().unwrap_or_default());
    }
}

/// Why a file was not read to a proper end.
#[derive(Debug)]
pub enum Stop {
    Failed(Error),
    /// What came before is sound. The text says where and how it ends.
    Cut(String),
    Interrupted,
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

impl From<std::io::Error> for Stop {
    fn from(cause: std::io::Error) -> Self {
        match cause.kind() {
            std::io::ErrorKind::UnexpectedEof => Self::Cut("its compressed data ends early".into()),
            _ => Self::Failed(Error::new(format!("cannot read: {cause}"))),
        }
    }
}

impl Stop {
    /// Before the first change, there is nothing to judge.
    fn in_header(self) -> Error {
        match self {
            Self::Failed(error) => error,
            _ => Error::new("the file is cut off in its header"),
        }
    }
}

pub type Flow<T = ()> = Result<T, Stop>;

/// Takes the body of a file.
pub trait Sink {
    /// The changes that follow are at this time, which never goes back.
    fn time(&mut self, at: Femtos);

    /// `value` is text for a net of no width. Otherwise it is levels as a VCD has them: the
    /// leftmost first, at least one, and no more than the net is wide.
    fn change(&mut self, net: usize, value: &[u8]);

    /// Nothing is recorded from now until the next change.
    fn gap(&mut self) {}

    /// Called every few milliseconds, with how much is done, and of how much if that is known.
    fn progress(&mut self, done: u64, total: Option<u64>) -> Flow;
}

/// The rest of a file, after its header.
pub trait Body {
    /// Streams the changes of the nets that are `watched`.
    fn read(self: Box<Self>, header: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow;
}

pub type Opened = (Header, Box<dyn Body>);

/// Tells the format from the content, and reads the header. `period` times a file that only
/// counts samples.
pub fn open(mut input: Input, period: Option<Time>) -> Result<Opened> {
    if input.start().starts_with(&[0x1F, 0x8B]) {
        input = input.gunzipped()?;
    }
    match input.start() {
        [] => Err(Error::new("the file is empty")),
        [b'P', b'K', 3, 4, ..] => sigrok::open(input, period),
        start if start.starts_with(ghw::MAGIC) => ghw::open(input),
        start if fst::is_fst(start) => fst::open(input),
        _ => {
            let input = input.decoded()?;
            match input.start().trim_ascii_start() {
                start if vcd::is_vcd(start) => vcd::open(input),
                _ => csv::open(input, period),
            }
        }
    }
}

fn unknown_format() -> Error {
    Error::new("this is not a waveform of a known format")
        .help("the formats are VCD, FST, GHW, sigrok's .sr, and CSV from a logic analyser")
}

/// The time of `ticks` steps of `step` each.
#[inline]
fn scale(ticks: i128, step: Femtos) -> Result<Femtos> {
    // Most products are of two small factors, for which the slow overflow check is not needed.
    let product = match (i64::try_from(ticks), i64::try_from(step)) {
        (Ok(ticks), Ok(step)) => Some(i128::from(ticks) * i128::from(step)),
        _ => ticks.checked_mul(step),
    };
    product
        .filter(|time| (-LATEST..=LATEST).contains(time))
        .ok_or_else(|| Error::new("a time is more than a thousand years from 0"))
}

/// To the nearest picosecond.
#[inline]
pub fn to_time(at: Femtos) -> Time {
    Time::from_ps((at + FS_PER_PS / 2).div_euclid(FS_PER_PS))
}

fn backwards(from: Femtos, to: Femtos) -> Error {
    Error::new(format!("time runs backwards, from {} to {}", to_time(from), to_time(to)))
}

/// Whether `symbol` is one of Verilog's four levels or VHDL's nine.
#[inline]
fn is_level(symbol: u8) -> bool {
    matches!(symbol, b'0' | b'1' | b'-')
        || matches!(symbol | 0x20, b'x' | b'z' | b'u' | b'w' | b'l' | b'h')
}

/// A token from the file, safe and short enough for a message.
fn quote(token: &[u8]) -> String {
    const MAX_SHOWN: usize = 40;
    let shown = String::from_utf8_lossy(&token[..token.len().min(MAX_SHOWN)]);
    format!("`{}{}`", shown.escape_debug(), if token.len() > MAX_SHOWN { "..." } else { "" })
}

fn report(gauge: &Gauge, sink: &mut dyn Sink) -> Flow {
    sink.progress(gauge.done(), gauge.total())
}
