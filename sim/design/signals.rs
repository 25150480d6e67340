//! Puts a design's own signals into the waveform. Verilator writes them to a file of its own, which
//! is read as it grows and merged with the pins.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::PathBuf;

use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::observer::{Incident, Observer, Probe, TransferEvent, Waveform};
use lcdsim_bfm::pins::Pins;
use lcdsim_bfm::setup::Setup;
use tempfile::NamedTempFile;

use super::library::Library;
use crate::{Error, Result, Time};

/// The file's times count this many to a picosecond. `cxx/design.h` says why.
const STEPS_A_PICOSECOND: i128 = 1000;

pub struct WithSignals<'a> {
    observer: &'a mut dyn Observer,
    library: &'a Library,
    file: NamedTempFile,
    lines: BufReader<File>,
    /// The scopes that lead to the design's top module.
    top: Vec<String>,
    /// The probes behind each of the file's codes, once its header has been read.
    probes: Option<HashMap<String, Vec<usize>>>,
    /// The time of the changes that come next in the file.
    now: Time,
}

impl<'a> WithSignals<'a> {
    pub fn new(
        observer: &'a mut dyn Observer,
        library: &'a Library,
        top: Vec<String>,
    ) -> Result<Self> {
        let failed = |cause| Error::io("write to", &std::env::temp_dir(), cause);
        let file = NamedTempFile::new().map_err(failed)?;
        let lines = BufReader::new(file.reopen().map_err(failed)?);
        Ok(Self { observer, library, file, lines, top, probes: None, now: Time::ZERO })
    }

    pub fn path(&self) -> PathBuf {
        self.file.path().to_owned()
    }

    fn next_line(&mut self, line: &mut String) -> bool {
        line.clear();
        self.lines.read_line(line).is_ok_and(|length| length > 0)
    }

    fn read_header(&mut self) -> HashMap<String, Vec<usize>> {
        let (mut line, mut scopes) = (String::new(), Vec::<String>::new());
        let (mut probes, mut codes) = (Vec::new(), HashMap::<_, Vec<_>>::new());
        while self.next_line(&mut line) && !line.contains("$enddefinitions") {
            match line.split_whitespace().collect::<Vec<_>>()[..] {
                ["$scope", _, name, ..] => scopes.push(name.to_owned()),
                ["$upscope", ..] => drop(scopes.pop()),
                ["$var", kind, width, code, name, ..] if kind != "real" => {
                    let top = scopes.windows(self.top.len()).position(|scopes| scopes == self.top);
                    let Some((top, width)) = top.zip(width.parse().ok()) else { continue };
                    let inner = scopes[top + self.top.len()..].iter().map(String::as_str);
                    codes.entry(code.to_owned()).or_default().push(probes.len());
                    probes.push(Probe {
                        path: inner.chain([name]).collect::<Vec<_>>().join("."),
                        width,
                    });
                }
                _ => {}
            }
        }
        self.observer.declare(&probes);
        codes
    }

    fn catch_up(&mut self, until: Time) {
        self.library.flush_trace();
        let probes = self.probes.take().unwrap_or_else(|| self.read_header());
        let (mut line, mut words) = (String::new(), Vec::new());
        while self.now <= until && self.next_line(&mut line) {
            let (digits, code) = match line.trim_end().split_at_checked(1) {
                Some(("#", steps)) => {
                    self.now = steps
                        .parse()
                        .map_or(self.now, |it: i128| Time::from_ps(it / STEPS_A_PICOSECOND));
                    continue;
                }
                Some(("b", change)) => change.split_once(' ').unwrap_or_default(),
                Some(change @ ("0" | "1", _)) => change,
                _ => continue,
            };
            let word = |digits: &[u8]| {
                digits.iter().fold(0, |word, &it| word << 1 | u32::from(it == b'1'))
            };
            words.clear();
            words.extend(digits.as_bytes().rchunks(32).map(word));
            for &index in probes.get(code).into_iter().flatten() {
                self.observer.probe(self.now, index, &words);
            }
        }
        self.probes = Some(probes);
    }
}

impl Observer for WithSignals<'_> {
    fn begin(&mut self, setup: &Setup) {
        self.observer.begin(setup);
    }

    fn reference(&mut self, pins: Waveform) {
        self.observer.reference(pins);
    }

    fn pins(&mut self, at: Time, pins: Pins) {
        self.catch_up(at);
        self.observer.pins(at, pins);
    }

    fn transfer(&mut self, event: &TransferEvent, chip: &mut dyn Chip) {
        self.observer.transfer(event, chip);
    }

    fn incident(&mut self, incident: &Incident) {
        self.observer.incident(incident);
    }

    fn end(&mut self, at: Time) {
        self.catch_up(at);
        self.observer.end(at);
    }
}
