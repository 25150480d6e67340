//! What the decoders of both kinds of bus read from the wires.

use crate::Time;
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;

/// One instant at which wires changed.
#[derive(Clone, Copy)]
pub struct Change {
    pub at: Time,
    pub before: Pins,
    pub after: Pins,
    /// The bits that differ.
    pub bits: u64,
}

impl Change {
    #[inline]
    pub fn touches(&self, mask: u64) -> bool {
        self.bits & mask != 0
    }

    #[inline]
    pub fn rises(&self, pin: Pin) -> bool {
        self.before.is_low(pin) && self.after.is_high(pin)
    }

    #[inline]
    pub fn falls(&self, pin: Pin) -> bool {
        self.before.is_high(pin) && self.after.is_low(pin)
    }
}

/// Whether the chip is selected, or none if an `x` or a `z` leaves that open.
#[inline]
pub fn selection(levels: Pins) -> Option<bool> {
    if levels.is_high(Pin::CsN) || levels.is_low(Pin::Cs2) {
        return Some(false);
    }
    (levels.is_low(Pin::CsN) && levels.is_high(Pin::Cs2)).then_some(true)
}

/// When a signal last changed, for a setup time.
#[derive(Clone, Copy, Default)]
pub struct Settled {
    pub since: Time,
    /// If not, it has been steady since the waveform began, and perhaps for long before.
    pub seen_changing: bool,
}

impl Settled {
    pub fn from_the_start(at: Time) -> Self {
        Self { since: at, seen_changing: false }
    }

    #[inline]
    pub fn changed(at: Time) -> Self {
        Self { since: at, seen_changing: true }
    }

    #[inline]
    pub fn measure(&self, rule: Rule, edge: Time, log: &mut Log) {
        if self.seen_changing || edge - self.since > log.setup().limits.min(rule) + log.resolution()
        {
            log.measure(rule, self.since, edge);
        }
    }
}
