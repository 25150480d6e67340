//! Judges a recorded waveform. A format streams changes of signals, the sampler turns them into
//! levels of pins, the skews delay those, and the hearing hands them to the judge.

mod format;
mod hearing;
mod input;
pub mod mapping;
mod options;
mod resolution;
mod sampler;
mod signals;
mod skew;
mod start;

use std::path::Path;

use format::{Header, Origin, Stop};
use hearing::Hearing;
pub use input::{Input, shown_path};
use mapping::{Among, Mapping};
pub use options::{Start, TraceOptions};
use sampler::Sampler;
pub use signals::{Listing, SignalSummary, signals};
use skew::Skews;

use crate::bus::Bus;
use crate::observer::Observer;
use crate::pins::Pin;
use crate::setup::Setup;
use crate::{Options, Report, Result, Time, concerns};

/// Told how much is done, and of how much if that is known. It returns false to stop the run.
pub type Progress<'a> = &'a dyn Fn(u64, Option<u64>) -> bool;

/// Judges the waveform in the file at `path`: a VCD, FST, GHW, sigrok or CSV file, gzipped or not.
///
/// ```no_run
/// use lcdsim_bfm::{Options, TraceOptions, check};
///
/// let mut trace = TraceOptions::default();
/// trace.pins.push(("db".into(), "sf_d[11:8]".into()));
/// let report = check("dump.vcd", &Options::new("hd44780", "6800-4bit"), &trace)?;
/// assert!(report.passed());
/// # Ok::<(), lcdsim_bfm::Error>(())
/// ```
pub fn check(path: impl AsRef<Path>, options: &Options, trace: &TraceOptions) -> Result<Report> {
    Check::new(options, trace)?.file(path.as_ref(), None, &|_, _| true)
}

/// What waveforms are to be judged against.
#[derive(Clone)]
pub struct Check {
    setup: Setup,
    power_on_is_given: bool,
    trace: TraceOptions,
    skews: Skews,
}

impl Check {
    pub fn new(options: &Options, trace: &TraceOptions) -> Result<Self> {
        let setup = Setup::new(options)?;
        trace.check_against(setup.bus)?;
        let skews = Skews::new(setup.bus, &trace.skews)?;
        Ok(Self {
            setup,
            power_on_is_given: options.power_on.is_some(),
            trace: trace.clone(),
            skews,
        })
    }

    /// `-` is standard input.
    pub fn file(
        self,
        path: &Path,
        observer: Option<&mut dyn Observer>,
        progress: Progress,
    ) -> Result<Report> {
        let shown = shown_path(path);
        let name = shown.file_stem().unwrap_or_default().to_string_lossy();
        (Input::open(path).and_then(|input| self.input(&name, input, observer, progress)))
            .map_err(|error| error.in_file(shown))
    }

    pub fn input(
        mut self,
        name: &str,
        input: Input,
        observer: Option<&mut dyn Observer>,
        progress: Progress,
    ) -> Result<Report> {
        let given_period = self.trace.sample_period.filter(|&period| period > Time::ZERO);
        let (header, body) = format::open(input, given_period)?;
        let (resolution, mut notes) = resolution::of(header.origin, self.trace.sample_period)?;
        let is_capture = header.origin != Origin::Simulation || given_period.is_some();
        if is_capture && !self.power_on_is_given {
            self.setup.power_on = None;
        }
        let mapping = map_pins(self.setup.bus, &header, &self.trace.pins)?;
        notes.extend(mapping.notes.iter().cloned().chain(self.skews.note()));
        // A signal that was passed over may be the reset, and then the warning is worth having.
        if self.setup.bus.has(Pin::ResN) && !mapping.has(Pin::ResN) && mapping.notes.is_empty() {
            self.setup.is_reset_by_board = true;
            notes.push("there is no res_n, so the board is taken to reset the chip".to_owned());
        }

        // A simulation holds everything that the design did, so it cannot have missed a start-up.
        let start = self.trace.start.or((!is_capture).then_some(Start::Fresh));
        let tied = self.setup.bus.tied();
        let hearing = Hearing::new(self.setup, resolution, start, observer)?;
        let mut sampler = Sampler::new(&header, &mapping, tied, self.skews, hearing, progress);
        let warning = match body.read(&header, &sampler.watched(), &mut sampler) {
            Ok(()) => None,
            Err(Stop::Failed(error)) => return Err(error),
            Err(Stop::Cut(how)) => {
                let message =
                    format!("the file is cut off, and is judged as far as it goes: {how}");
                Some((concerns::TRUNCATED, message))
            }
            Err(Stop::Interrupted) => {
                Some((concerns::INTERRUPTED, "the file was not read to its end".to_owned()))
            }
        };

        let mut report = sampler.finish(name, warning)?;
        report.pins = mapping.names();
        report.notes.extend(notes);
        resolution::advise(&mut report, resolution);
        Ok(report)
    }
}

/// A dump that holds nothing but the chip's pins has no reset of a design's to be taken for one.
fn map_pins(bus: &Bus, header: &Header, given: &[(String, String)]) -> Result<Mapping> {
    const MOST_PINS: usize = u64::BITS as usize;
    let map = |among| Mapping::new(bus, &header.signals, given, among);
    let takes_all = |mapping: &Mapping| {
        (0..header.signals.len()).all(|index| mapping.signals().any(|signal| signal == index))
    };
    if header.origin != Origin::Simulation {
        return map(Among::Pins);
    }
    let as_pins = (header.signals.len() <= MOST_PINS).then(|| map(Among::Pins).ok()).flatten();
    as_pins.filter(takes_all).map_or_else(|| map(Among::Internals), Ok)
}
