//! How close to its limits the host runs.

use strum::{EnumCount, IntoEnumIterator};

use super::Fault;
use crate::Time;
use crate::rule::Rule;
use crate::table::Limits;

/// What a relaxed host adds to every time, beside doubling it, so that a limit of 0 gets slack too.
const EASE: Time = Time::from_ns(50);

/// The pulse, the gap and the cycle of each kind of strobe.
pub const WRITE: [Rule; 3] = [Rule::WritePulse, Rule::WriteGap, Rule::WriteCycle];
pub const READ: [Rule; 3] = [Rule::ReadPulse, Rule::ReadGap, Rule::ReadCycle];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Pace {
    /// Every access as early as the table allows.
    Fastest,
    /// As fast, with the shortest strobes and the shortest gaps in turn, and with wrong values on
    /// the pins whenever they need not be valid.
    Harsh,
    /// Every time at twice its limit and more.
    Relaxed,
    /// Every time anywhere from its limit to the relaxed one, from this seed.
    Random(u64),
}

pub struct Pacer {
    pace: Pace,
    fault: Option<Fault>,
    /// Each rule's lower limit, with the fault in it, or none where the table has no row.
    minimum: [Option<Time>; Rule::COUNT],
    pub access: Time,
    pub release: Time,
    pub longest_pause: Option<Time>,
    random: fastrand::Rng,
}

impl Pacer {
    pub fn new(limits: &Limits, fault: Option<Fault>, pace: Pace) -> Self {
        let mut minimum = [None; Rule::COUNT];
        Rule::iter().for_each(|rule| minimum[rule as usize] = limits.get(rule).and_then(|l| l.min));
        // Where a datasheet gives no gap, a harsh host must not shrink it to nothing.
        for [pulse, gap, cycle] in [WRITE, READ].map(|rules| rules.map(|rule| rule as usize)) {
            let rest_of_cycle = minimum[cycle].zip(minimum[pulse]).map(|(all, part)| all - part);
            minimum[gap] = minimum[gap].or(rest_of_cycle.filter(|_| pace != Pace::Fastest));
        }
        Self {
            pace,
            fault,
            minimum,
            access: limits.access(),
            release: limits.release(),
            longest_pause: limits.max(Rule::ClockPause),
            random: fastrand::Rng::with_seed(if let Pace::Random(seed) = pace { seed } else { 0 }),
        }
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.minimum[rule as usize].is_some()
    }

    /// The time to allow for `rule`, this once.
    #[inline]
    pub fn time(&mut self, rule: Rule) -> Time {
        let limit = self.minimum[rule as usize].unwrap_or_default();
        match self.pace {
            Pace::Fastest | Pace::Harsh => limit,
            Pace::Relaxed | Pace::Random(_) => limit + self.ease(limit),
        }
    }

    #[cold]
    fn ease(&mut self, limit: Time) -> Time {
        match self.pace {
            // Bugs live at the limits, so half of all times are right on them.
            Pace::Random(_) if self.random.bool() => Time::ZERO,
            Pace::Random(_) => Time::from_ps(self.random.i128(0..=(limit + EASE).as_ps())),
            _ => limit + EASE,
        }
    }

    /// The time for `rule`, or for `stand_in` if the table has no row for it.
    pub fn time_or(&mut self, rule: Rule, stand_in: Rule) -> Time {
        self.time(if self.has(rule) { rule } else { stand_in })
    }

    /// Whether the waveform has to be shaped so that `rule` is the one that binds.
    #[inline]
    pub fn aims_at(&self, rule: Rule) -> bool {
        self.fault.is_some_and(|fault| fault.rule == rule)
    }

    #[inline]
    pub fn has_fault(&self) -> bool {
        self.fault.is_some()
    }

    /// How much the fault takes off one of the waits.
    pub fn shortened_wait(&self) -> Time {
        let is_wait = |rule| matches!(rule, Rule::Busy | Rule::PowerOn | Rule::ResetRecovery);
        self.fault.filter(|fault| is_wait(fault.rule)).map_or(Time::ZERO, |fault| fault.by)
    }
}
