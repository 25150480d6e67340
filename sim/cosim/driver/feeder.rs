//! The host on a design's handshake.

use std::collections::BTreeMap;

use lcdsim_bfm::concerns::MISMATCH;
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::vector::{Access, Action, Step};

use super::checker::Checker;
use crate::cosim::halt::{Halt, Watchdog};
use crate::cosim::handshake::{self, DELIVERED, OFFERED, REFUSED, TAKEN, WORKING};
use crate::cosim::{Handshake, Inputs, Rig, Status};
use crate::rtl::Request;
use crate::{Frequency, Report, Result, Time, Vector};

/// A design has stalled once it has done nothing for this long and this many clocks, beyond the
/// chip's own waits.
const PATIENCE: (Time, u128) = (Time::from_secs(1), 100_000);
/// A user's design is watched for this long and this many clocks after its last transfer, beyond
/// the chip's slowest instruction, for its hold times and for transfers that it should not make.
const AFTERMATH: (Time, u128) = (Time::from_us(10), 1000);
/// A design that never answers must not make the list of its reads grow without end.
const LONGEST_BACKLOG: usize = 1 << 16;

pub struct Feeder<'a> {
    rig: Rig<'a>,
    checker: Checker,
    watchdog: Watchdog<'a>,
    handshake: Handshake,
    /// The design's response word, as it was last acted on.
    response: u64,
    /// How many requests the design has taken.
    taken: u64,
    /// Whether the chip has withheld an acknowledge, which a front end may report frames later.
    was_refused: bool,
    patience: Time,
    aftermath: Time,
    limit: Time,
    /// When each spaced command may next be offered.
    spaced: BTreeMap<u8, Time>,
}

impl<'a> Feeder<'a> {
    pub fn new(
        mut rig: Rig<'a>,
        checker: Checker,
        watchdog: Watchdog<'a>,
        handshake: Handshake,
        clock: Frequency,
        limit: Option<Time>,
    ) -> Self {
        let span = |(time, cycles)| time + clock.duration_of(cycles);
        let setup = rig.judge().log().setup();
        let slowest = setup.limits.slow_busy();
        let start_up =
            setup.power_on.unwrap_or_default().max(Time::ZERO) + setup.limits.min(Rule::PowerOn);
        // The built-in driver adds the margin to every phase of an access.
        let waits = start_up + slowest + setup.margin.unwrap_or_default() * 100;
        Self {
            response: rig.simulation().response(),
            rig,
            checker,
            watchdog,
            handshake,
            taken: 0,
            was_refused: false,
            patience: span(PATIENCE) + waits,
            aftermath: span(AFTERMATH) + slowest * 2,
            limit: limit.unwrap_or(Time::NEVER),
            spaced: BTreeMap::new(),
        }
    }

    /// A design in reset may say that it is ready, and lose what it takes.
    pub fn wait_for_reset(&mut self) -> Result<(), Halt> {
        self.rest_until(self.rig.simulation().schedule().awake)
    }

    #[inline]
    pub fn play(&mut self, step: Step, vector: &Vector) -> Result<(), Halt> {
        self.watchdog.steps += 1;
        match step.action {
            Action::Access(access) if access.spacing > Time::ZERO => self.space(access, step),
            Action::Access(access) if access.kind.is_read() => self.read(step),
            Action::Access(Access { bits: 4, busy, .. })
                if busy > vector.setup().limits.min(Rule::Busy) =>
            {
                // A driver cannot tell that a lone nibble has completed a slow instruction.
                self.offer(step)?;
                self.drain()?;
                self.rest_until(self.rig.now() + busy)
            }
            Action::Access(_) | Action::Close | Action::Reset | Action::Recover => self.offer(step),
            Action::Wait(time) => {
                self.drain_for(step)?;
                self.rest_until(self.rig.now() + time)
            }
            Action::Stimulate(pin, value) => {
                self.drain_for(step)?;
                self.rig.stimulate(pin, value);
                Ok(())
            }
            Action::Expect(index) => {
                self.drain()?;
                vector.expect(index, self.rig.now(), self.rig.judge());
                Ok(())
            }
        }
    }

    /// Lets the design finish what it has been asked for.
    pub fn wind_down(&mut self) -> Result<(), Halt> {
        self.drain()?;
        if self.rig.simulation().is_built_in() {
            return Ok(());
        }
        match self.rest_until((self.rig.now() + self.aftermath).min(self.limit)) {
            Err(Halt::Ended) if self.rig.status() == Status::Finished => Ok(()),
            outcome => outcome,
        }
    }

    pub fn finish(self, outcome: Result<(), Halt>, name: &str) -> Result<Report> {
        let Self { mut rig, checker, .. } = self;
        let is_complete = outcome.is_ok();
        outcome.or_else(|halt| rig.record(halt))?;
        let note = checker.finish(is_complete, rig.now(), rig.judge());
        let mut report = rig.finish(name);
        report.notes.extend(note);
        Ok(report)
    }

    /// Holds a request on the handshake until the design takes it.
    #[inline]
    fn offer(&mut self, step: Step) -> Result<(), Halt> {
        self.checker.expect(step, self.rig.judge().log());
        let is_carried = self.handshake.controls || matches!(step.action, Action::Access(_));
        let Some(request) = Request::of(&step.action).filter(|_| is_carried) else { return Ok(()) };
        let inputs = self.rig.simulation().inputs();
        let offered = !inputs.request & OFFERED;
        self.rig.set_inputs(Inputs { request: handshake::word(request) | offered, ..inputs });
        self.checker.follow(self.rig.judge());
        let is_taken = self.wait(|feeder| feeder.response & TAKEN == offered)?;
        // Until now, the pins were busy with the request before.
        self.rig.judge().log().set_line(step.line);
        if !is_taken {
            return Err(self.stall("has not taken the next request"));
        }
        self.taken += 1;
        self.checker.request_taken();
        Ok(())
    }

    /// The driver does not space such commands, so its host has to.
    fn space(&mut self, access: Access, step: Step) -> Result<(), Halt> {
        self.rest_until(self.spaced.get(&access.value).copied().unwrap_or_default())?;
        self.offer(step)?;
        self.drain()?;
        self.spaced.insert(access.value, self.rig.now() + access.spacing);
        Ok(())
    }

    /// With no port for what was read, the vector's expectation is held against the chip's answer.
    fn read(&mut self, step: Step) -> Result<(), Halt> {
        if !self.handshake.answers || self.checker.backlog() > LONGEST_BACKLOG {
            self.drain()?;
        }
        self.offer(step)?;
        if !self.handshake.answers {
            self.wait(|feeder| feeder.checker.has_answer())?;
            self.checker.answer(None, self.rig.now(), self.rig.judge().log());
        }
        Ok(())
    }

    fn drain_for(&mut self, step: Step) -> Result<(), Halt> {
        self.drain()?;
        self.checker.expect(step, self.rig.judge().log());
        Ok(())
    }

    /// Waits until every request has reached the chip.
    fn drain(&mut self) -> Result<(), Halt> {
        let is_built_in = self.rig.simulation().is_built_in();
        let is_idle = |feeder: &Self| feeder.response & WORKING == 0;
        let is_drained =
            |feeder: &Self| is_idle(feeder) && (is_built_in || feeder.checker.is_done());
        loop {
            let backlog = self.checker.backlog();
            if self.wait(is_drained)? || self.checker.backlog() == backlog {
                break;
            }
        }
        if !is_idle(self) {
            return Err(self.stall("has not finished its last request"));
        }
        if !self.checker.is_done() {
            self.checker.give_up(self.rig.now(), self.rig.judge().log());
        }
        self.checker.report_errors(self.rig.judge().log());
        Ok(())
    }

    /// Runs until `is_over`, and says whether that came while there was patience left.
    #[inline]
    fn wait(&mut self, is_over: impl Fn(&Self) -> bool) -> Result<bool, Halt> {
        let deadline = self.rig.now() + self.patience;
        while !is_over(self) {
            if self.rig.now() >= deadline {
                return Ok(false);
            }
            self.step(deadline)?;
        }
        Ok(true)
    }

    fn rest_until(&mut self, until: Time) -> Result<(), Halt> {
        while self.rig.now() < until {
            self.step(until)?;
        }
        Ok(())
    }

    #[inline]
    fn step(&mut self, until: Time) -> Result<(), Halt> {
        self.watchdog.check(self.rig.simulation())?;
        if self.rig.now() >= self.limit {
            return Err(Halt::Stalled(format!("the vector is not done after {}", self.limit)));
        }
        self.rig.step(until.min(self.limit));
        self.checker.follow(self.rig.judge());
        self.was_refused |= self.rig.judge().has_refused();
        let response = self.rig.simulation().response();
        let events = std::mem::replace(&mut self.response, response) ^ response;
        if events & (DELIVERED | REFUSED) != 0 {
            self.hear(events);
        }
        Ok(())
    }

    fn hear(&mut self, events: u64) {
        let (now, log) = (self.rig.now(), self.rig.judge().log());
        if events & DELIVERED != 0 {
            self.checker.answer(Some(self.response as u8), now, log);
        }
        if events & REFUSED != 0 && !std::mem::take(&mut self.was_refused) {
            log.flag(MISMATCH, now, || "the driver saw no acknowledge".to_owned());
        }
    }

    fn stall(&self, what: &str) -> Halt {
        let is_stuck_on_first = self.taken == 1 && self.response & WORKING != 0;
        let advice = match is_stuck_on_first && !self.rig.simulation().is_built_in() {
            true => {
                "; it never finished the first, so if it ignores `start` while it starts up, \
                 name its `ready` or `busy` with --port, or open the vector with a `wait`"
            }
            false => "",
        };
        Halt::Stalled(format!("the design {what} after {}{advice}", self.patience))
    }
}
