//! The host's pin changes, planned in any order and driven in order of time.

use super::Port;
use crate::Time;
use crate::pins::{Pin, Pins};

#[derive(Clone, Copy)]
struct Planned {
    at: Time,
    mask: u64,
    levels: Pins,
}

pub struct Timeline {
    /// The latest first, so that the next one comes off the end.
    planned: Vec<Planned>,
    levels: Pins,
    now: Time,
    /// Whether pins take wrong values outside the times at which they have to be valid.
    spoils: bool,
}

impl Timeline {
    pub fn new(rest: Pins, spoils: bool) -> Self {
        let start = Planned { at: Time::ZERO, mask: u64::MAX, levels: rest };
        Self { planned: vec![start], levels: Pins::FLOATING, now: Time::ZERO, spoils }
    }

    /// The time up to which the pins have been driven. Nothing can be planned before it.
    #[inline]
    pub fn now(&self) -> Time {
        self.now
    }

    /// The time of the last change, driven or planned.
    #[inline]
    pub fn horizon(&self) -> Time {
        self.planned.first().map_or(self.now, |last| last.at)
    }

    pub fn spoils(&self) -> bool {
        self.spoils
    }

    /// Of two changes to one pin at one instant, the one planned later holds.
    #[inline]
    pub fn set(&mut self, at: Time, mask: u64, levels: Pins) {
        let at = at.max(self.now);
        let later = self.planned.iter().take_while(|planned| planned.at > at).count();
        match self.planned.get_mut(later) {
            Some(same) if same.at == at => {
                (same.mask, same.levels) = (same.mask | mask, same.levels.merged(mask, levels));
            }
            _ => self.planned.insert(later, Planned { at, mask, levels }),
        }
    }

    #[inline]
    pub fn set_pin(&mut self, at: Time, pin: Pin, value: u32) {
        self.set(at, pin.mask(), Pins::FLOATING.with(pin, value));
    }

    /// Makes pins valid from `valid`. They have been free to change since `free`.
    #[inline]
    pub fn present(&mut self, free: Time, valid: Time, mask: u64, levels: Pins) {
        if self.spoils {
            let free = free.max(self.now);
            self.set(free + (valid - free) / 2, mask, levels.spoiled(mask));
        }
        self.set(valid, mask, levels);
    }

    /// Ends the validity of pins that were at `levels`, and takes them to `rest`.
    #[inline]
    pub fn withdraw(&mut self, at: Time, mask: u64, levels: Pins, rest: Pins) {
        self.set(at, mask, if self.spoils { levels.spoiled(mask) } else { rest });
    }

    /// Drives every change up to and including `until`.
    #[inline]
    pub fn flush(&mut self, until: Time, port: &mut impl Port) {
        while let Some(Planned { at, mask, levels }) = self.planned.pop_if(|next| next.at <= until)
        {
            let levels = self.levels.merged(mask, levels);
            if levels != self.levels {
                self.levels = levels;
                port.drive(at, levels);
            }
        }
        self.now = self.now.max(until);
    }
}
