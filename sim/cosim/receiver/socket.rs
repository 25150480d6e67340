//! The wires between the BFM and a design that takes the chip's place. They are judged like a
//! recording, in which something other than the golden model answers.

use lcdsim_bfm::concerns::{CONTENTION, MISMATCH};
use lcdsim_bfm::generate::{Bfm, Pace, Port};
use lcdsim_bfm::judge::{Judge, Source};
use lcdsim_bfm::log::Log;
use lcdsim_bfm::observer::{Observer, Span};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::transfer::Answer;
use lcdsim_bfm::vector::{Access, Action, Step};

use crate::cosim::halt::{Halt, Watchdog};
use crate::cosim::{Inputs, Simulation, Wires};
use crate::{Report, Result, Time, Vector};

/// The pins whose change asks for data.
const STROBES: u64 = Pin::E.mask() | Pin::RdN.mask() | Pin::CsN.mask() | Pin::Sclk.mask();
/// The pins whose rise ends a strobe or latches a bit. E does so by falling.
const LATCH_BY_RISING: u64 = Pin::WrN.mask() | Pin::RdN.mask() | Pin::Sclk.mask();

/// A design in the socket, with whatever is behind it.
pub trait Occupant {
    fn simulation(&self) -> &Simulation;

    fn set_inputs(&mut self, inputs: Inputs);

    /// Runs toward `until`. `log` is that of the host's side.
    fn step(&mut self, until: Time, log: &mut Log);
}

pub struct Socket<'a, O> {
    pub occupant: O,
    pub judge: Judge<'a>,
    vector: Vector,
    watchdog: Watchdog<'a>,
    /// Why the run has ended. From then on, the BFM drives nothing.
    pub halt: Option<Halt>,
    /// Whether the design has to answer reads.
    answers: bool,
    pull_ups: u64,
    host: Pins,
    design: Wires,
    is_clashing: bool,
    /// What the host saw at its latest edge, and when it had asked for that.
    sampled: Pins,
    asked: Time,
    strobed: Time,
    /// When this read last asked for data and when it gave up, if nothing came between.
    unanswered: Option<(Time, Time)>,
}

impl<'a, O: Occupant> Socket<'a, O> {
    pub fn new(
        occupant: O,
        vector: &Vector,
        answers: bool,
        observer: Option<&'a mut dyn Observer>,
        watchdog: Watchdog<'a>,
    ) -> Result<Self> {
        let source = Source::Recorded { resolution: Time::ZERO };
        Ok(Self {
            occupant,
            judge: Judge::new(vector.setup(), source, observer)?,
            vector: vector.clone(),
            watchdog,
            halt: None,
            answers,
            pull_ups: vector.setup().bus.pull_ups,
            host: Pins::FLOATING,
            design: Wires::default(),
            is_clashing: false,
            sampled: Pins::FLOATING,
            asked: Time::ZERO,
            strobed: Time::ZERO,
            unanswered: None,
        })
    }

    pub fn now(&self) -> Time {
        self.occupant.simulation().now()
    }

    /// Has `bfm` play one step, with its expectation.
    pub fn play(&mut self, step: Step, bfm: &mut Bfm) {
        self.watchdog.steps += 1;
        self.judge.log().set_line(step.line);
        match (step.action, bfm.play(step.action, self)) {
            _ if self.halt.is_some() => {}
            (Action::Access(access), Some(read)) if self.answers => self.check_read(&access, read),
            (Action::Expect(index), _) => {
                self.run_until(bfm.now());
                self.vector.expect(index, self.now(), &mut self.judge);
            }
            _ => {}
        }
    }

    /// Lets the design run while the host's pins rest.
    #[inline]
    pub fn run_until(&mut self, until: Time) {
        while self.now() < until && self.halt.is_none() {
            self.halt = self.watchdog.check(self.occupant.simulation()).err();
            self.occupant.step(until, self.judge.log());
            let design = self.driven_by_design();
            // The host may be about to let go, in this same instant.
            let may_clash = self.now() == until && design.driven & !self.host.floating != 0;
            if design != self.design && !may_clash {
                self.show();
            }
        }
    }

    /// Gives the report on the host's side, and the design.
    pub fn finish(self) -> (Report, O) {
        let end = self.now();
        let mut report = self.judge.finish(self.vector.name(), end);
        report.extras.source = self.vector.path().map(Into::into);
        // These say how much room the host leaves, and here the host is the BFM.
        (report.extras.passing_supplies, report.extras.slowest_osc) = (None, None);
        (report, self.occupant)
    }

    #[inline]
    fn driven_by_design(&self) -> Wires {
        let simulation = self.occupant.simulation();
        let is_awake = simulation.now() >= simulation.schedule().awake;
        if is_awake { simulation.outputs().host } else { Wires::default() }
    }

    #[inline]
    fn wires(&self) -> Pins {
        let clash = self.design.driven & !self.host.floating;
        self.host.merged(self.design.driven, self.design.pins().spoiled(clash))
    }

    #[inline]
    fn show(&mut self) {
        self.design = self.driven_by_design();
        let is_clashing = self.design.driven & !self.host.floating != 0;
        if is_clashing && !self.is_clashing {
            let now = self.now();
            self.judge.log().flag_in_flight(CONTENTION, now, || {
                "the design drives the data while the host does".to_owned()
            });
        }
        self.is_clashing = is_clashing;
        self.judge.observe(self.now(), self.wires());
    }

    /// Gives the design a latching edge ahead of whatever changes with it. A hold time of 0 is then
    /// enough for a register that the strobe clocks, as it is for the chip.
    #[inline]
    fn feed(&mut self, host: Wires) {
        let inputs = self.occupant.simulation().inputs();
        let (before, after) = (inputs.host.levels, host.levels);
        let edges = !before & after & LATCH_BY_RISING | before & !after & Pin::E.mask();
        if edges != 0 && !self.occupant.simulation().is_built_in() {
            let host = Wires { levels: before ^ edges, ..inputs.host };
            self.occupant.set_inputs(Inputs { host, ..inputs });
        }
        self.occupant.set_inputs(Inputs { host, ..self.occupant.simulation().inputs() });
    }

    /// The judge has compared whatever was on the wires. This is about there being nothing.
    fn check_read(&mut self, access: &Access, read: Answer) {
        let (now, unanswered) = (self.now(), self.unanswered.take());
        let promised = self.judge.last_answer().unwrap_or(read);
        let log = self.judge.log();
        let Some((from, to)) = unanswered.filter(|_| promised.defined & !read.defined != 0) else {
            let read = Answer { value: read.value, ..promised };
            return self.vector.compare_read(access, now, read, log);
        };
        let message =
            || format!("the design drives no data when the read ends, after {}", to - from);
        // The data is valid later than that, if ever.
        let limit = log.setup().limits.access();
        let span = Span { from, to: to + Time::TICK, limit, at_most: true };
        if !log.measure_span(Rule::ReadAccess, span, message) {
            log.flag(MISMATCH, now, message);
        }
    }
}

impl<O: Occupant> Port for Socket<'_, O> {
    #[inline]
    fn drive(&mut self, at: Time, pins: Pins) {
        self.run_until(at);
        if self.halt.is_some() {
            return;
        }
        self.sampled = self.wires();
        if pins.changes(&self.host) & STROBES != 0 {
            self.asked = std::mem::replace(&mut self.strobed, at);
        }
        self.host = pins;
        self.feed(from_host(pins, self.pull_ups));
        self.show();
    }

    /// An edge latches the levels from just before it.
    fn sample(&mut self, at: Time) -> Pins {
        let bus = self.vector.setup().bus;
        if bus.answer_pin().is_some_and(|pin| self.sampled.floating & bus.mask_of(pin) != 0) {
            self.unanswered = Some((self.asked, at));
        }
        self.sampled
    }
}

#[inline]
fn from_host(pins: Pins, pull_ups: u64) -> Wires {
    Wires { levels: pins.pulled_up(pull_ups).high, driven: !pins.floating }
}

/// What the host drives before its first access.
pub fn host_at_rest(vector: &Vector) -> Wires {
    struct Probe(Pins);
    impl Port for Probe {
        fn drive(&mut self, _at: Time, pins: Pins) {
            self.0 = pins;
        }

        fn sample(&mut self, _at: Time) -> Pins {
            self.0
        }
    }
    let mut probe = Probe(Pins::FLOATING);
    Bfm::new(vector, Pace::Fastest).settle(&mut probe);
    from_host(probe.0, vector.setup().bus.pull_ups)
}
