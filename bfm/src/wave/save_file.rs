//! GTKWave's save file: which signals to show, how, and where to look first.

use std::fmt::Write;

use super::layout::{ANNOTATIONS, DESIGN, JUDGED, REFERENCE, Shape, Signal};
use super::{Format, Recording, VIEWABLE, fst};
use crate::observer::{Incident, TransferEvent};
use crate::{Report, Time};

/// GTKWave's markers are named A to Z.
const MARKERS: usize = 26;
/// About how many pixels the waves take in the window that the file asks for.
const WAVE_PIXELS: f64 = 900.0;
/// At a zoom of 0, this many pixels span one unit of time.
const ZOOM_PIXELS: f64 = 200.0;
/// More of a design's signals than this are left in the tree, to be picked from there.
const MOST_SHOWN: usize = 64;

const OPENING_TRANSFERS: usize = 6;
/// The least time in view on each side of a finding.
const LEAST_REACH: Time = Time::from_ns(200);

const BINARY: &str = "@28";
const HEX: &str = "@22";
const STRING: &str = "@20";
const ASCII: &str = "@820";
const GROUP_START: &str = "@800200";
const GROUP_END: &str = "@1000200";

const RED: u8 = 1;
const YELLOW: u8 = 3;
const BLUE: u8 = 5;

/// The places in a run that a viewer may open on.
#[derive(Default)]
pub(super) struct Landmarks {
    /// The start and the end of each of the first transfers.
    opening: Vec<(Time, Time)>,
    /// The first incident of each rule.
    incidents: Vec<Incident>,
}

impl Landmarks {
    pub fn transfer(&mut self, event: &TransferEvent) {
        if self.opening.len() < OPENING_TRANSFERS {
            self.opening.push((event.started, event.transfer.at));
        }
    }

    pub fn incident(&mut self, incident: &Incident) {
        if self.incidents.iter().all(|first| first.id != incident.id) {
            self.incidents.push(*incident);
        }
    }

    /// The stretch around the first finding, or else around the first transfers.
    fn view(&self, report: &Report) -> (Time, Time) {
        let (from, to) = match (self.opening.first(), self.opening.last()) {
            (Some(first), Some(last)) => (first.0, last.1),
            _ => (Time::ZERO, report.simulated),
        };
        let Some(finding) = report.findings.first() else {
            return (from - (to - from) / 8, to + (to - from) / 4);
        };
        let incident = self.incidents.iter().find(|incident| incident.id == finding.rule);
        let limit = incident.and_then(|incident| incident.span).map_or(Time::ZERO, |it| it.limit);
        let transfer = self.opening.first().map_or(Time::ZERO, |&(from, to)| to - from);
        let reach = (limit * 2).max(transfer * 4).max(LEAST_REACH);
        (finding.at - reach, finding.at + reach)
    }
}

/// The text of `wave.gtkw`.
pub fn save_file(recording: &Recording, report: &Report) -> String {
    let markers = markers(report);
    let (from, to) = recording.landmarks.view(report);
    let (start, length) = (from.clamp(Time::ZERO, VIEWABLE), (to - from).min(VIEWABLE));
    let zoom = -(length.as_ps() as f64 * ZOOM_PIXELS / WAVE_PIXELS).log2().max(0.0);
    let place = |index: usize| markers.get(index).map_or(-1, |(at, _)| at.as_ps());

    // With both names relative, GTKWave looks for the waveform beside this file.
    let mut text = format!("[dumpfile] \"{}\"\n", recording.format.file_name());
    text += "[savefile] \"wave.gtkw\"\n[size] 1500 800\n[pos] -1 -1\n";
    let _ = write!(text, "[timestart] {}\n*{zoom:.3} {}", start.as_ps(), place(0));
    (0..MARKERS).for_each(|index| text += &format!(" {}", place(index)));
    text += "\n";
    for (letter, (_, rule)) in ('A'..).zip(&markers) {
        let _ = writeln!(text, "[markername] {letter}{rule}");
    }
    text += "[sst_width] 160\n[signals_width] 260\n[sst_expanded] 1\n";
    for scope in [ANNOTATIONS, JUDGED, REFERENCE, DESIGN] {
        text += &group(recording, scope);
    }
    text
}

/// The first occurrence of every finding comes before the second of any.
fn markers(report: &Report) -> Vec<(Time, &'static str)> {
    let mut markers: Vec<(usize, Time, &str)> = Vec::new();
    for finding in &report.findings {
        let examples = finding.examples.iter().enumerate();
        markers.extend(examples.map(|(nth, example)| (nth, example.at, finding.rule)));
    }
    markers.retain(|&(_, at, _)| (Time::ZERO..=VIEWABLE).contains(&at));
    markers.sort_by_key(|&(nth, ..)| nth);
    markers.into_iter().take(MARKERS).map(|(_, at, rule)| (at, rule)).collect()
}

fn group(recording: &Recording, scope: &str) -> String {
    let signals = recording.layout.signals.iter().filter(|signal| signal.scopes[0] == scope);
    let traces: String =
        signals.take(MOST_SHOWN).map(|signal| trace(signal, recording.format)).collect();
    match traces.is_empty() {
        true => traces,
        false => format!("{GROUP_START}\n-{scope}\n{traces}{GROUP_END}\n-{scope}\n"),
    }
}

fn trace(signal: &Signal, format: Format) -> String {
    let (radix, width) = match (signal.shape, format) {
        (Shape::Bits(1), _) => (BINARY, 1),
        (Shape::Bits(width), _) => (HEX, width),
        (Shape::Text, Format::Vcd) => (STRING, 1),
        (Shape::Text, Format::Fst) => (ASCII, fst::TEXT_BITS),
    };
    let colour = match (signal.scopes[0].as_str(), signal.name.as_str()) {
        (ANNOTATIONS, "violated_rule") => Some(RED),
        (ANNOTATIONS, _) => Some(YELLOW),
        (REFERENCE, _) => Some(BLUE),
        _ => None,
    };
    let colour = colour.map(|colour| format!("[color] {colour}\n")).unwrap_or_default();
    let range = if width > 1 { format!("[{}:0]", width - 1) } else { String::new() };
    format!("{radix}\n{colour}{}.{}{range}\n", signal.scopes.join("."), signal.name)
}
