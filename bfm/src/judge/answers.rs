//! The timing of the chip's answers: when they turn valid, how long they hold, when they end.

use super::{Change, Source};
use crate::log::Log;
use crate::observer::Span;
use crate::pins::Pins;
use crate::rule::Rule;
use crate::setup::Setup;
use crate::{Time, concerns};

/// The least time that the host has left the chip, which a slower chip or a faster host eats into.
#[derive(Clone, Copy, Debug, Default)]
pub struct ReadWindows {
    /// From asking for data to the edge that ends the wait for it.
    pub access: Option<Time>,
    /// From the end of a read to the host driving the same wire.
    pub turn_around: Option<Time>,
}

/// An answer that is on the wires.
struct Open {
    asked: Time,
    /// The wires that are watched: those whose level the datasheet promises, or else all.
    promised: u64,
    /// Whether it promises none. A recorded chip that answers all the same is held to its timing.
    is_undefined: bool,
    /// Whether it may follow the chip's state while it is driven, as a busy flag does.
    may_move: bool,
    settled: Option<Time>,
    sampled: bool,
    /// When it first changed after it was sampled.
    lost: Option<Time>,
}

/// What follows an answer's end.
#[derive(Default)]
struct Tail {
    hold_from: Option<Time>,
    release_from: Option<Time>,
    turn_around_from: Option<Time>,
}

pub struct Answers {
    pub windows: ReadWindows,
    /// The wires that the chip answers on.
    wires: u64,
    open: Option<Open>,
    tail: Tail,
    /// Whether there is anything to watch. Writes never get past this.
    watching: bool,
    /// The latest edge at which the answer only just turned valid. That change is not its loss.
    just_in_time: Option<Time>,
    source: Source,
}

impl Answers {
    pub fn new(setup: &Setup, source: Source) -> Self {
        Self {
            windows: ReadWindows::default(),
            wires: setup.bus.answer_pin().map_or(0, |pin| setup.bus.mask_of(pin)),
            open: None,
            tail: Tail::default(),
            watching: false,
            just_in_time: None,
            source,
        }
    }

    /// The chip is asked to drive `levels`, in which undefined bits are unknown.
    pub fn ask(&mut self, asked: Time, levels: Pins, may_move: bool) {
        let promised = (levels.ones() | levels.zeros()) & self.wires;
        let is_undefined = promised == 0;
        let promised = if is_undefined { self.wires } else { promised };
        let (settled, lost) = (None, None);
        self.open =
            Some(Open { asked, promised, is_undefined, may_move, settled, sampled: false, lost });
        (self.tail.release_from, self.tail.turn_around_from) = (None, None);
        self.watching = true;
    }

    /// Forgets an answer that a moving address has made meaningless.
    pub fn abandon(&mut self) {
        self.open = None;
    }

    /// Follows the wires. Where an edge ends or asks for an answer, this comes after it.
    #[inline]
    pub fn observe(&mut self, change: &Change, log: &mut Log) {
        if self.watching && change.touches(self.wires) {
            self.observe_closely(change, log);
        }
    }

    fn observe_closely(&mut self, change: &Change, log: &mut Log) {
        if self.just_in_time.take() == Some(change.at) {
            return;
        }
        self.observe_tail(change, log);
        match &mut self.open {
            Some(open) if open.sampled && change.touches(open.promised) => {
                open.lost.get_or_insert(change.at);
            }
            Some(open) if change.touches(open.promised) => {
                let is_due = change.at - open.asked > log.setup().limits.access();
                if !(open.may_move && is_due && is_clear(change.before, open.promised)) {
                    open.settled = Some(change.at);
                }
            }
            Some(_) => {}
            None => self.watching = self.tail.turn_around_from.is_some(),
        }
    }

    fn observe_tail(&mut self, change: &Change, log: &mut Log) {
        if let Some(end) = self.tail.hold_from.take() {
            log.measure(Rule::ReadHold, end, change.at);
        }
        let (before, after, wires) = (change.before, change.after, self.wires);
        let was_unknown = before.unknown & wires != 0;
        let floats = after.floating & wires == wires;
        // Two-state wires never show the chip letting go.
        if (floats || was_unknown && after.unknown & wires == 0)
            && let Some(end) = self.tail.release_from.take()
        {
            log.measure(Rule::ReadRelease, end, change.at);
        }
        if self.tail.release_from.is_none()
            && !floats
            && let Some(end) = self.tail.turn_around_from.take()
        {
            self.turn_around(end, change.at, log);
        }
    }

    fn turn_around(&mut self, end: Time, at: Time, log: &mut Log) {
        let (time, release) = (at - end, log.setup().limits.release());
        self.windows.turn_around = Some(self.windows.turn_around.map_or(time, |t| t.min(time)));
        if self.source != Source::Live && time + log.resolution() < release {
            log.flag(concerns::CONTENTION, at, || {
                format!("the host drives {time} after a read; the chip may drive for {release}")
            });
        }
    }

    /// The edge at which the host has to have its data. Gives the levels that it gets, unknown
    /// where they cannot be trusted.
    pub fn sample(&mut self, change: &Change, log: &mut Log) -> Pins {
        let Some(open) = &mut self.open else { return change.before };
        open.sampled = true;
        let mut seen = change.before;
        // Data that turns valid at this very edge is at its limit, and a time at its limit passes.
        // Wires that float past the access time are not an answer, whatever drives them now.
        let (asked, allowed) = (open.asked, change.at - open.asked);
        let access = log.setup().limits.access();
        let awaited = seen.unknown | if allowed <= access { seen.floating } else { 0 };
        if awaited & open.promised != 0 && is_clear(change.after, open.promised) {
            (seen, open.settled) = (change.after, Some(change.at));
            self.just_in_time = Some(change.at);
        }
        if open.is_undefined {
            match open.settled.filter(|_| is_clear(seen, open.promised)) {
                Some(settled) if self.source != Source::Live => {
                    log.measure(Rule::ReadAccess, asked, settled);
                }
                _ => open.promised = 0,
            }
            return seen;
        }

        self.windows.access = Some(self.windows.access.map_or(allowed, |t| t.min(allowed)));
        let was_quick = self.source != Source::Live && is_clear(seen, open.promised);
        if was_quick && access - allowed >= log.resolution().max(Time::TICK) {
            log.flag_in_flight(concerns::SHORT_READ, change.at, || {
                format!("this chip answered a read of {allowed}, but another may take {access}")
            });
        }
        if !was_quick && allowed - access < log.resolution() {
            let span = Span { from: asked, to: change.at, limit: access, at_most: false };
            let too_soon = || format!("the read ended after {allowed}, before its data was valid");
            if log.measure_span(Rule::ReadAccess, span, too_soon) {
                open.promised = 0;
                return seen.spoiled(self.wires);
            }
        } else if let Some(settled) = open.settled.filter(|_| is_clear(seen, open.promised)) {
            log.measure(Rule::ReadAccess, asked, settled);
        }
        if !is_clear(seen, open.promised) {
            let promised = std::mem::take(&mut open.promised);
            self.flag_unclear(change.at, seen, promised, log);
        }
        seen
    }

    /// A live bench knows who drives, and reports contention by itself.
    fn flag_unclear(&self, at: Time, seen: Pins, promised: u64, log: &mut Log) {
        match self.source {
            Source::Live => {}
            _ if seen.unknown & promised != 0 => {
                log.flag_in_flight(concerns::CONTENTION, at, || {
                    "the data is x at the end of a read: the host drives against the chip"
                        .to_owned()
                })
            }
            _ => log.flag_in_flight(concerns::UNANSWERED_READ, at, || {
                "nothing drives the data during a read, so it is not compared".to_owned()
            }),
        }
    }

    /// The edge after which the chip need not hold its answer.
    pub fn end(&mut self, change: &Change, log: &mut Log) {
        let Some(open) = self.open.take() else { return };
        let at = change.at;
        let was_driven = change.before.floating & self.wires != self.wires;
        let release_from = was_driven.then_some(at);
        self.tail = Tail { hold_from: None, release_from, turn_around_from: Some(at) };
        match open.lost {
            _ if open.promised == 0 || !open.sampled => {}
            Some(lost) => log.measure(Rule::ReadHold, at, lost),
            None => self.tail.hold_from = Some(at),
        }
    }
}

fn is_clear(levels: Pins, mask: u64) -> bool {
    (levels.unknown | levels.floating) & mask == 0
}
