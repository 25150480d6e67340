//! The folder of one run.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::observer::{Incident, Observer, Probe, TransferEvent, Waveform};
use lcdsim_bfm::pins::Pins;
use lcdsim_bfm::screen::Panel;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::wave::{self, Format, Recorder};

use super::edges::Edges;
use super::files::{self, Staged};
use super::film::Film;
use super::html;
use super::transfers::Transfers;
use crate::{Error, Report, Result, Time};

pub const REPORT_JSON: &str = "report.json";
pub const REPORT_HTML: &str = "report.html";
pub const SCREEN: &str = "screen.png";
pub const SAVE_FILE: &str = "wave.gtkw";
const TRANSFERS: &str = "transfers.csv";
pub const WAVES: [&str; 2] = [Format::Vcd.file_name(), Format::Fst.file_name()];
/// Every file that a run may write. Any other in its folder is left alone.
const FILES: [&str; 7] =
    [REPORT_JSON, REPORT_HTML, SCREEN, SAVE_FILE, TRANSFERS, WAVES[0], WAVES[1]];

#[derive(Clone, Copy)]
pub struct WaveOptions {
    pub format: Format,
    pub around: Option<Time>,
}

pub struct RunFolder {
    path: PathBuf,
    wave_options: Option<WaveOptions>,
    /// None until the run begins, or if no waveform is wanted.
    wave: Option<(Recorder, Staged)>,
    transfers: Transfers,
    edges: Edges,
    film: Film,
}

pub fn is_written(file_name: &OsStr) -> bool {
    FILES.iter().any(|&name| file_name == name)
}

/// Removes the files that give a verdict. The others stay until the run has replaced them, since
/// a vector may expect that very `screen.png`. A failure shows when the run writes there.
pub fn remove_reports(folder: &Path) {
    for name in [REPORT_JSON, REPORT_HTML] {
        let _ = fs::remove_file(folder.join(name));
    }
}

/// Removes every file of a run, whole or partial, but those in `kept`.
fn remove_files(folder: &Path, kept: &[Staged]) {
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        let path = entry.path();
        let target = files::abandoned_target(&path).unwrap_or_else(|| path.clone());
        if target.file_name().is_some_and(is_written) && kept.iter().all(|it| it.path() != path) {
            let _ = fs::remove_file(path);
        }
    }
}

impl RunFolder {
    /// Makes a run and writes its files. If either fails, it leaves no file, new or old.
    pub fn record(
        path: PathBuf,
        wave_options: Option<WaveOptions>,
        run: impl FnOnce(Option<&mut dyn Observer>) -> Result<Report>,
    ) -> Result<Report> {
        let result = Self::create(path.clone(), wave_options).and_then(|mut folder| {
            let report = run(Some(&mut folder))?;
            folder.close(report)
        });
        if result.is_err() {
            remove_files(&path, &[]);
            // This fails, as it should, if the user keeps something else there.
            let _ = fs::remove_dir(&path);
        }
        result
    }

    fn create(path: PathBuf, wave_options: Option<WaveOptions>) -> Result<Self> {
        fs::create_dir_all(&path).map_err(|cause| Error::io("create the folder", &path, cause))?;
        let transfers = Transfers::create(path.join(TRANSFERS))?;
        let (edges, film) = (Edges::default(), Film::default());
        Ok(Self { path, wave_options, wave: None, transfers, edges, film })
    }

    fn close(self, mut report: Report) -> Result<Report> {
        let Self { path, wave, transfers, edges, film, .. } = self;
        let stage = |name: &str, contents: &[u8]| Staged::holding(path.join(name), contents);
        let mut links = vec![TRANSFERS, SCREEN, REPORT_JSON];
        let mut staged = vec![transfers.close()?];
        if let Some((recorder, file)) = wave {
            let recording = recorder.close().map_err(|cause| file.error(cause))?;
            report.notes.extend(recording.notes.iter().cloned());
            staged.push(file);
            staged.push(stage(SAVE_FILE, wave::save_file(&recording, &report).as_bytes())?);
            links.splice(..0, [SAVE_FILE, recording.format.file_name()]);
        }
        staged.push(stage(SCREEN, &Panel::new(&report.screen).png())?);
        let page = html::run(&report, &edges.into_snapshots(), &film.into_frames(&report), &links)?;
        staged.push(stage(REPORT_HTML, page.as_bytes())?);
        // It comes last, so that a folder that has it has everything.
        let json = serde_json::to_string_pretty(&report).map_err(Error::new)? + "\n";
        staged.push(stage(REPORT_JSON, json.as_bytes())?);

        remove_files(&path, &staged);
        staged.into_iter().try_for_each(Staged::commit)?;
        Ok(report)
    }

    #[inline]
    fn tell_recorder(&mut self, news: impl FnOnce(&mut Recorder)) {
        if let Some((recorder, _)) = &mut self.wave {
            news(recorder);
        }
    }
}

impl Observer for RunFolder {
    fn begin(&mut self, setup: &Setup) {
        self.edges = Edges::new(setup.bus);
        self.wave = self.wave_options.map(|WaveOptions { format, around }| {
            let file = Staged::new(self.path.join(format.file_name()));
            (Recorder::new(file.path().to_owned(), format, around, setup.bus), file)
        });
    }

    fn reference(&mut self, pins: Waveform) {
        self.tell_recorder(|recorder| recorder.reference(pins));
    }

    fn declare(&mut self, probes: &[Probe]) {
        self.tell_recorder(|recorder| recorder.declare(probes));
    }

    fn pins(&mut self, at: Time, pins: Pins) {
        self.edges.pins(at, pins);
        self.tell_recorder(|recorder| recorder.pins(at, pins));
    }

    fn probe(&mut self, at: Time, index: usize, value: &[u32]) {
        self.tell_recorder(|recorder| recorder.probe(at, index, value));
    }

    fn transfer(&mut self, event: &TransferEvent, chip: &mut dyn Chip) {
        self.transfers.add(event);
        self.film.transfer(event.transfer.at, chip);
        self.tell_recorder(|recorder| recorder.transfer(event, chip));
    }

    fn incident(&mut self, incident: &Incident) {
        self.edges.incident(incident);
        self.tell_recorder(|recorder| recorder.incident(incident));
    }

    fn end(&mut self, at: Time) {
        self.tell_recorder(|recorder| recorder.end(at));
    }
}
