//! Delays each pin by a time of its own, as board traces and level shifters do.

use std::collections::VecDeque;

use super::mapping::find_role;
use crate::bus::Bus;
use crate::error::list;
use crate::pins::{Pin, Pins};
use crate::{Error, Result, Time};

/// Changes wait in memory for as long as their delay, so it is kept short.
const LONGEST: Time = Time::from_ms(1);

/// The wires that have one delay, and their changes that are still on the way.
#[derive(Clone)]
struct Lane {
    mask: u64,
    delay: Time,
    changes: VecDeque<(Time, Pins)>,
}

#[derive(Clone)]
pub struct Skews {
    given: Vec<(Pin, Time)>,
    lanes: Vec<Lane>,
    /// The first instant, and the latest levels that went in and that came out.
    seen: Option<(Time, Pins, Pins)>,
}

impl Skews {
    pub fn new(bus: &Bus, skews: &[(String, Time)]) -> Result<Self> {
        let mut given: Vec<(Pin, Time)> = Vec::new();
        for (role, delay) in skews {
            let pin = find_role(bus, role)?.pin;
            if given.iter().any(|&(earlier, _)| earlier == pin) {
                return Err(Error::new(format!("`--skew {pin}` is given twice")));
            }
            if !(-LONGEST..=LONGEST).contains(delay) {
                return Err(Error::new(format!("a skew of {delay} is out of range"))
                    .help(format!("the limit is {LONGEST} either way")));
            }
            given.push((pin, *delay));
        }
        let others = given.iter().fold(u64::MAX, |others, (pin, _)| others & !pin.mask());
        let lanes =
            given.iter().map(|&(pin, delay)| (pin.mask(), delay)).chain([(others, Time::ZERO)]);
        let lanes = lanes.map(|(mask, delay)| Lane { mask, delay, changes: VecDeque::new() });
        Ok(Self { lanes: lanes.collect(), given, seen: None })
    }

    pub fn note(&self) -> Option<String> {
        let delays = self.given.iter().map(|(pin, delay)| format!("{pin} by {delay}"));
        (!self.given.is_empty()).then(|| format!("pins are delayed: {}", list(delays)))
    }

    /// Takes the levels from `at` on, and passes on all that no later change can come before.
    #[inline]
    pub fn push(&mut self, at: Time, levels: Pins, mut out: impl FnMut(Time, Pins)) {
        let Some((first, before, _)) = &mut self.seen else {
            self.seen = (!self.given.is_empty()).then_some((at, levels, levels));
            return out(at, levels);
        };
        let changes = levels.changes(before);
        *before = levels;
        for lane in self.lanes.iter_mut().filter(|lane| lane.mask & changes != 0) {
            lane.changes.push_back(((at + lane.delay).max(*first + Time::TICK), levels));
        }
        let shortest = self.lanes.iter().map(|lane| lane.delay).min().unwrap_or_default();
        self.release(at + shortest, out);
    }

    /// Passes on the changes that arrive up to `until`.
    pub fn release(&mut self, until: Time, mut out: impl FnMut(Time, Pins)) {
        let Some((_, _, levels)) = &mut self.seen else { return };
        let next =
            |lanes: &[Lane]| lanes.iter().filter_map(|lane| Some(lane.changes.front()?.0)).min();
        while let Some(at) = next(&self.lanes).filter(|&at| at <= until) {
            for lane in &mut self.lanes {
                while let Some(&(_, arrived)) = lane.changes.front().filter(|next| next.0 == at) {
                    *levels = levels.merged(lane.mask, arrived);
                    lane.changes.pop_front();
                }
            }
            out(at, *levels);
        }
    }
}
