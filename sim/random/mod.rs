//! Seeded, legal random traffic, and the search for the shortest part of it that still fails.

mod shrink;

use std::fs::OpenOptions;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::vector::{Action, Step};

use crate::{Error, Options, Report, Result, Vector};

/// Files tried under one name before saving gives up.
const MOST_NAMESAKES: u32 = 1000;

/// A random vector, in the parts that shrinking may drop.
pub struct Traffic {
    name: String,
    options: Options,
    header: String,
    /// The start-up, then pieces that each stand on their own.
    pieces: Vec<String>,
}

impl Traffic {
    pub fn new(options: &Options, seed: u64, length: usize) -> Result<Self> {
        let setup = Setup::new(options)?;
        let (traffic, mut random) = (&setup.part.traffic, fastrand::Rng::with_seed(seed));
        let pieces = (0..length).map(|_| (traffic.piece)(&setup, &mut random));
        Ok(Self {
            name: name(setup.part.name, setup.bus.name, seed),
            options: options.clone(),
            header: header(&setup, seed),
            pieces: [(traffic.start_up)(&setup)].into_iter().chain(pieces).collect(),
        })
    }

    /// Drops every piece that reads.
    pub fn without_reads(mut self) -> Self {
        let is_read = |step: Step| matches!(step.action, Action::Access(it) if it.kind.is_read());
        let reads = |piece: &String| {
            self.vector_of(std::slice::from_ref(piece)).is_ok_and(|it| it.steps().any(is_read))
        };
        self.pieces = self.pieces.iter().filter(|piece| !reads(piece)).cloned().collect();
        self
    }

    pub fn text(&self) -> String {
        self.text_of(&self.pieces)
    }

    pub fn vector(&self) -> Result<Vector> {
        self.vector_of(&self.pieces)
    }

    fn text_of(&self, pieces: &[String]) -> String {
        pieces.iter().fold(self.header.clone(), |text, piece| text + piece.trim_end() + "\n")
    }

    fn vector_of(&self, pieces: &[String]) -> Result<Vector> {
        Vector::parse(&self.name, &self.text_of(pieces), &self.options)
    }

    /// Drops pieces, and then single lines, for as long as `play` still fails as `failed` did. What
    /// is left is legal traffic still, so the fault is the design's and not the vector's.
    pub fn shrink(&mut self, failed: &Report, play: impl Fn(&Vector) -> Result<Report>) {
        let Some(rule) = cause(failed) else { return };
        let still_fails = |pieces: &[String]| {
            let Ok(vector) = self.vector_of(pieces) else { return false };
            !crate::interrupt::requested()
                && lcdsim_bfm::generate(&vector).is_ok_and(|report| is_legal(&report))
                && play(&vector).is_ok_and(|report| cause(&report) == Some(rule))
        };
        let pieces = shrink::minimise(self.pieces.clone(), still_fails);
        let lines = pieces.iter().flat_map(|piece| piece.lines()).map(str::to_owned);
        self.pieces = shrink::minimise(lines.collect(), still_fails);
    }

    /// Writes the vector into `folder`, under a name that no other file there has.
    pub fn save(&self, folder: &Path) -> Result<PathBuf> {
        let text = self.text();
        std::fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, cause))?;
        for number in 1..=MOST_NAMESAKES {
            let suffix = if number == 1 { String::new() } else { format!("-{number}") };
            let path = folder.join(format!("{}{suffix}.lcd", self.name));
            let file = OpenOptions::new().write(true).create_new(true).open(&path);
            match file.and_then(|mut file| file.write_all(text.as_bytes())) {
                Ok(()) => return Ok(path),
                Err(cause) if cause.kind() != ErrorKind::AlreadyExists => {
                    return Err(Error::io("write", &path, cause));
                }
                Err(_) if std::fs::read(&path).is_ok_and(|old| old == text.as_bytes()) => {
                    return Ok(path);
                }
                Err(_) => {}
            }
        }
        Err(Error::new(format!("it holds too many files named {}", self.name)).in_file(folder))
    }
}

pub fn name(chip: &str, bus: &str, seed: u64) -> String {
    format!("random-{chip}-{bus}-{seed}")
}

/// Everything that the traffic was made for, so that the saved vector stands alone.
fn header(setup: &Setup, seed: u64) -> String {
    let mut lines = vec![
        format!("# From `lcdsim random --seed {seed}`."),
        format!("chip {}", setup.part.name),
        format!("bus {}", setup.bus.name),
    ];
    lines.extend(setup.vdd.map(|vdd| format!("vdd {vdd}")));
    lines.extend(setup.size.map(|size| format!("size {size}")));
    if setup.osc != setup.table.oscillator.typical {
        lines.push(format!("osc {}", setup.osc));
    }
    lines.extend(setup.chosen_options().iter().map(|(name, value)| {
        format!("set {name} \"{}\"", value.replace('\\', r"\\").replace('"', "\\\""))
    }));
    lines.join("\n") + "\n\n"
}

/// The first rule that fails a run.
fn cause(report: &Report) -> Option<&'static str> {
    report.findings.iter().find(|finding| report.fails_on(finding)).map(|finding| finding.rule)
}

/// The BFM runs at the limits, so a margin says nothing about the traffic.
fn is_legal(report: &Report) -> bool {
    let margin = lcdsim_bfm::concerns::MARGIN.id;
    report.findings.iter().all(|finding| finding.rule == margin || !report.fails_on(finding))
}
