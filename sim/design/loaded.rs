//! A bench whose design is compiled, ready for any number of runs.

use std::path::Path;

use lcdsim_bfm::list;
use lcdsim_bfm::observer::Observer;
use lcdsim_bfm::setup::Setup;

use super::alone::{self, Ending};
use super::analysis;
use super::args::Plan;
use super::build::Elaborated;
use super::goal::Goal;
use super::library::Library;
use super::signals::WithSignals;
use super::sources::Sources;
use super::wiring::{Duty, Wiring, clocks};
use super::{testbench, wrapper};
use crate::cosim::{self, Schedule, Simulation, Wires, host_at_rest};
use crate::suite::Context;
use crate::{Error, Frequency, Report, Result, Time, Vector};

/// Stands for the clock of a design that has no clock input.
const NOMINAL_CLOCK: Frequency = Frequency::from_hz(50_000_000);
const DEFAULT_SEED: u64 = 1;

pub struct Loaded {
    pub(super) plan: Plan,
    pub(super) wiring: Wiring,
    pub(super) library: Library,
    /// The chip that the design drives, or that a receiver stands in for.
    pub(super) setup: Setup,
    pub(super) goal: Option<Goal>,
    elaborated: Elaborated,
    /// The host's pins at rest, if the design has any.
    host: Wires,
}

impl Loaded {
    /// Compiles the design for the bus of `vector`, or for that of the plan if it runs by itself.
    pub fn new(plan: &Plan, vector: Option<&Vector>) -> Result<Self> {
        let duty = duty(plan, vector.is_some())?;
        let goal = Goal::new(&plan.run)?;
        let elaborated = Elaborated::new(Sources::gather(plan)?)?;
        let (setup, wiring, library) = if elaborated.is_testbench() {
            testbench::load(&elaborated, plan, duty)?
        } else {
            let setup = match (duty, vector) {
                (Duty::Bridge, Some(vector)) => downstream(plan, vector.setup())?,
                (_, Some(vector)) => vector.setup().clone(),
                (_, None) => Setup::new(&plan.options)?,
            };
            let wiring = wire(&elaborated, plan, duty, &setup, vector)?;
            let wrapper = wrapper::write(&wiring, &elaborated.sources().params);
            (setup, wiring, elaborated.compile(Some(&wrapper), plan.design.signals)?)
        };
        let host = vector.filter(|_| wiring.host.is_some()).map(host_at_rest).unwrap_or_default();
        Ok(Self { plan: plan.clone(), wiring, library, setup, goal, elaborated, host })
    }

    /// Runs the design with `vector`, which is for the bus that it was loaded for, or by itself.
    pub fn run(&self, vector: Option<&Vector>, context: Context) -> Result<Report> {
        let Context { observer, progress } = context;
        let (mut report, active) = match observer {
            Some(observer) if self.plan.design.signals => {
                let mut observer = WithSignals::new(observer, &self.library, self.signal_scope())?;
                let trace = observer.path();
                let context =
                    Context { observer: Some(&mut observer as &mut dyn Observer), progress };
                self.first_run(Some(&trace), vector, context)?
            }
            observer => self.first_run(None, vector, Context { observer, progress })?,
        };
        self.check_files()?;
        self.describe(&mut report);
        if matches!(self.wiring.duty, Duty::Alone | Duty::Driver) {
            analysis::complete(self, vector, active, &mut report, &|| progress(1, Some(1)))?;
        }
        Ok(report)
    }

    /// Gives the report, and how long the design was active.
    fn first_run(
        &self,
        trace: Option<&Path>,
        vector: Option<&Vector>,
        context: Context,
    ) -> Result<(Report, Time)> {
        let design = Instance { trace, muted: false, ..self.instance(self.clock()) };
        let (run, abilities) = (&self.plan.run, self.wiring.abilities());
        let Some(vector) = vector else {
            return alone::run(&design, &self.setup, &Ending::of(self), context);
        };
        let searches = !self.plan.design.no_clock_search;
        let options = run.pace.options(run.seed.unwrap_or(DEFAULT_SEED), searches);
        let report = match self.wiring.duty {
            Duty::Alone | Duty::Driver => {
                cosim::drive(&design, abilities, vector, run.limit, context)
            }
            Duty::Receiver => cosim::receive(&design, abilities, vector, &options, context),
            Duty::Bridge => cosim::bridge(&design, vector, &self.setup, &options, context),
        }?;
        let active = report.simulated;
        Ok((report, active))
    }

    pub(super) fn is_testbench(&self) -> bool {
        self.elaborated.is_testbench()
    }

    pub(super) fn has_clock(&self) -> bool {
        !self.wiring.clocks.is_empty()
    }

    pub(super) fn clock(&self) -> Frequency {
        self.wiring.clocks.first().copied().unwrap_or(NOMINAL_CLOCK)
    }

    /// The design with its main clock at `clock`, for a re-run.
    pub(super) fn instance(&self, clock: Frequency) -> Instance<'_> {
        Instance { loaded: self, clock, trace: None, muted: true, linger: None }
    }

    fn signal_scope(&self) -> Vec<String> {
        if self.elaborated.is_testbench() {
            return vec![self.elaborated.module().name.clone()];
        }
        wrapper::SCOPES.map(str::to_owned).into()
    }

    /// Verilator goes on with an empty memory, which could pass for a working design.
    fn check_files(&self) -> Result<()> {
        let Some(missing) = self.library.remarks("missing").into_iter().next() else {
            return Ok(());
        };
        let folders = list(self.elaborated.sources().folders.iter().map(|it| it.display()));
        Err(Error::new(format!("the design reads `{missing}`, which cannot be found"))
            .help(format!("give its folder with -I; it was looked for in: {folders}")))
    }

    fn describe(&self, report: &mut Report) {
        let Wiring { lcd, host, notes, clocks, .. } = &self.wiring;
        report.name =
            self.plan.name.clone().unwrap_or_else(|| self.elaborated.module().name.clone());
        report.clock = clocks.first().copied();
        report.pins =
            lcd.as_ref().or(host.as_ref()).map(|side| side.names.clone()).unwrap_or_default();
        if let Some((upstream, host)) = report.extras.upstream.as_mut().zip(host.as_ref()) {
            upstream.pins = host.names.clone();
        }
        report.notes.extend(notes.iter().cloned());
        for finding in &mut report.findings {
            let examples = finding.examples.iter_mut().map(|example| &mut example.message);
            for message in examples.chain([&mut finding.message]) {
                *message = self.elaborated.translate(message);
            }
        }
    }
}

/// A loaded design at one clock.
pub(super) struct Instance<'a> {
    loaded: &'a Loaded,
    clock: Frequency,
    trace: Option<&'a Path>,
    /// Only the run that is reported prints and writes files.
    muted: bool,
    pub linger: Option<Time>,
}

impl cosim::Design for Instance<'_> {
    fn clock(&self) -> Frequency {
        self.clock
    }

    fn start(&self, clock: Frequency) -> Result<Simulation> {
        let Loaded { library, wiring, elaborated, host, .. } = self.loaded;
        library.begin(elaborated.sources(), self.trace, self.muted)?;
        let schedule = Schedule { host: *host, linger: self.linger, ..wiring.schedule(clock) };
        let simulation = Simulation::new(&library.factory, schedule)?;
        self.loaded.check_files().map(|()| simulation)
    }

    fn rehearse(&self, clock: Frequency) -> Result<Simulation> {
        self.loaded.instance(clock).start(clock)
    }
}

fn duty(plan: &Plan, has_vector: bool) -> Result<Duty> {
    let run = &plan.run;
    let has_host = run.host_chip.is_some() || run.host_bus.is_some() || !run.host_pins.is_empty();
    let has_goal = run.until.is_some() || run.until_screen.is_some();
    let problem = match (run.receiver, run.bridge, has_vector) {
        (true, true, _) => "a design is a --receiver or a --bridge, and not both",
        (_, false, _) if has_host => "--host-chip, --host-bus and --host-pin need --bridge",
        (_, _, true) if has_goal => {
            "a run with a vector ends with it: use `expect` there, not --until"
        }
        (false, false, false) => return Ok(Duty::Alone),
        (false, false, true) => return Ok(Duty::Driver),
        (_, _, false) => "a receiver or a bridge needs a --vector to receive",
        _ if run.limit.is_some() => "a receiver or a bridge runs until its vector ends: drop --for",
        (true, _, true) => return Ok(Duty::Receiver),
        (_, true, true) => return Ok(Duty::Bridge),
    };
    Err(Error::new(problem))
}

/// The chip that a bridge drives. It is the one that the bridge stands in for, unless one is named.
fn downstream(plan: &Plan, upstream: &Setup) -> Result<Setup> {
    let mut options = plan.options.clone();
    let name = options.chip.get_or_insert_with(|| upstream.part.name.to_owned());
    if name.eq_ignore_ascii_case(upstream.part.name) {
        options.vdd = options.vdd.or(upstream.vdd);
        options.osc = options.osc.or(Some(upstream.osc));
    }
    options.size = options.size.or(upstream.size);
    Setup::new(&options)
}

fn wire(
    design: &Elaborated,
    plan: &Plan,
    duty: Duty,
    setup: &Setup,
    vector: Option<&Vector>,
) -> Result<Wiring> {
    let module = design.module();
    if module.ports.is_empty() {
        return Err(Error::new(format!("`{}` has no ports, and holds no chip", module.name)).help(
            "choose the design with --top, or put a chip module such as lcdsim_hd44780 into \
             the testbench",
        ));
    }
    let lcd = (duty != Duty::Receiver).then_some(setup.bus);
    let receives = matches!(duty, Duty::Receiver | Duty::Bridge);
    let host = vector.filter(|_| receives).map(|vector| vector.setup().bus);
    let makes_its_own = design.makes_clocks() && clocks::likely_clocks(module).is_empty();
    if plan.design.clocks.is_empty() && !(makes_its_own && duty == Duty::Alone) {
        return Err(module.with_ports(clocks::no_clock(module)));
    }
    Wiring::new(module, plan, duty, lcd, host).map_err(|error| module.with_ports(error))
}
