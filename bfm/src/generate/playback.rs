//! Plays a vector through the BFM into a golden model.

use std::collections::VecDeque;

use super::{Bfm, Pace, Port};
use crate::bench::{AnswerTiming, Bench};
use crate::observer::{Observer, Waveform};
use crate::pins::Pins;
use crate::transfer::Answer;
use crate::vector::{Action, Step, Vector};
use crate::{Report, Result, Time, concerns};

/// How many steps pass between two reports of progress.
const PROGRESS_STEPS: u64 = 1 << 14;

/// Plays a vector through the BFM, at the fastest pace that the chip's AC table allows, and judges
/// it against the golden model.
///
/// # Errors
///
/// If a file that one of the chip's options names cannot be used.
pub fn generate(vector: &Vector) -> Result<Report> {
    play(vector, Pace::Fastest, None, &|_| true)
}

/// [`generate`] in full. `progress` is given the steps played so far, and stops the run with false.
pub fn play(
    vector: &Vector,
    pace: Pace,
    observer: Option<&mut dyn Observer>,
    progress: &dyn Fn(u64) -> bool,
) -> Result<Report> {
    let mut playback = Playback::new(vector, pace, observer)?;
    for (count, step) in (1..).zip(vector.steps()) {
        playback.step(step);
        if count % PROGRESS_STEPS == 0 && !progress(count) {
            let at = playback.now();
            let log = playback.bench().judge().log();
            log.flag(concerns::INTERRUPTED, at, || "the run was interrupted".to_owned());
            return Ok(playback.finish());
        }
    }
    let mut report = playback.finish();
    vector.fault().map_or(Ok(()), |fault| fault.explain(&mut report))?;
    Ok(report)
}

/// The BFM and a bench of its own, to be given a vector's steps one at a time.
pub struct Playback<'o> {
    vector: Vector,
    bfm: Bfm,
    bench: Bench<'o>,
}

impl<'o> Playback<'o> {
    pub fn new(
        vector: &Vector,
        pace: Pace,
        observer: Option<&'o mut dyn Observer>,
    ) -> Result<Self> {
        let mut bench = Bench::new(vector.setup(), observer)?;
        bench.set_answer_timing(AnswerTiming::worst_case(&vector.host_setup().limits));
        Ok(Self { vector: vector.clone(), bfm: Bfm::new(vector, pace), bench })
    }

    /// Plays one step, with its expectation. For a read, gives what the BFM read.
    #[inline]
    pub fn step(&mut self, step: Step) -> Option<Answer> {
        self.bench.judge().log().set_line(step.line);
        let read = self.bfm.play(step.action, &mut self.bench);
        match (step.action, read) {
            (Action::Access(access), Some(wires)) => {
                let judge = self.bench.judge();
                // An open-drain wire cannot show `x`, so the model says what is promised.
                let is_this_read =
                    judge.last_transfer().is_some_and(|last| last.kind == access.kind);
                let promised = judge.last_answer().filter(|_| is_this_read).unwrap_or(wires);
                let defined = wires.defined & promised.defined;
                let read = Answer { value: wires.value, defined, timed: promised.timed };
                self.vector.compare_read(&access, self.bfm.now(), read, judge.log());
                Some(read)
            }
            (Action::Expect(index), _) => {
                self.bench.wires(self.bfm.now());
                self.vector.expect(index, self.bfm.now(), self.bench.judge());
                None
            }
            _ => None,
        }
    }

    /// The time up to which the pins have been driven.
    pub fn now(&self) -> Time {
        self.bfm.now()
    }

    #[inline]
    pub fn bench(&mut self) -> &mut Bench<'o> {
        &mut self.bench
    }

    /// Drives whatever is still planned, and gives the time at which the host is idle.
    pub fn settle(&mut self) -> Time {
        self.bfm.settle(&mut self.bench)
    }

    pub fn finish(mut self) -> Report {
        let end = self.settle();
        let mut report = self.bench.finish(self.vector.name(), end);
        report.extras.source = self.vector.path().map(Into::into);
        report
    }
}

/// The wires between the BFM and a golden model while `vector` plays, made as they are pulled.
pub fn waveform(vector: &Vector) -> Result<Waveform> {
    let mut bench = Bench::new(vector.setup(), None)?;
    bench.watch_outputs();
    let mut recorder = Recorder { bench, changes: VecDeque::new() };
    let mut bfm = Bfm::new(vector, Pace::Fastest);
    let mut steps = vector.steps().map(|step| Some(step.action)).chain([None]);
    Ok(Box::new(std::iter::from_fn(move || {
        while recorder.changes.is_empty() {
            match steps.next()? {
                Some(action) => drop(bfm.play(action, &mut recorder)),
                None => {
                    let end = bfm.settle(&mut recorder);
                    recorder.record_chip(end.max(recorder.bench.last_answer_change()));
                }
            }
        }
        recorder.changes.pop_front()
    })))
}

struct Recorder {
    bench: Bench<'static>,
    changes: VecDeque<(Time, Pins)>,
}

impl Recorder {
    fn record(&mut self, at: Time) {
        self.bench.wires(at);
        self.changes.push_back((at, self.bench.levels()));
    }

    /// Records what the chip does by itself, up to and including `until`.
    fn record_chip(&mut self, until: Time) {
        while self.bench.next_change() <= until {
            self.record(self.bench.next_change());
        }
    }
}

impl Port for Recorder {
    fn drive(&mut self, at: Time, pins: Pins) {
        self.record_chip(at - Time::TICK);
        self.bench.drive(at, pins);
        self.record(at);
    }

    fn sample(&mut self, at: Time) -> Pins {
        self.bench.wires(at)
    }
}
