//! Hands the pins to the judge. It holds the first of them back while it is not known whether the
//! chip was already running, since the model has to start one way or the other.

use super::Start;
use super::resolution::SampleWatch;
use super::start::{self, Entry};
use crate::judge::{Judge, Source};
use crate::observer::Observer;
use crate::pins::Pins;
use crate::rule::Concern;
use crate::setup::Setup;
use crate::{Report, Result, Time};

/// How many changes of the pins are looked at before judging begins.
const LOOK_AHEAD: usize = 16_384;

pub struct Hearing<'o> {
    setup: Setup,
    resolution: Time,
    start: Option<Start>,
    held: Vec<(Time, Pins)>,
    observer: Option<&'o mut dyn Observer>,
    judge: Option<Result<Judge<'o>>>,
    watch: SampleWatch,
    note: Option<String>,
    latest: Time,
}

impl<'o> Hearing<'o> {
    /// `start` is none if it is to be found from the pins.
    pub fn new(
        setup: Setup,
        resolution: Time,
        start: Option<Start>,
        observer: Option<&'o mut dyn Observer>,
    ) -> Result<Self> {
        // A bad chip option is refused now, and not after the whole file is read.
        (setup.part.build)(&setup)?;
        let (watch, held) = (SampleWatch::new(setup.bus, resolution), Vec::new());
        let (judge, note, latest) = (None, None, Time::ZERO);
        Ok(Self { setup, resolution, start, held, observer, judge, watch, note, latest })
    }

    #[inline]
    pub fn observe(&mut self, at: Time, levels: Pins) {
        self.latest = at;
        match &mut self.judge {
            Some(Ok(judge)) => present(judge, &mut self.watch, at, levels),
            Some(Err(_)) => {}
            None => {
                self.held.push((at, levels));
                if self.held.len() == LOOK_AHEAD {
                    self.judge = Some(self.open());
                }
            }
        }
    }

    #[cold]
    fn open(&mut self) -> Result<Judge<'o>> {
        let held = std::mem::take(&mut self.held);
        let Entry { running, skipped, note } =
            start::find(&self.setup, self.resolution, self.start, &held);
        (self.setup.already_running, self.note) = (running, note);
        let source = Source::Recorded { resolution: self.resolution };
        let mut judge = Judge::new(&self.setup, source, self.observer.take())?;
        for &(at, levels) in &held[skipped..] {
            present(&mut judge, &mut self.watch, at, levels);
        }
        Ok(judge)
    }

    /// Ends the run, with what was found about the file itself.
    pub fn finish(
        mut self,
        name: &str,
        end: Time,
        findings: impl Iterator<Item = (Concern, Time, String)>,
    ) -> Result<Report> {
        let mut judge = self.judge.take().unwrap_or_else(|| self.open())?;
        for (concern, at, message) in findings {
            judge.log().flag_alone(concern, at, || message);
        }
        let mut report = judge.finish(name, end.max(self.latest));
        report.notes.extend(self.note);
        Ok(report)
    }
}

#[inline]
fn present(judge: &mut Judge, watch: &mut SampleWatch, at: Time, levels: Pins) {
    judge.observe(at, levels);
    watch.observe(at, levels, judge.log());
}
