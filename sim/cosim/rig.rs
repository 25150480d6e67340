//! A design wired to a live chip.

use lcdsim_bfm::bench::Bench;
use lcdsim_bfm::concerns::DESIGN_STOPPED;
use lcdsim_bfm::judge::Judge;
use lcdsim_bfm::observer::Observer;
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;

use super::halt::{Halt, flag_failure, flag_interruption};
use super::linger::Linger;
use super::{Inputs, Simulation, Status, Wires};
use crate::{Report, Result, Time};

/// How often a design and the chip may answer each other within one instant.
const MOST_EXCHANGES: usize = 16;

pub struct Rig<'o> {
    simulation: Simulation,
    bench: Bench<'o>,
    /// What the chip has last been shown. None until the design's reset ends.
    shown: Option<Wires>,
    /// When the chip next changes a wire, or when the design's reset ends.
    next_change: Time,
    /// Whether a user's design held `res_n` low during its own reset.
    held_res_n: bool,
    linger: Option<Linger>,
}

impl<'o> Rig<'o> {
    pub fn new(
        simulation: Simulation,
        setup: &Setup,
        observer: Option<&'o mut dyn Observer>,
    ) -> Result<Self> {
        let mut bench = Bench::new(setup, observer)?;
        if !simulation.is_built_in() {
            bench.feed_outputs();
        }
        let next_change = simulation.schedule().awake;
        let linger = simulation.schedule().linger.map(Linger::new);
        let mut rig =
            Self { simulation, bench, shown: None, next_change, held_res_n: false, linger };
        rig.exchange();
        Ok(rig)
    }

    /// Runs toward `until`, and stops early when anything changes.
    #[inline]
    pub fn step(&mut self, until: Time) {
        self.simulation.advance(until.min(self.next_change));
        self.exchange();
    }

    #[inline]
    pub fn now(&self) -> Time {
        self.simulation.now()
    }

    #[inline]
    pub fn status(&self) -> Status {
        self.simulation.status()
    }

    #[inline]
    pub fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    #[inline]
    pub fn judge(&mut self) -> &mut Judge<'o> {
        self.bench.judge()
    }

    /// Changes the design's inputs, and shows the chip what that does to the pins.
    #[inline]
    pub fn set_inputs(&mut self, inputs: Inputs) {
        self.simulation.set_inputs(inputs);
        self.exchange();
    }

    /// Sets a pin that the board drives.
    pub fn stimulate(&mut self, pin: Pin, value: u32) {
        self.bench.stimulate(self.now(), pin, value);
        self.next_change = self.now();
        self.exchange();
    }

    /// Records that the user has stopped the run.
    pub fn interrupt(&mut self) {
        flag_interruption(self.now(), self.bench.judge().log());
    }

    pub(super) fn record(&mut self, halt: Halt) -> Result<()> {
        halt.record(&self.simulation, self.bench.judge().log())
    }

    pub fn finish(mut self, name: &str) -> Report {
        flag_failure(&self.simulation, self.bench.judge().log());
        let mut report = self.bench.finish(name, self.simulation.now());
        report.clock = self.simulation.schedule().clocks.first().copied();
        let pulse = report.rule(Rule::ResetPulse.id());
        if self.held_res_n && pulse.is_some_and(|it| it.checked == 0 || it.violations > 0) {
            report.notes.push(format!(
                "res_n is low during the design's own reset, so the board has to make that long \
                 enough for reset_pulse; here it lasts {}, and --reset-for changes that",
                self.simulation.schedule().awake
            ));
        }
        report
    }

    /// Watches the design during its reset, and says whether that is over.
    #[cold]
    fn wakes(&mut self, driven: Wires) -> bool {
        let now = self.now();
        if now < self.next_change {
            self.held_res_n = !self.simulation.is_built_in()
                && self.bench.judge().log().setup().bus.has(Pin::ResN)
                && driven.pins().is_low(Pin::ResN);
            return false;
        }
        if self.held_res_n {
            // A reset that is passed on through a register ends one clock later.
            let clock = self.simulation.schedule().clocks.first();
            let lag = clock.map(|clock| clock.duration_of(1)).unwrap_or_default();
            self.bench.judge().follow_host_reset(now + lag);
        }
        true
    }

    /// What the design is fed at `now`. A user's gets an answer 1 ps ahead of the wires, so that a
    /// clock edge at exactly the access time sees it.
    #[inline]
    fn wires(&mut self, now: Time) -> Pins {
        let wires = self.bench.wires(now);
        self.next_change = self.bench.next_change();
        let coming = self.bench.coming_answer().filter(|_| !self.simulation.is_built_in());
        let Some((at, answer)) = coming else { return wires };
        if now < at - Time::TICK {
            self.next_change = self.next_change.min(at - Time::TICK);
            return wires;
        }
        wires.merged(!answer.floating, answer)
    }

    /// Shows each side what the other drives, until neither has anything new.
    #[inline]
    fn exchange(&mut self) {
        let now = self.now();
        for _ in 0..MOST_EXCHANGES {
            let driven = self.simulation.outputs().lcd;
            let is_settled = match self.shown {
                Some(shown) => now < self.next_change && shown == driven,
                None => !self.wakes(driven),
            };
            if is_settled {
                return;
            }
            if self.shown.replace(driven) != Some(driven) {
                self.bench.drive(now, driven.pins());
            }
            let mut lcd = Wires::arriving(self.wires(now), driven);
            if let Some(linger) = &mut self.linger {
                let until = linger.apply(now, self.bench.is_answering(), &mut lcd, driven.driven);
                self.next_change = self.next_change.min(until);
            }
            self.simulation.set_inputs(Inputs { lcd, ..self.simulation.inputs() });
        }
        self.bench.judge().log().flag_alone(DESIGN_STOPPED, now, || {
            "the pins never settle: a loop of logic runs through them".to_owned()
        });
    }
}
