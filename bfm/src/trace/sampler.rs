//! Turns changes of signals into the levels of the pins, once an instant.

use super::Progress;
use super::format::{FS_PER_SECOND, Femtos, Flow, Header, Origin, Sink, Stop, to_time};
use super::hearing::Hearing;
use super::mapping::{Bit, Mapping};
use super::skew::Skews;
use crate::pins::Pins;
use crate::rule::Concern;
use crate::{Report, Result, Time, concerns};

/// A capture that starts later than this is timed by the calendar.
const YEAR: Femtos = 366 * 86_400 * FS_PER_SECOND;

/// One bit of a net that is one wire of a pin.
#[derive(Clone, Copy)]
struct Tap {
    offset: usize,
    mask: u64,
    inverted: bool,
}

pub struct Sampler<'a, 'o> {
    taps: Vec<Vec<Tap>>,
    levels: Pins,
    /// Whether a value has come since the levels were last passed on.
    pending: bool,
    passed_on: Option<Pins>,
    now: Femtos,
    /// The file's time that counts as 0. None until a capture's first time is seen.
    zero: Option<Femtos>,
    /// When dumping was first switched off, and whether it went on again.
    gap: Option<(Time, bool)>,
    skews: Skews,
    hearing: Hearing<'o>,
    progress: Progress<'a>,
}

impl<'a, 'o> Sampler<'a, 'o> {
    pub fn new(
        header: &Header,
        mapping: &Mapping,
        tied: Pins,
        skews: Skews,
        hearing: Hearing<'o>,
        progress: Progress<'a>,
    ) -> Self {
        let (mut taps, mut levels) = (vec![Vec::new(); header.nets], tied);
        for connection in &mapping.connections {
            for (bit, place) in connection.bits.iter().zip(connection.wire.pin.offset()..) {
                let mask = 1 << place;
                let first = match *bit {
                    Bit::Constant(high) => level(b'0' + u8::from(high), false),
                    Bit::Of { signal, offset, inverted } => {
                        let tap = Tap { offset: offset as usize, mask, inverted };
                        taps[header.signals[signal].net].push(tap);
                        level(b'x', false)
                    }
                };
                levels = levels.merged(mask, first);
            }
        }
        let zero = (header.origin == Origin::Simulation).then_some(0);
        let (pending, passed_on, gap) = (false, None, None);
        Self { taps, levels, pending, passed_on, now: 0, zero, gap, skews, hearing, progress }
    }

    pub fn watched(&self) -> Vec<bool> {
        self.taps.iter().map(|taps| !taps.is_empty()).collect()
    }

    /// Changes within one picosecond get the same time and keep their order, since an edge
    /// latches what came before it.
    fn pass_on(&mut self) {
        self.pending = false;
        if self.passed_on.replace(self.levels) != Some(self.levels) {
            let at = to_time(self.now);
            self.skews.push(at, self.levels, |at, levels| self.hearing.observe(at, levels));
        }
    }

    pub fn finish(mut self, name: &str, warning: Option<(Concern, String)>) -> Result<Report> {
        self.pass_on();
        self.skews.release(Time::NEVER, |at, levels| self.hearing.observe(at, levels));
        let end = to_time(self.now);
        let gap = self.gap.filter(|&(_, resumed)| resumed).map(|(at, _)| {
            let message =
                "dumping was switched off for a while, and what happened then is not seen";
            (concerns::TRUNCATED, at, message.to_owned())
        });
        let warning = warning.map(|(concern, message)| (concern, end, message));
        let mut report = self.hearing.finish(name, end, gap.into_iter().chain(warning))?;
        report.notes.extend(self.zero.filter(|&zero| zero != 0).map(|zero| match zero {
            ..0 => format!("times count from the first row, which is at {}", to_time(zero)),
            _ => "times count from the first row".to_owned(),
        }));
        Ok(report)
    }
}

impl Sink for Sampler<'_, '_> {
    fn time(&mut self, at: Femtos) {
        let at = at - *self.zero.get_or_insert(if (0..YEAR).contains(&at) { 0 } else { at });
        if self.pending && at != self.now {
            self.pass_on();
        }
        self.now = at;
    }

    fn change(&mut self, net: usize, value: &[u8]) {
        for tap in &self.taps[net] {
            let symbol = match value.len().checked_sub(tap.offset + 1) {
                Some(place) => value[place],
                None => extension(value),
            };
            self.levels = self.levels.merged(tap.mask, level(symbol, tap.inverted));
        }
        self.pending = true;
        if let Some((_, resumed)) = &mut self.gap {
            *resumed = true;
        }
    }

    fn gap(&mut self) {
        self.gap.get_or_insert((to_time(self.now), false));
    }

    fn progress(&mut self, done: u64, total: Option<u64>) -> Flow {
        if (self.progress)(done, total) { Ok(()) } else { Err(Stop::Interrupted) }
    }
}

/// The level of the bits that a short value leaves out on its left.
pub fn extension(value: &[u8]) -> u8 {
    value.first().copied().filter(|&first| first != b'1').unwrap_or(b'0')
}

/// Every wire at the level of `symbol`. VHDL's weak levels count as the strong ones.
#[inline]
fn level(symbol: u8, inverted: bool) -> Pins {
    let driven = |high: bool| Pins::driven(if high == inverted { 0 } else { u64::MAX }, u64::MAX);
    match symbol {
        b'0' | b'l' | b'L' => driven(false),
        b'1' | b'h' | b'H' => driven(true),
        b'z' | b'Z' => Pins::FLOATING,
        _ => Pins { high: 0, unknown: u64::MAX, floating: 0 },
    }
}
