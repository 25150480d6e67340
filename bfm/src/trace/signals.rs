//! Lists what a waveform holds.

use std::path::Path;

use serde::Serialize;

use super::format::{self, Femtos, Flow, Sink, Stop};
use super::sampler::extension;
use super::{Input, Progress, input};
use crate::{Error, Result};

/// Serialised, it is the output of `lcdsim signals --json`.
#[derive(Debug, Serialize)]
pub struct Listing {
    pub signals: Vec<SignalSummary>,
    /// How the file ends, if it is cut off.
    #[serde(skip)]
    pub cut: Option<String>,
}

#[derive(Debug, PartialEq, Eq, Serialize)]
pub struct SignalSummary {
    /// The full dotted path.
    pub name: String,
    /// 0 for text and real numbers.
    pub width: u32,
    /// Without the first value and repeats.
    pub changes: u64,
    /// The declared indices of the leftmost and the rightmost bit of a vector.
    #[serde(skip)]
    pub range: Option<(i32, i32)>,
}

/// `-` is standard input.
pub fn signals(path: &Path, progress: Progress) -> Result<Listing> {
    (Input::open(path).and_then(|input| Listing::of(input, progress)))
        .map_err(|error| error.in_file(input::shown_path(path)))
}

impl Listing {
    pub fn of(input: Input, progress: Progress) -> Result<Self> {
        let (header, body) = format::open(input, None)?;
        let net = |width| Net { is_bits: width > 0, value: None, changes: 0 };
        let nets = header.widths().into_iter().map(net).collect();
        let mut counter = Counter { nets, canonical: Vec::new(), progress };
        let cut = match body.read(&header, &vec![true; header.nets], &mut counter) {
            Ok(()) => None,
            Err(Stop::Cut(how)) => Some(how),
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Interrupted) => return Err(Error::new("interrupted")),
        };
        let signals = header.signals.iter().map(|signal| SignalSummary {
            name: signal.label(),
            width: signal.width,
            changes: counter.nets[signal.net].changes,
            range: signal.range.filter(|(left, right)| left != right),
        });
        Ok(Self { signals: signals.collect(), cut })
    }
}

struct Net {
    is_bits: bool,
    value: Option<Vec<u8>>,
    changes: u64,
}

struct Counter<'a> {
    nets: Vec<Net>,
    canonical: Vec<u8>,
    progress: Progress<'a>,
}

impl Sink for Counter<'_> {
    fn time(&mut self, _: Femtos) {}

    fn change(&mut self, net: usize, value: &[u8]) {
        let net = &mut self.nets[net];
        self.canonical.clear();
        if net.is_bits {
            // `b1` and `b001` are one value: what fills it on the left, and the rest.
            let fill = extension(value).to_ascii_lowercase();
            self.canonical.push(fill);
            let levels = value.iter().map(u8::to_ascii_lowercase);
            self.canonical.extend(levels.skip_while(|&level| level == fill));
        } else {
            self.canonical.extend(value);
        }
        match &mut net.value {
            Some(previous) if *previous == self.canonical => {}
            Some(previous) => {
                net.changes += 1;
                previous.clone_from(&self.canonical);
            }
            None => net.value = Some(self.canonical.clone()),
        }
    }

    fn progress(&mut self, done: u64, total: Option<u64>) -> Flow {
        if (self.progress)(done, total) { Ok(()) } else { Err(Stop::Interrupted) }
    }
}
