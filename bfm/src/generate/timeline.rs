//! The host's pin changes, planned in any order and driven in order of time.

use super::Port;
use crate::Time;
use crate::pins::{Pin, Pins};

/// How many driven changes are kept before they are cleared away in one go.
const MOST_DRIVEN: usize = 64;

#[derive(Clone, Copy)]
struct Planned {
    at: Time,
    mask: u64,
    levels: Pins,
}

impl Planned {
    #[inline(always)]
    fn merge(&mut self, mask: u64, levels: Pins) {
        (self.mask, self.levels) = (self.mask | mask, self.levels.merged(mask, levels));
    }
}

pub struct Timeline {
    /// In order of time, one for each instant. Those before `next` have been driven.
    planned: Vec<Planned>,
    next: usize,
    levels: Pins,
    now: Time,
    /// Whether pins take wrong values outside the times at which they have to be valid.
    spoils: bool,
}

impl Timeline {
    pub fn new(rest: Pins, spoils: bool) -> Self {
        let start = Planned { at: Time::ZERO, mask: u64::MAX, levels: rest };
        Self { planned: vec![start], next: 0, levels: Pins::FLOATING, now: Time::ZERO, spoils }
    }

    /// The time up to which the pins have been driven. Nothing can be planned before it.
    #[inline]
    pub fn now(&self) -> Time {
        self.now
    }

    /// The time of the last change, driven or planned.
    #[inline]
    pub fn horizon(&self) -> Time {
        self.planned.last().map_or(self.now, |last| last.at.max(self.now))
    }

    pub fn spoils(&self) -> bool {
        self.spoils
    }

    /// Of two changes to one pin at one instant, the one planned later holds.
    #[inline(always)]
    pub fn set(&mut self, at: Time, mask: u64, levels: Pins) {
        let at = at.max(self.now);
        match self.planned[self.next..].last_mut() {
            Some(last) if last.at == at => last.merge(mask, levels),
            Some(last) if last.at > at => self.insert(Planned { at, mask, levels }),
            _ => self.planned.push(Planned { at, mask, levels }),
        }
    }

    /// Plans a change that comes before the last one.
    fn insert(&mut self, Planned { at, mask, levels }: Planned) {
        let waiting = &mut self.planned[self.next..];
        let earlier = waiting.iter().rposition(|planned| planned.at <= at);
        if let Some(same) = earlier.map(|index| &mut waiting[index]).filter(|same| same.at == at) {
            same.merge(mask, levels);
        } else {
            let index = self.next + earlier.map_or(0, |index| index + 1);
            self.planned.insert(index, Planned { at, mask, levels });
        }
    }

    #[inline(always)]
    pub fn set_pin(&mut self, at: Time, pin: Pin, value: u32) {
        self.set(at, pin.mask(), Pins::FLOATING.with(pin, value));
    }

    /// Makes pins valid from `valid`. They have been free to change since `free`.
    #[inline(always)]
    pub fn present(&mut self, free: Time, valid: Time, mask: u64, levels: Pins) {
        if self.spoils {
            let free = free.max(self.now);
            self.set(free + (valid - free) / 2, mask, levels.spoiled(mask));
        }
        self.set(valid, mask, levels);
    }

    /// Ends the validity of pins that were at `levels`, and takes them to `rest`.
    #[inline(always)]
    pub fn withdraw(&mut self, at: Time, mask: u64, levels: Pins, rest: Pins) {
        self.set(at, mask, if self.spoils { levels.spoiled(mask) } else { rest });
    }

    /// Drives every change up to and including `until`.
    #[inline]
    pub fn flush(&mut self, until: Time, port: &mut impl Port) {
        while let Some(planned) = self.planned.get(self.next).filter(|next| next.at <= until) {
            self.next += 1;
            let levels = self.levels.merged(planned.mask, planned.levels);
            if levels != self.levels {
                self.levels = levels;
                port.drive(planned.at, levels);
            }
        }
        if self.next > MOST_DRIVEN {
            self.planned.drain(..std::mem::take(&mut self.next));
        }
        self.now = self.now.max(until);
    }
}
