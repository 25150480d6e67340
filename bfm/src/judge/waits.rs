//! The times for which a chip must be left alone: power-on, reset, and executing an instruction.

use std::collections::BTreeMap;

use super::Change;
use crate::chip::{Chip, Condition};
use crate::log::Log;
use crate::observer::Span;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::{Kind, Transfer};
use crate::{Time, concerns};

/// Why the chip ignored a transfer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    Busy,
    StartingUp,
    InReset,
}

/// A wait that no access has yet come after.
#[derive(Clone, Copy)]
struct Wait {
    rule: Rule,
    from: Time,
    length: Time,
    /// The host has read the busy flag and seen it clear, so it need not count the time.
    polled: bool,
}

impl Wait {
    fn new(rule: Rule, from: Time, length: Time) -> Self {
        Self { rule, from, length, polled: false }
    }

    fn end(&self) -> Time {
        self.from + self.length
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reset {
    /// The chip needs one, and the waveform is long enough to have shown it.
    Awaited,
    /// The pin is low. Since when, if that is known.
    Held(Option<Time>),
    /// The pin has risen from its starting level, which may only have been a register's power-up
    /// zero. That pulse is judged if the chip is accessed with no other.
    Implied {
        from: Time,
        to: Time,
    },
    /// The pin has been `x` or `z` since the waveform began.
    Unclear,
    Done,
}

impl Reset {
    /// How things stand while the pin has only been high.
    fn unpulsed(setup: &Setup) -> Self {
        // A chip whose table has no reset pulse resets itself at power-on.
        let is_awaited = setup.limits.has(Rule::ResetPulse)
            && setup.power_on.is_some()
            && !setup.already_running
            && !setup.is_reset_by_board;
        if is_awaited { Self::Awaited } else { Self::Done }
    }
}

pub struct Waits {
    pending: Option<Wait>,
    reset: Reset,
    has_seen_reset_fall: bool,
    /// The commands that must be spaced, and when each last started.
    spaced: BTreeMap<u8, Option<Time>>,
    /// Whether the model has seen what the chip is busy with.
    has_been_busy: bool,
    /// What it is busy with, once a poll has taken that instruction's place as the latest transfer.
    busy_with: Option<String>,
    /// A reset that ends by this time is the host's own, passed on.
    pub passed_on_until: Time,
}

impl Waits {
    pub fn new(setup: &Setup) -> Self {
        let power_on = setup.power_on.filter(|_| setup.limits.has(Rule::PowerOn));
        let spaced = setup.limits.get(Rule::PwmWriteCycle).into_iter();
        Self {
            pending: power_on
                .map(|at| Wait::new(Rule::PowerOn, at, setup.limits.min(Rule::PowerOn))),
            reset: Reset::unpulsed(setup),
            has_seen_reset_fall: false,
            spaced: spaced.flat_map(|limit| &limit.commands).map(|&code| (code, None)).collect(),
            has_been_busy: false,
            busy_with: None,
            passed_on_until: Time::LONG_AGO,
        }
    }

    /// A reset pin that starts low is taken to have been low since power-on.
    pub fn begin(&mut self, at: Time, levels: Pins, setup: &Setup) {
        if levels.is_low(Pin::ResN) {
            self.reset = Reset::Held(setup.power_on.map(|power_on| power_on.min(at)));
        } else if !levels.is_high(Pin::ResN) {
            self.reset = Reset::Unclear;
        } else if at <= self.passed_on_until {
            self.end_reset(at, setup);
        }
    }

    fn end_reset(&mut self, at: Time, setup: &Setup) {
        self.reset = Reset::Done;
        let recovery = setup.limits.get(Rule::ResetRecovery).and_then(|limit| limit.min);
        self.pending = recovery.map(|time| Wait::new(Rule::ResetRecovery, at, time));
    }

    pub fn observe_reset(&mut self, change: &Change, log: &mut Log) {
        if change.after.is_low(Pin::ResN) {
            (self.reset, self.has_seen_reset_fall) = (Reset::Held(Some(change.at)), true);
            return;
        }
        if self.reset == Reset::Unclear && change.after.is_high(Pin::ResN) {
            self.reset = Reset::unpulsed(log.setup());
        }
        if let Reset::Held(since) = self.reset {
            self.end_reset(change.at, log.setup());
            match since.filter(|_| change.at > self.passed_on_until) {
                Some(from) if self.has_seen_reset_fall => {
                    log.measure(Rule::ResetPulse, from, change.at);
                }
                Some(from) => self.reset = Reset::Implied { from, to: change.at },
                None => {}
            }
        }
        if !change.after.is_high(Pin::ResN) && self.reset != Reset::Unclear {
            log.flag(concerns::UNKNOWN_LEVEL, change.at, || {
                format!("res_n went to {}", change.after.symbol(Pin::ResN, 0))
            });
        }
    }

    pub fn is_in_reset(&self) -> bool {
        matches!(self.reset, Reset::Held(_))
    }

    pub fn condition(&self, at: Time) -> Condition {
        match self.pending.filter(|wait| at < wait.end() && !wait.polled) {
            _ if self.is_in_reset() => Condition::Resetting,
            Some(Wait { rule: Rule::ResetRecovery, .. }) => Condition::Resetting,
            Some(_) => Condition::Busy,
            None => Condition::Ready,
        }
    }

    pub fn start_busy(&mut self, at: Time, length: Time) {
        self.pending = Some(Wait::new(Rule::Busy, at, length));
        (self.has_been_busy, self.busy_with) = (true, None);
    }

    pub fn busy_until(&self) -> Time {
        self.pending.map_or(Time::LONG_AGO, |wait| wait.end())
    }

    /// The latest read of the busy flag is the one that counts.
    pub fn seen_ready(&mut self, is_ready: bool) {
        self.pending.iter_mut().for_each(|wait| wait.polled = is_ready);
    }

    /// Until it has, a set flag may be about an instruction from before the waveform began.
    pub fn has_been_busy(&self) -> bool {
        self.has_been_busy
    }

    /// Judges an access against whatever wait is due, and says why if the chip ignores it.
    #[inline]
    pub fn admit(
        &mut self,
        started: Time,
        transfer: Transfer,
        chip: &dyn Chip,
        log: &mut Log,
    ) -> Option<Refusal> {
        let nothing_due =
            self.pending.is_none() && self.reset == Reset::Done && self.spaced.is_empty();
        if nothing_due {
            return None;
        }
        self.check_first_level(transfer.at, log);
        if transfer.kind == Kind::Status {
            self.busy_with.get_or_insert_with(|| chip.meaning());
            return None;
        }
        self.check_spacing(started, transfer, log);
        self.check_reset(transfer, log).or_else(|| self.check_wait(started, transfer, chip, log))
    }

    /// Judges the level that the reset pin started at, once an access depends on it.
    fn check_first_level(&mut self, at: Time, log: &mut Log) {
        if let Reset::Implied { from, to } = self.reset {
            self.reset = Reset::Done;
            log.measure(Rule::ResetPulse, from, to);
        } else if self.reset == Reset::Unclear {
            log.flag_in_flight(concerns::UNKNOWN_LEVEL, at, || {
                "res_n has never been driven to 0 or 1, so the chip may be in reset".to_owned()
            });
        }
    }

    fn check_spacing(&mut self, started: Time, transfer: Transfer, log: &mut Log) {
        if transfer.kind == Kind::Command
            && let Some(last) = self.spaced.get_mut(&transfer.value)
            && let Some(previous) = last.replace(started)
        {
            log.measure(Rule::PwmWriteCycle, previous, started);
        }
    }

    fn check_reset(&mut self, transfer: Transfer, log: &mut Log) -> Option<Refusal> {
        let chip = log.setup().part;
        match self.reset {
            Reset::Done | Reset::Implied { .. } | Reset::Unclear => None,
            Reset::Held(_) => {
                log.flag_in_flight(concerns::ACCESS_IN_RESET, transfer.at, || {
                    format!("res_n is low, so the {} ignores this transfer", chip.title())
                });
                Some(Refusal::InReset)
            }
            Reset::Awaited => {
                self.reset = Reset::Done;
                log.flag_in_flight(concerns::NO_RESET, transfer.at, || {
                    format!(
                        "the {} is accessed before any reset; its state is undefined until res_n \
                         has been pulsed, by the design or by the board",
                        chip.title()
                    )
                });
                None
            }
        }
    }

    fn check_wait(
        &mut self,
        started: Time,
        transfer: Transfer,
        chip: &dyn Chip,
        log: &mut Log,
    ) -> Option<Refusal> {
        let wait = self.pending.take()?;
        if wait.polled {
            log.count_as_met(wait.rule);
            return None;
        }
        let span = Span { from: wait.from, to: started, limit: wait.length, at_most: false };
        let missed = log.measure_span(wait.rule, span, || {
            let cause = match wait.rule {
                Rule::Busy => {
                    format!("`{}`", self.busy_with.clone().unwrap_or_else(|| chip.meaning()))
                }
                Rule::PowerOn => "power-on".to_owned(),
                _ => "the end of reset".to_owned(),
            };
            format!("an access began {} after {cause}", span.measured())
        });
        let is_still_due = wait.end() - transfer.at >= log.resolution().max(Time::TICK);
        if !missed || !is_still_due || log.setup().is_waived(wait.rule.id()) {
            return None;
        }
        self.pending = Some(wait);
        Some(match wait.rule {
            Rule::Busy => Refusal::Busy,
            Rule::PowerOn => Refusal::StartingUp,
            _ => Refusal::InReset,
        })
    }
}
