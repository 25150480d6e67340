//! The rotary encoder. It rests with both phases at one level. A step is an edge of one phase and
//! then an edge of the other, which is the one that counts.

use std::ops::RangeInclusive;

use super::concerns::{ENCODER_OVERFLOW, LATE_ENCODER_READ};
use crate::Time;
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::transfer::Answer;

const COUNTS: RangeInclusive<i8> = -8..=7;
const LATEST_READ: Time = Time::from_ms(12);
const STEP: &str = "the encoder counts, with no delay, at each edge of the lagging phase";

#[derive(Default)]
pub struct Encoder {
    pub count: i8,
    /// A and B, if the run shows both.
    levels: Option<(bool, bool)>,
    /// Whether the run has shown every step since the count was cleared.
    is_known: bool,
    /// The first edge of the step that is under way, and whether A made it.
    lead: Option<(Time, bool)>,
    last_step: Option<Time>,
    requested_at: Option<Time>,
}

impl Encoder {
    pub fn new(has_past: bool) -> Self {
        Self { is_known: !has_past, ..Self::default() }
    }

    pub fn requests(&self) -> bool {
        self.requested_at.is_some()
    }

    pub fn stimulate(&mut self, pins: Pins, is_ignored: bool, at: Time, log: &mut Log) {
        let level = |pin| (pins.unclear(pin) == 0).then(|| pins.is_high(pin));
        let levels = level(Pin::EncA).zip(level(Pin::EncB));
        let before = std::mem::replace(&mut self.levels, levels);
        let Some(((a, b), (old_a, old_b))) = levels.zip(before).filter(|_| !is_ignored) else {
            (self.lead, self.last_step) = (None, None);
            return;
        };
        match (a != old_a, b != old_b) {
            (false, false) => {}
            (true, true) => {
                log.measure(Rule::EncoderAToB, at, at);
                self.lead = None;
            }
            (a_moved, _) if a != b => self.leave_rest(a_moved, at, log),
            (a_moved, _) => self.come_to_rest(a_moved, at, log),
        }
    }

    /// The read instruction takes the count and clears it.
    pub fn take(&mut self, at: Time, log: &mut Log) -> Answer {
        if let Some(since) = self.requested_at.take().filter(|&since| at - since > LATEST_READ) {
            log.flag(LATE_ENCODER_READ, at, || {
                format!(
                    "the encoder is read {} after it raised KREQ; beyond {LATEST_READ} a fast \
                     turn fills the counter",
                    at - since
                )
            });
        }
        let count = std::mem::take(&mut self.count).cast_unsigned();
        let is_known = std::mem::replace(&mut self.is_known, true) && self.levels.is_some();
        if is_known { Answer::exactly(count) } else { Answer::undefined(count) }
    }

    fn leave_rest(&mut self, a_leads: bool, at: Time, log: &mut Log) {
        if let Some(last_step) = self.last_step.take() {
            log.measure(Rule::EncoderHold, last_step, at);
        }
        self.lead = Some((at, a_leads));
    }

    fn come_to_rest(&mut self, a_moved: bool, at: Time, log: &mut Log) {
        // A leading phase that goes back is chatter.
        let Some((start, a_led)) = self.lead.take().filter(|&(_, a_led)| a_led != a_moved) else {
            return;
        };
        let (rule, step) = if a_led { (Rule::EncoderAToB, 1) } else { (Rule::EncoderBToA, -1) };
        log.measure(rule, start, at);
        log.assume(STEP);
        self.last_step = Some(at);
        self.requested_at.get_or_insert(at);
        if COUNTS.contains(&(self.count + step)) {
            self.count += step;
        } else {
            log.flag_alone(ENCODER_OVERFLOW, at, || {
                format!("the encoder's count stays at {}, and a step is lost", self.count)
            });
        }
    }
}
