//! The display RAM of 60 by 10 dots, and its two address counters.

use super::concerns::{INVALID_ADDRESS, UNWRITTEN_READ};
use super::control::Control;
use super::variant::Variant;
use crate::Time;
use crate::chip::Fact;
use crate::log::Log;
use crate::transfer::Answer;

const LINES: usize = 10;
/// A line's dots are the top 60 bits of a word, with SEG1 highest.
const DOTS: u64 = !0xF;
const MISSING_DOTS: &str = "the four bits that X address 7 lacks read as 0";
const SPARE_LINES: &str =
    "lines beyond the duty are spare RAM, and Y counts through them with no carry into X";

pub struct Ram {
    variant: &'static Variant,
    lines: [u64; LINES],
    written: [u64; LINES],
    /// None in a run that began too late to see it set.
    x: Option<u8>,
    y: Option<u8>,
    /// Dots may have been written before the run began.
    has_past: bool,
}

/// Where a word lies in the RAM.
struct Place {
    line: usize,
    shift: u8,
    /// The dots that it has, which are fewer than its bits at the end of a line.
    dots: u64,
}

impl Ram {
    pub fn new(variant: &'static Variant, has_past: bool) -> Self {
        let start = (!has_past).then_some(0);
        Self { variant, lines: [0; LINES], written: [0; LINES], x: start, y: start, has_past }
    }

    pub fn reset(&mut self) {
        (self.x, self.y) = (Some(0), Some(0));
    }

    pub fn set_x(&mut self, x: u8, control: Control, at: Time, log: &mut Log) {
        self.x = Some(x);
        self.check_x(control, at, log);
    }

    pub fn set_y(&mut self, y: u8, at: Time, log: &mut Log) {
        self.y = Some(y);
        self.check_y(at, log);
    }

    pub fn write(&mut self, value: u8, control: Control, at: Time, log: &mut Log) {
        let Some(Place { line, shift, dots }) = self.place(control) else {
            if self.x.is_none() || self.y.is_none() {
                // It could have landed on any word.
                self.written = [0; LINES];
            }
            return self.miss(control, at, log);
        };
        self.lines[line] = (self.lines[line] & !dots) + (u64::from(value) << shift & dots);
        self.written[line] |= dots;
        self.count(control, log);
    }

    pub fn peek(&self, control: Control) -> Answer {
        let Some(Place { line, shift, dots }) = self.place(control) else {
            return Answer::undefined(0xA5);
        };
        let unseen = if self.has_past { dots & !self.written[line] } else { 0 };
        let value = ((self.lines[line] & dots) >> shift) as u8;
        Answer { defined: !(unseen >> shift) as u8, ..Answer::exactly(value) }
    }

    /// The side effects of a read.
    pub fn read(&mut self, control: Control, at: Time, log: &mut Log) {
        let Some(Place { line, dots, .. }) = self.place(control) else {
            return self.miss(control, at, log);
        };
        if dots & !self.written[line] != 0 && !self.has_past {
            log.flag(UNWRITTEN_READ, at, || {
                let x = self.x.unwrap_or_default();
                format!("X {x}, Y {line} is read before it was written; a real chip holds anything")
            });
        }
        if dots.count_ones() < control.word_bits().into() {
            log.assume(MISSING_DOTS);
        }
        self.count(control, log);
    }

    /// One row a common line. Those beyond the duty stay clear.
    pub fn dots(&self, control: Control, on: bool) -> Vec<Vec<u8>> {
        let shown = if on { usize::from(control.lines()) } else { 0 };
        let mut lines = self.lines[..shown].to_vec();
        if control.is_flipped() {
            lines.reverse();
        }
        lines.resize(LINES, 0);
        let row = |line: u64| (0..self.variant.segments).map(move |x| (line << x >> 63) as u8);
        lines.into_iter().map(|line| row(line).collect()).collect()
    }

    pub fn is_written(&self) -> bool {
        self.written != [0; LINES]
    }

    /// Y in the high byte and X in the low.
    pub fn address(&self) -> u16 {
        u16::from_be_bytes([self.y.unwrap_or_default(), self.x.unwrap_or_default()])
    }

    pub fn facts(&self) -> [Fact; 3] {
        let show = |counter: Option<u8>| counter.map_or("unknown".into(), |n| n.to_string());
        let bytes = self.lines.map(u64::to_be_bytes);
        let digest = Fact::digest("ram", bytes.as_flattened());
        [Fact::new("x", show(self.x)), Fact::new("y", show(self.y)), digest]
    }

    fn place(&self, control: Control) -> Option<Place> {
        let bits = control.word_bits();
        let x = self.x.filter(|&x| x < self.variant.words(bits))?;
        let line = self.y.map(usize::from).filter(|&line| line < LINES)?;
        let shift = 64 - (x + 1) * bits;
        Some(Place { line, shift, dots: ((1 << bits) - 1) << shift & DOTS })
    }

    /// An access reached no word. Where only one counter is known, the other may carry into it.
    fn miss(&mut self, control: Control, at: Time, log: &mut Log) {
        self.check_x(control, at, log);
        self.check_y(at, log);
        if self.x.is_none() || self.y.is_none() {
            (self.x, self.y) = (None, None);
        }
    }

    fn count(&mut self, control: Control, log: &mut Log) {
        let Some((x, y)) = self.x.zip(self.y) else { return };
        let next_x = (x + 1) % self.variant.words(control.word_bits());
        if y >= control.lines() {
            log.assume(SPARE_LINES);
        }
        let is_last_line = y + 1 == control.lines();
        let next_y = if is_last_line { 0 } else { (y + 1) % LINES as u8 };
        let (x, y) = match control.counts_x_first() {
            true => (next_x, if next_x == 0 { next_y } else { y }),
            false => (if is_last_line { next_x } else { x }, next_y),
        };
        (self.x, self.y) = (Some(x), Some(y));
    }

    fn check_x(&self, control: Control, at: Time, log: &mut Log) {
        let bits = control.word_bits();
        let last = self.variant.words(bits) - 1;
        if let Some(x) = self.x.filter(|&x| x > last) {
            log.flag(INVALID_ADDRESS, at, || {
                format!("X address {x} is outside the RAM: with {bits}-bit words it ends at {last}")
            });
        }
    }

    fn check_y(&self, at: Time, log: &mut Log) {
        if let Some(y) = self.y.filter(|&y| usize::from(y) >= LINES) {
            log.flag(INVALID_ADDRESS, at, || {
                format!("Y address {y} is outside the RAM, which ends at 9")
            });
        }
    }
}
