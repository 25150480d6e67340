//! Times the chip's answers. They are invalid until the access time, and again after the hold time.

use std::collections::VecDeque;

use crate::Time;
use crate::judge::Cue;
use crate::pins::Pins;
use crate::rule::Rule;
use crate::table::Limits;

/// When the chip's data is valid, and when it stops driving.
#[derive(Clone, Copy, Debug)]
pub struct AnswerTiming {
    pub access: Time,
    pub hold: Time,
    pub release: Time,
    /// A serial chip that misses a hold time of 0 has to spoil its bit before the clock falls. It
    /// does so this long after the clock rises.
    pub spoil_after_rise: Option<Time>,
}

impl AnswerTiming {
    pub fn worst_case(limits: &Limits) -> Self {
        let hold = limits.min(Rule::ReadHold);
        Self {
            access: limits.access(),
            hold: hold.max(Time::ZERO),
            release: limits.release(),
            spoil_after_rise: (hold < Time::ZERO).then(|| limits.min(Rule::ClockHigh) + hold),
        }
    }
}

pub struct Responder {
    timing: AnswerTiming,
    levels: Pins,
    /// The changes to come, in order of time.
    schedule: VecDeque<(Time, Pins)>,
    /// The time of the first of them, kept apart because it is looked at on every edge.
    next_change: Time,
    answering: bool,
    ended: Time,
}

impl Responder {
    pub fn new(timing: AnswerTiming) -> Self {
        Self {
            timing,
            levels: Pins::FLOATING,
            schedule: VecDeque::new(),
            next_change: Time::NEVER,
            answering: false,
            ended: Time::ZERO,
        }
    }

    #[inline]
    pub fn follow(&mut self, cue: Cue, now: Time) {
        let AnswerTiming { access, hold, release, .. } = self.timing;
        match cue {
            Cue::Answer { asked, levels } => {
                let spoiled = if self.answering { now + hold } else { now };
                let valid = spoiled.max(asked + access);
                self.plan([(spoiled, levels.spoiled(u64::MAX)), (valid, levels)]);
                self.answering = true;
            }
            Cue::LetGo if self.answering => {
                let stale = self.levels_at(now).spoiled(u64::MAX);
                self.plan([(now + hold, stale), (now + release.max(hold), Pins::FLOATING)]);
                (self.answering, self.ended) = (false, now);
            }
            Cue::LetGo => {}
        }
    }

    #[inline]
    pub fn clock_rose(&mut self, now: Time) {
        if let Some(delay) = self.timing.spoil_after_rise.filter(|_| self.answering) {
            let stale = self.levels_at(now).spoiled(u64::MAX);
            self.plan([(now + delay, stale)]);
        }
    }

    fn plan<const N: usize>(&mut self, changes: [(Time, Pins); N]) {
        self.schedule.clear();
        self.schedule.extend(changes);
        self.next_change = changes[0].0;
    }

    #[inline]
    pub fn levels_at(&mut self, now: Time) -> Pins {
        while self.next_change <= now {
            self.levels = self.schedule.pop_front().map_or(self.levels, |(_, levels)| levels);
            self.next_change = self.schedule.front().map_or(Time::NEVER, |&(at, _)| at);
        }
        self.levels
    }

    #[inline]
    pub fn next_change(&self) -> Time {
        self.next_change
    }

    #[inline]
    pub fn coming_answer(&self) -> Option<(Time, Pins)> {
        if !self.answering {
            return None;
        }
        self.schedule.back().copied().filter(|(_, levels)| levels.ones() | levels.zeros() != 0)
    }

    pub fn is_answering(&self) -> bool {
        self.answering
    }

    pub fn is_idle(&self) -> bool {
        self.schedule.is_empty() && self.levels == Pins::FLOATING
    }

    pub fn last_change(&self) -> Time {
        self.schedule.back().map_or(Time::LONG_AGO, |&(at, _)| at)
    }

    /// After a read: when it ended, and when the chip will have let go.
    pub fn letting_go(&self) -> Option<(Time, Time)> {
        (!self.answering).then(|| (self.ended, self.last_change()))
    }
}
