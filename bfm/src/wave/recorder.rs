//! Follows a run, and puts what it hears in order of time. A transfer is only known at its end
//! and a violation after its edge, so events wait in a short queue before they are written.

use std::collections::VecDeque;
use std::io;
use std::path::PathBuf;

use super::layout::Layout;
use super::save_file::Landmarks;
use super::scribe::{Event, Scribe};
use super::{Format, Sink, VIEWABLE, fst::Fst, vcd::Vcd};
use crate::Time;
use crate::bus::Bus;
use crate::chip::Chip;
use crate::observer::{Incident, Observer, Probe, TransferEvent, Waveform};
use crate::pins::Pins;

/// How many events are held back at least. A label that is later than this is written late.
const LEAST_HELD: usize = 512;
/// How many are held back at most, to show the time before a violation.
const MOST_HELD: usize = 250_000;

pub struct Recorder {
    path: PathBuf,
    format: Format,
    around: Option<Time>,
    bus: &'static Bus,
    reference: Option<Waveform>,
    probes: Vec<Probe>,
    queue: VecDeque<(Time, Event)>,
    /// The stretches of time to write, if not all of it.
    windows: VecDeque<(Time, Time)>,
    busy_until: Time,
    end: Time,
    landmarks: Landmarks,
    /// None until the first event leaves the queue, when every signal is known.
    scribe: Option<io::Result<Scribe>>,
}

/// A waveform file that has been written.
pub struct Recording {
    pub format: Format,
    pub(super) layout: Layout,
    pub(super) landmarks: Landmarks,
    /// What its reader should know about it.
    pub notes: Vec<String>,
}

impl Recorder {
    /// With `around`, only that much time on each side of a finding is written.
    pub fn new(path: PathBuf, format: Format, around: Option<Time>, bus: &'static Bus) -> Self {
        Self {
            path,
            format,
            around,
            bus,
            reference: None,
            probes: Vec::new(),
            queue: VecDeque::new(),
            windows: VecDeque::new(),
            busy_until: Time::NEVER,
            end: Time::ZERO,
            landmarks: Landmarks::default(),
            scribe: None,
        }
    }

    /// Writes what is left, and gives the first error that writing met.
    pub fn close(mut self) -> io::Result<Recording> {
        let end = self.queue.back().map_or(self.end, |&(at, _)| at.max(self.end));
        self.insert(end, Event::End);
        self.write(self.queue.len());
        let layout = self.scribe.take().expect("an event was written")?.finish()?;
        Ok(Recording {
            format: self.format,
            layout,
            notes: self.notes(end),
            landmarks: self.landmarks,
        })
    }

    fn notes(&self, end: Time) -> Vec<String> {
        let name = self.format.file_name();
        let partial = self.around.map(|around| {
            format!("{name} holds only {around} on each side of a finding, and x in between")
        });
        let too_long = (end > VIEWABLE).then(|| match self.format {
            Format::Vcd => format!("{name} is whole, but viewers cannot show times past 106 days"),
            Format::Fst => format!("{name} ends at 106 days, past which viewers cannot show times"),
        });
        partial.into_iter().chain(too_long).collect()
    }

    #[inline]
    fn push(&mut self, at: Time, event: Event) {
        self.pass(at);
        self.insert(at, event);
        if self.queue.len() >= 2 * LEAST_HELD {
            self.write(self.writable(at));
        }
    }

    /// Lets the busy flag fall if it has by `at`.
    #[inline]
    fn pass(&mut self, at: Time) {
        if self.busy_until <= at {
            let ready = std::mem::replace(&mut self.busy_until, Time::NEVER);
            self.insert(ready, Event::Busy(false));
        }
    }

    #[inline]
    fn insert(&mut self, at: Time, event: Event) {
        match self.queue.iter().rev().take_while(|&&(queued, _)| queued > at).count() {
            0 => self.queue.push_back((at, event)),
            later => self.queue.insert(self.queue.len() - later, (at, event)),
        }
    }

    /// How many events no later finding can need.
    fn writable(&self, now: Time) -> usize {
        let surplus = self.queue.len() - LEAST_HELD;
        let Some(around) = self.around else { return surplus };
        let now = self.queue[surplus].0.min(now);
        let old = self.queue.partition_point(|&(at, _)| at < now - around);
        old.max((self.queue.len() + 1).saturating_sub(MOST_HELD))
    }

    fn write(&mut self, count: usize) {
        let scribe = self.scribe.take().unwrap_or_else(|| self.open());
        let mut events = self.queue.drain(..count);
        self.scribe = Some(scribe.and_then(|mut scribe| {
            events.try_for_each(|(at, event)| scribe.write(at, event, &mut self.windows))?;
            Ok(scribe)
        }));
        if let Some(Err(_)) = self.scribe {
            self.windows.clear();
        }
    }

    fn open(&mut self) -> io::Result<Scribe> {
        let layout = Layout::new(self.bus, self.reference.is_some(), &self.probes);
        let sink: Box<dyn Sink> = match self.format {
            Format::Vcd => Box::new(Vcd::create(&self.path, &layout)?),
            Format::Fst => Box::new(Fst::create(&self.path, &layout)?),
        };
        Scribe::new(sink, layout, self.reference.take(), self.around.is_some())
    }

    fn keep(&mut self, from: Time, to: Time) {
        match self.windows.back_mut() {
            Some(last) if from <= last.1 => *last = (last.0.min(from), last.1.max(to)),
            _ => self.windows.push_back((from, to)),
        }
    }
}

impl Observer for Recorder {
    fn reference(&mut self, pins: Waveform) {
        self.reference = Some(pins);
    }

    fn declare(&mut self, probes: &[Probe]) {
        self.probes = probes.to_vec();
    }

    #[inline]
    fn pins(&mut self, at: Time, pins: Pins) {
        self.push(at, Event::Pins(pins));
    }

    fn probe(&mut self, at: Time, index: usize, value: &[u32]) {
        let event = match *value {
            [word] => Event::NarrowProbe(index, word),
            _ => Event::WideProbe(index, value.into()),
        };
        self.push(at, event);
    }

    fn transfer(&mut self, event: &TransferEvent, chip: &mut dyn Chip) {
        let at = event.transfer.at;
        self.landmarks.transfer(event);
        self.insert(event.started, Event::Transfer(event.meaning.clone()));
        self.push(at, Event::Address(chip.address()));
        let is_busy = event.busy_until > at;
        if is_busy || self.busy_until != Time::NEVER {
            self.insert(at, Event::Busy(is_busy));
            self.busy_until = if is_busy { event.busy_until } else { Time::NEVER };
        }
    }

    fn incident(&mut self, incident: &Incident) {
        self.landmarks.incident(incident);
        if let Some(around) = self.around {
            self.keep(incident.at - around, incident.at + around);
        }
        self.push(incident.at, Event::Violation(incident.id));
    }

    fn end(&mut self, at: Time) {
        self.pass(at);
        self.end = at;
    }
}
