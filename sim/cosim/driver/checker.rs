//! Compares a driver with the BFM: their transfers, what they read, and the state that they leave.

use std::collections::VecDeque;

use lcdsim_bfm::concerns::MISMATCH;
use lcdsim_bfm::generate::{Pace, Playback};
use lcdsim_bfm::judge::Judge;
use lcdsim_bfm::log::Log;
use lcdsim_bfm::transfer::{Answer, Kind, Transfer};
use lcdsim_bfm::vector::{Access, Action, Step};

use super::start_up::StartUp;
use crate::cosim::scoreboard::{Expected, Role, Scoreboard, Seen};
use crate::{Result, Time, Vector};

pub struct Checker {
    vector: Vector,
    /// None where the design takes bytes for a 4-bit bus, and so makes its own nibbles.
    reference: Option<Playback<'static>>,
    scoreboard: Scoreboard,
    /// How many transfers of the design's have been looked at.
    crossed: u64,
    /// While it is open whether the design has a start-up of its own.
    start_up: Option<StartUp>,
    start_up_length: u64,
    has_taken_any: bool,
    /// Without a reference: whether the chip pairs nibbles, and the last one that it did not pair.
    is_paired: bool,
    lone_nibble: Option<Seen>,
    /// The reads that have not been answered, each with its line.
    reads: VecDeque<(Access, u32)>,
    /// What the chip gave to those that have crossed. Polls mingle with status reads, so of those
    /// only the latest is kept.
    answers: VecDeque<Answer>,
    status: Option<Answer>,
}

impl Checker {
    pub fn new(vector: &Vector, is_built_in: bool, takes_bytes: bool) -> Result<Self> {
        let reference = (!takes_bytes).then(|| Playback::new(vector, Pace::Fastest, None));
        Ok(Self {
            vector: vector.clone(),
            reference: reference.transpose()?,
            scoreboard: Scoreboard::new(Role::Driver),
            crossed: 0,
            start_up: (!is_built_in).then(StartUp::default),
            start_up_length: 0,
            has_taken_any: false,
            is_paired: false,
            lone_nibble: None,
            reads: VecDeque::new(),
            answers: VecDeque::new(),
            status: None,
        })
    }

    /// Plays a step through the BFM, and expects the design to do the same.
    #[inline]
    pub fn expect(&mut self, step: Step, log: &mut Log) {
        let line = step.line;
        let (transfer, read) = match (&mut self.reference, step.action) {
            (Some(reference), _) => {
                let before = reference.bench().judge().transfer_count();
                let read = reference.step(step);
                let judge = reference.bench().judge();
                (judge.last_transfer().filter(|_| judge.transfer_count() != before), read)
            }
            (None, Action::Access(Access { kind, value, bits, .. })) => {
                (Some(Transfer { at: Time::ZERO, kind, value, bits }), None)
            }
            (None, _) => (None, None),
        };
        if let Action::Access(access) = step.action
            && access.kind.is_read()
        {
            self.status = self.status.filter(|_| !self.reads.is_empty());
            self.reads.push_back((access, line));
        }
        if let Some(Transfer { at, kind, value, .. }) =
            transfer.filter(|it| it.kind != Kind::Status)
        {
            let defined = match read {
                _ if !kind.is_read() => 0xFF,
                Some(read) if !read.timed && self.start_up_length == 0 => read.defined,
                _ => 0,
            };
            self.scoreboard.expect(Expected { kind, value, defined, line, at }, log);
        }
    }

    #[inline]
    pub fn request_taken(&mut self) {
        if !std::mem::replace(&mut self.has_taken_any, true)
            && let Some(start_up) = &mut self.start_up
        {
            start_up.first_taken(self.scoreboard.outstanding().front());
        }
    }

    /// Looks at the transfer that has just reached the chip, if one has.
    #[inline]
    pub fn follow(&mut self, judge: &mut Judge) {
        if std::mem::replace(&mut self.crossed, judge.transfer_count()) == self.crossed {
            return;
        }
        let Some(Transfer { at, kind, value, .. }) = judge.last_transfer() else { return };
        if kind == Kind::Status {
            self.status = judge.last_answer();
            return;
        }
        if kind.is_read() && self.answers.len() < self.reads.len() {
            self.answers.extend(judge.last_answer());
        }
        let seen = Seen { kind: Some(kind), value, at };
        match self.reference {
            Some(_) => self.see(seen, judge.log()),
            None => self.see_bytes(seen, judge),
        }
    }

    /// Until the chip pairs nibbles itself, two of its transfers are one byte of the design's.
    fn see_bytes(&mut self, seen: Seen, judge: &mut Judge) {
        let was_paired = std::mem::replace(&mut self.is_paired, judge.chip().takes_nibbles());
        let byte = match self.lone_nibble.take() {
            Some(upper) => Seen { value: upper.value & 0xF0 | seen.value >> 4, ..seen },
            None if was_paired || self.is_paired => seen,
            None => return self.lone_nibble = Some(seen),
        };
        self.see(byte, judge.log());
    }

    #[inline]
    fn see(&mut self, seen: Seen, log: &mut Log) {
        let Some(start_up) = &mut self.start_up else { return self.scoreboard.see(seen, log) };
        if start_up.hold(seen, self.has_taken_any) {
            self.end_start_up(log);
        }
    }

    fn end_start_up(&mut self, log: &mut Log) {
        let Some(start_up) = self.start_up.take() else { return };
        let (length, rest) = start_up.decide(self.scoreboard.outstanding());
        self.start_up_length = length;
        rest.into_iter().for_each(|seen| self.scoreboard.see(seen, log));
    }

    /// Whether the chip has answered the oldest read that the design has yet to.
    pub fn has_answer(&self) -> bool {
        match self.reads.front() {
            Some((Access { kind: Kind::Status, .. }, _)) => self.status.is_some(),
            _ => !self.answers.is_empty(),
        }
    }

    /// Takes the design's answer to the oldest read, or the chip's if it has no port for that.
    pub fn answer(&mut self, value: Option<u8>, at: Time, log: &mut Log) {
        // A design may hand back its polls too.
        let Some(&(access, line)) = self.reads.front().filter(|_| self.has_answer()) else {
            return;
        };
        let given =
            if access.kind == Kind::Status { self.status } else { self.answers.pop_front() };
        let Some(given) = given else { return };
        self.reads.pop_front();
        log.set_line(line);
        let value = value.unwrap_or(given.value);
        if given.allows(value) {
            self.vector.compare_read(&access, at, Answer { value, ..given }, log);
        } else {
            log.flag(MISMATCH, at, || {
                format!("the design read {value:#04X}, where the chip gave {:#04X}", given.value)
            });
        }
    }

    /// Whether all that the design was asked for has reached the chip, and has been answered.
    pub fn is_done(&self) -> bool {
        let due = self.scoreboard.outstanding();
        self.reads.is_empty()
            && self.start_up.as_ref().map_or(due.is_empty(), |start_up| start_up.has_sent(due))
    }

    /// Reports the wrong transfers that are held back, if no start-up can explain them.
    pub fn report_errors(&mut self, log: &mut Log) {
        if self.start_up.as_ref().is_some_and(|it| it.has_erred(self.scoreboard.outstanding())) {
            self.end_start_up(log);
        }
    }

    /// How much the design still owes, to tell a slow one from a stalled one.
    pub fn backlog(&self) -> usize {
        self.scoreboard.outstanding().len() + self.reads.len()
    }

    /// The design has had its time.
    pub fn give_up(&mut self, at: Time, log: &mut Log) {
        self.end_start_up(log);
        self.scoreboard.give_up(at, log);
        self.answers.clear();
        for (access, line) in self.reads.drain(..) {
            log.set_line(line);
            log.flag_alone(MISMATCH, at, || {
                format!("the design never answered `{}`", access.kind.name())
            });
        }
    }

    /// Compares the chips' states, if the vector has run to its end. Gives a note for the report.
    pub fn finish(mut self, is_complete: bool, at: Time, judge: &mut Judge) -> Option<String> {
        self.end_start_up(judge.log());
        let length = self.start_up_length;
        if length > 0 {
            return Some(format!(
                "the design sent {length} transfers of its own before the vector's first, so the \
                 chip's final state is not compared with the BFM's"
            ));
        }
        let mut reference = self.reference.filter(|_| is_complete)?;
        let end = reference.settle();
        let expected = reference.bench().judge().chip().state(end);
        for (fact, expected) in judge.chip().state(at).into_iter().zip(expected) {
            if !fact.timed && fact != expected {
                judge.log().flag_alone(MISMATCH, at, || {
                    let (name, bfm) = (fact.name, expected.value);
                    format!("the design leaves {name} at {}, and the BFM at {bfm}", fact.value)
                });
            }
        }
        None
    }
}
