//! Holds the transfers that a design makes or receives against those of the BFM.

use std::collections::VecDeque;
use std::fmt::{self, Display};

use lcdsim_bfm::concerns::MISMATCH;
use lcdsim_bfm::log::Log;
use lcdsim_bfm::transfer::Kind;

use crate::{Frequency, Time};

/// How far a design may fall behind. It is more than the FIFO of any FPGA, and bounds the memory.
const MOST_OUTSTANDING: usize = 1 << 17;

/// A transfer that is due.
#[derive(Clone, Copy, Debug)]
pub struct Expected {
    pub kind: Kind,
    pub value: u8,
    /// The bits of `value` that have to agree.
    pub defined: u8,
    pub line: u32,
    /// When the BFM completed it.
    pub at: Time,
}

/// A transfer that came. Its kind is none if it addresses no register.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    pub kind: Option<Kind>,
    pub value: u8,
    pub at: Time,
}

impl Expected {
    #[inline]
    pub fn allows(&self, seen: &Seen) -> bool {
        seen.kind == Some(self.kind) && (self.value ^ seen.value) & self.defined == 0
    }
}

impl Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:#04X}", self.kind.name(), self.value)
    }
}

impl Display for Seen {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:#04X}", self.kind.map_or("no register's", Kind::name), self.value)
    }
}

#[derive(Clone, Copy)]
pub enum Role {
    Driver,
    /// With its clock, against which a message gives the phase.
    Receiver(Frequency),
}

pub struct Scoreboard {
    role: Role,
    outstanding: VecDeque<Expected>,
    /// How many of the vector's transfers have been dealt with.
    settled: u64,
}

impl Scoreboard {
    pub fn new(role: Role) -> Self {
        Self { role, outstanding: VecDeque::new(), settled: 0 }
    }

    #[inline]
    pub fn outstanding(&self) -> &VecDeque<Expected> {
        &self.outstanding
    }

    #[inline]
    pub fn expect(&mut self, expected: Expected, log: &mut Log) {
        if self.outstanding.len() == MOST_OUTSTANDING {
            self.lose_one(expected.at, log);
        }
        self.outstanding.push_back(expected);
    }

    #[inline]
    pub fn see(&mut self, seen: Seen, log: &mut Log) {
        if self.outstanding.front().is_some_and(|next| next.allows(&seen)) {
            self.take();
        } else {
            self.differ(seen, log);
        }
    }

    /// The design has had its time, so whatever is still outstanding is lost.
    pub fn give_up(&mut self, at: Time, log: &mut Log) {
        while !self.outstanding.is_empty() {
            self.lose_one(at, log);
        }
    }

    #[inline]
    fn take(&mut self) -> Option<Expected> {
        let next = self.outstanding.pop_front()?;
        self.settled += 1;
        Some(next)
    }

    #[cold]
    fn differ(&mut self, seen: Seen, log: &mut Log) {
        // Stepping over one lost transfer keeps it from spoiling all that follow.
        if self.outstanding.get(1).is_some_and(|second| second.allows(&seen)) {
            self.lose_one(seen.at, log);
            self.take();
            return;
        }
        let verb = self.verb();
        match self.take() {
            Some(expected) => self.flag(&expected, seen.at, log, || format!("{verb} {seen}")),
            None => log.flag_alone(MISMATCH, seen.at, || {
                format!("the design {verb} {seen} after transfer {}, with none due", self.settled)
            }),
        }
    }

    #[cold]
    fn lose_one(&mut self, at: Time, log: &mut Log) {
        if let Some(lost) = self.take() {
            self.flag(&lost, at, log, || format!("never {} it", self.verb()));
        }
    }

    fn flag(&self, expected: &Expected, at: Time, log: &mut Log, what: impl FnOnce() -> String) {
        log.set_line(expected.line);
        log.flag_alone(MISMATCH, at, || {
            let phase = match self.role {
                Role::Driver => String::new(),
                Role::Receiver(clock) => format!("; {}", describe_phase(expected.at, clock)),
            };
            format!("transfer {} is {expected}, but the design {}{phase}", self.settled, what())
        });
    }

    fn verb(&self) -> &'static str {
        match self.role {
            Role::Driver => "sent",
            Role::Receiver(_) => "received",
        }
    }
}

fn describe_phase(at: Time, clock: Frequency) -> String {
    let period = clock.duration_of(1);
    // The clock first rises half a period in.
    let since_first_rise = at - period / 2;
    let phase = since_first_rise - clock.duration_of(clock.cycles_within(since_first_rise));
    let degrees = phase.as_ps() * 360 / period.as_ps();
    format!("the host's latching edge came {phase} after the clock rose (phase {degrees}°)")
}
