//! A design in motion: its clocks, its inputs and the time.

use super::ffi::{Clock, Factory, Inputs, MAX_CLOCKS, Model, Outputs, State, Status, Wires};
use super::handshake::IDLE;
use crate::{Error, Frequency, Result, Time};

const PS_PER_SECOND: u64 = 1_000_000_000_000;

/// The most cycles of the fastest clock in one call to C++, so that Ctrl-C is seen in time.
const CYCLES_A_CALL: u128 = 1 << 14;
/// The longest call for a design that makes its own clocks.
const SPAN_WITHOUT_CLOCKS: Time = Time::from_ms(1);

/// Something that can be simulated, any number of times and at any clock.
pub trait Design {
    /// The frequency of its main clock.
    fn clock(&self) -> Frequency;

    /// The design at time 0, with its main clock at `clock`.
    fn start(&self, clock: Frequency) -> Result<Simulation>;

    /// The same, for a trial whose printing and files nobody wants.
    fn rehearse(&self, clock: Frequency) -> Result<Simulation> {
        self.start(clock)
    }
}

/// What is done to a design whatever its pins do.
#[derive(Clone, Debug, Default)]
pub struct Schedule {
    /// The frequency of each bit of `clocks_i`. All start low, and rise after half a period.
    pub clocks: Vec<Frequency>,
    /// The values of `controls_i`, in order of time. It is 0 before the first.
    pub controls: Vec<(Time, u64)>,
    /// When the design's reset ends. What its pins do before then is not judged.
    pub awake: Time,
    /// What a host drives from the start, so that the design sees no edge at time 0.
    pub host: Wires,
    /// For how long after a read it is still fed the chip's answer, if not as the datasheet says.
    pub linger: Option<Time>,
}

pub struct Simulation {
    model: Model,
    state: State,
    now: Time,
    schedule: Schedule,
    /// How many of the schedule's controls have been applied, and when the next is due.
    applied: usize,
    next_control: Time,
    longest_call: Time,
    is_built_in: bool,
}

impl Simulation {
    pub fn new(factory: &Factory, schedule: Schedule) -> Result<Self> {
        if schedule.clocks.len() > MAX_CLOCKS {
            return Err(Error::new(format!("a design can have at most {MAX_CLOCKS} clocks")));
        }
        let mut state = State { clock_count: schedule.clocks.len() as u8, ..State::default() };
        state.inputs.host = schedule.host;
        for (clock, &frequency) in state.clocks.iter_mut().zip(&schedule.clocks) {
            *clock = Clock::new(frequency);
        }
        let fastest = schedule.clocks.iter().max();
        let mut simulation = Self {
            model: factory.model()?,
            state,
            now: Time::ZERO,
            applied: 0,
            next_control: Time::ZERO,
            longest_call: fastest.map_or(SPAN_WITHOUT_CLOCKS, |it| it.duration_of(CYCLES_A_CALL)),
            schedule,
            is_built_in: false,
        };
        simulation.apply_controls();
        Ok(simulation)
    }

    /// Gives a built-in design its constants.
    pub(super) fn configured(mut self, constants: &[u32]) -> Self {
        for (index, &word) in constants.iter().enumerate() {
            self.model.get().configure(index, word);
        }
        self.model.get().settle(&mut self.state);
        Self { is_built_in: true, ..self }
    }

    /// A built-in design does only what it is asked to, and says exactly when it is done.
    pub(super) fn is_built_in(&self) -> bool {
        self.is_built_in
    }

    #[inline]
    pub fn now(&self) -> Time {
        self.now
    }

    pub fn schedule(&self) -> &Schedule {
        &self.schedule
    }

    #[inline]
    pub fn inputs(&self) -> Inputs {
        self.state.inputs
    }

    #[inline]
    pub fn outputs(&self) -> &Outputs {
        &self.state.outputs
    }

    #[inline]
    pub fn response(&self) -> u64 {
        self.state.outputs.response
    }

    #[inline]
    pub fn status(&self) -> Status {
        self.state.status
    }

    /// Where and why the design ended.
    pub fn last_words(&self) -> String {
        let words = self.model.last_words();
        // Verilator gives the top module as the place of this, which is of no help.
        match words.contains("did not converge") {
            true => "the design's logic never settles: look for a combinational loop".to_owned(),
            false => words,
        }
    }

    /// Changes the inputs. A clock edge of this instant has passed, so it does not see them.
    #[inline]
    pub fn set_inputs(&mut self, inputs: Inputs) {
        if inputs != self.state.inputs {
            self.state.inputs = inputs;
            self.model.get().settle(&mut self.state);
        }
    }

    /// Runs toward `until`, the edges of that instant included. It stops early when an output
    /// changes, and every few milliseconds of work.
    #[inline]
    pub fn advance(&mut self, until: Time) {
        let until = until.min(self.next_control);
        if self.response() & IDLE != 0 {
            self.skip(until);
        }
        let span = (until - self.now).clamp(Time::ZERO, self.longest_call);
        let passed = self.model.get().advance(&mut self.state, span.as_ps() as u64);
        self.now += Time::from_ps(passed.into());
        if self.now == self.next_control {
            self.apply_controls();
        }
    }

    #[cold]
    fn apply_controls(&mut self) {
        let controls = &self.schedule.controls;
        while let Some(&(_, word)) = controls.get(self.applied).filter(|(at, _)| *at <= self.now) {
            self.state.inputs.controls = word;
            self.applied += 1;
        }
        self.next_control = controls.get(self.applied).map_or(Time::NEVER, |&(at, _)| at);
        self.model.get().settle(&mut self.state);
    }

    /// Passes over cycles in which the design has said that it will do nothing.
    #[cold]
    fn skip(&mut self, until: Time) {
        // One is left to run, so that rounding cannot carry the time past `until`.
        let cycles = self.schedule.clocks[0].cycles_within(until - self.now).saturating_sub(1);
        // Whatever is beyond this is left for the next call.
        self.now += self.state.clocks[0].pass(u64::try_from(cycles).unwrap_or(u64::MAX));
    }
}

impl Clock {
    fn new(frequency: Frequency) -> Self {
        let modulus = 2 * frequency.as_hz();
        let (whole, fraction) = (PS_PER_SECOND / modulus, PS_PER_SECOND % modulus);
        Self { until_edge: whole, whole, fraction, modulus, carried: fraction }
    }

    /// Moves the next edge on by whole cycles, and says how far.
    fn pass(&mut self, cycles: u64) -> Time {
        let exact = 2 * u128::from(cycles) * u128::from(PS_PER_SECOND) + u128::from(self.carried);
        self.carried = (exact % u128::from(self.modulus)) as u64;
        Time::from_ps((exact / u128::from(self.modulus)) as i128)
    }
}
