//! The key scanner. A key's change counts once it has lasted for two scans.

use super::concerns::GHOST_KEY;
use super::variant::Variant;
use crate::Time;
use crate::chip::Fact;
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::transfer::Answer;

const MOST_KEYS: usize = 25;

pub struct Keys {
    variant: &'static Variant,
    has_diodes: bool,
    /// The keys that look closed to the scanner, ghosts included.
    sensed: u32,
    /// The keys whose level the run does not show.
    unclear: u32,
    /// What the register holds for each key until that key is due.
    earlier: u32,
    due: [Time; MOST_KEYS],
    /// KREQ is high from the first time until the second.
    request: (Time, Time),
}

impl Keys {
    pub fn new(variant: &'static Variant, has_diodes: bool) -> Self {
        Self {
            variant,
            has_diodes,
            sensed: 0,
            unclear: u32::MAX,
            earlier: 0,
            due: [Time::LONG_AGO; MOST_KEYS],
            request: (Time::NEVER, Time::NEVER),
        }
    }

    pub fn reset(&mut self) {
        *self = Self::new(self.variant, self.has_diodes);
    }

    /// Takes the switches' levels. Those that have changed count at `due`.
    pub fn stimulate(&mut self, pins: Pins, at: Time, due: Time, log: &mut Log) {
        self.unclear = pins.unclear(Pin::Keys);
        let closed = pins.value(Pin::Keys) & !self.unclear;
        let sensed = if self.has_diodes { closed } else { self.with_ghosts(closed) };
        let new_ghosts = sensed & !closed & !self.sensed;
        if new_ghosts != 0 {
            log.flag_alone(GHOST_KEY, at, || {
                format!(
                    "the keys {} make {} read as pressed too; give each key a diode \
                     (option `key_diodes`), or ignore such readings",
                    self.names(closed),
                    self.names(new_ghosts)
                )
            });
        }
        self.sense(sensed, at, due);
    }

    /// A row under its number. The scan's phase is not known, so a key that is not yet due could
    /// read either way.
    pub fn answer(&self, row: u8, at: Time) -> Answer {
        let of_row = |keys| self.variant.key_row(keys, row);
        let pending = self.pending(at);
        Answer {
            value: (row << 5) + of_row(self.register(at)),
            defined: !of_row(pending | self.unclear),
            timed: pending != 0,
        }
    }

    pub fn requests(&self, at: Time) -> bool {
        (self.request.0..self.request.1).contains(&at)
    }

    pub fn next_change(&self, at: Time) -> Time {
        [self.request.0, self.request.1].into_iter().find(|&edge| edge > at).unwrap_or(Time::NEVER)
    }

    pub fn fact(&self, at: Time) -> Fact {
        let keys = self.register(at);
        Fact::new("keys", if keys == 0 { "none".to_owned() } else { self.names(keys) }).timed()
    }

    fn sense(&mut self, sensed: u32, at: Time, due: Time) {
        if sensed == self.sensed {
            return;
        }
        self.earlier = self.register(at);
        members(sensed ^ self.sensed).for_each(|key| self.due[key] = due);
        self.sensed = sensed;
        let first_due = members(sensed).map(|key| self.due[key]).min().unwrap_or(Time::NEVER);
        self.request = match (self.requests(at), sensed) {
            (true, 0) => (at, due),
            (true, _) => (at, Time::NEVER),
            (false, _) => (first_due, Time::NEVER),
        };
    }

    fn pending(&self, at: Time) -> u32 {
        (0..MOST_KEYS).filter(|&key| self.due[key] > at).map(|key| 1 << key).sum()
    }

    fn register(&self, at: Time) -> u32 {
        let pending = self.pending(at);
        (self.earlier & pending) + (self.sensed & !pending)
    }

    /// Two rows with a closed key in one column are joined, and each shows the other's keys.
    fn with_ghosts(&self, closed: u32) -> u32 {
        let rows = 0..self.variant.key_rows;
        let mut keys = closed;
        for (from, to) in rows.clone().flat_map(|from| rows.clone().map(move |to| (from, to))) {
            let columns = self.variant.key_row(keys, from);
            if columns & self.variant.key_row(keys, to) != 0 {
                keys |= u32::from(columns) * self.variant.key(to, 0);
            }
        }
        keys
    }

    /// As the datasheet names switches: `SW12` is in row 1 and column 2.
    fn names(&self, keys: u32) -> String {
        let columns = usize::from(self.variant.key_columns);
        let names = members(keys).map(|key| format!("SW{}{}", key / columns, key % columns));
        names.collect::<Vec<_>>().join(" ")
    }
}

fn members(keys: u32) -> impl Iterator<Item = usize> {
    (0..MOST_KEYS).filter(move |key| keys >> key & 1 != 0)
}
