//! `lcdsim random`

use std::path::PathBuf;

use lcdsim_bfm::{chips, setup};

use super::Status;
use super::chip_args::JudgeArgs;
use crate::design::{self, DesignArgs, Loaded};
use crate::random::{self, Traffic};
use crate::suite::{self, Context, Job, OutputArgs};
use crate::{Error, Frequency, Options, Report, Result, Vector, cosim, output};

const BUILT_IN_CLOCK: Frequency = Frequency::from_hz(50_000_000);

#[derive(clap::Args)]
#[command(after_help = "With no source it runs the built-in RTL, on every chip and bus that \
    --chip and --bus leave open. A design needs a handshake, as for `lcdsim sim --vector`.")]
pub struct Args {
    /// The seed of the first vector. Each further one takes the next number
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// How many vectors to play on each bus
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=10_000))]
    count: u32,
    /// How many pieces of traffic follow the start-up
    #[arg(long, value_name = "N", default_value_t = 200)]
    #[arg(value_parser = clap::value_parser!(u32).range(..=100_000))]
    length: u32,
    /// Leave out the pieces that read, for a design that only writes
    #[arg(long)]
    write_only: bool,
    /// Where to save the shrunk vector of a failure [default: the folder of --out, or this one]
    #[arg(long, value_name = "DIR")]
    save: Option<PathBuf>,
    /// Print the first vector, and play nothing
    #[arg(long, requires = "chip")]
    print: bool,
    /// The design takes the chip's place
    #[arg(long)]
    receiver: bool,
    #[command(flatten)]
    design: DesignArgs,
    #[command(flatten)]
    judge: JudgeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

/// One seed on one bus.
struct Trial {
    plan: design::Plan,
    seed: u64,
    length: usize,
    write_only: bool,
    save: PathBuf,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let mut trials = Vec::new();
        for options in self.targets()? {
            let seeds = (0..self.count).map(|index| self.seed.wrapping_add(index.into()));
            trials.extend(seeds.map(|seed| self.trial(&options, seed)));
        }
        if let Some(first) = trials.first().filter(|_| self.print) {
            output::print(&first.traffic()?.text())?;
            return Ok(Status::Passed);
        }
        suite::execute(trials.into_iter().map(Trial::into_job).collect(), &self.output)
    }

    /// The options of each chip and bus to play on.
    fn targets(&self) -> Result<Vec<Options>> {
        let given = self.judge.options();
        let is_built_in = is_built_in(&self.design);
        let parts = match &given.chip {
            None if is_built_in => chips::all().collect(),
            name => vec![setup::find_part(name.as_deref())?],
        };
        let mut targets = Vec::new();
        for part in &parts {
            let buses = match setup::find_bus(part, given.bus.as_deref()) {
                Ok(_) if given.bus.is_none() && is_built_in => part.buses,
                Ok(bus) => std::slice::from_ref(bus),
                Err(error) if parts.len() == 1 => return Err(error),
                Err(_) => &[],
            };
            targets.extend(
                buses.iter().map(|bus| Options::new(part.name, bus.name).or(given.clone())),
            );
        }
        if targets.is_empty() {
            return Err(Error::new("no chip has that bus").help("`lcdsim chips` lists the buses"));
        }
        Ok(targets)
    }

    fn trial(&self, options: &Options, seed: u64) -> Trial {
        let mut plan = design::Plan { design: self.design.clone(), ..design::Plan::default() };
        (plan.options, plan.run.receiver) = (options.clone(), self.receiver);
        // Shrinking re-runs the design many times, and each search would multiply that.
        plan.design.no_clock_search = true;
        let save = self.save.clone().or(self.output.out.clone()).unwrap_or(".".into());
        Trial { plan, seed, length: self.length as usize, write_only: self.write_only, save }
    }
}

fn is_built_in(design: &DesignArgs) -> bool {
    design.sources.is_empty() && design.file_lists.is_empty()
}

impl Trial {
    fn traffic(&self) -> Result<Traffic> {
        let traffic = Traffic::new(&self.plan.options, self.seed, self.length)?;
        Ok(if self.write_only { traffic.without_reads() } else { traffic })
    }

    fn into_job(self) -> Job {
        let Options { chip, bus, .. } = self.plan.options.clone();
        let name = random::name(&chip.unwrap_or_default(), &bus.unwrap_or_default(), self.seed);
        let source = PathBuf::from(format!("{name}.lcd"));
        let run = move |context: Context| {
            let mut report = self.run(context)?;
            report.name = name;
            Ok(report)
        };
        Job { source, variant: Vec::new(), run: Box::new(run) }
    }

    /// The run that is reported, and that leaves files, is the shrunk one if there is a failure.
    fn run(&self, context: Context) -> Result<Report> {
        let mut traffic = self.traffic()?;
        let vector = traffic.vector()?;
        let loaded = match is_built_in(&self.plan.design) {
            true => None,
            false => Some(Loaded::new(&self.plan, Some(&vector))?),
        };
        let play = |vector: &Vector, context: Context| match &loaded {
            Some(loaded) => loaded.run(Some(vector), context),
            None => self.built_in().run(vector, context),
        };
        let progress = context.progress;
        let rehearse = |vector: &Vector| play(vector, Context { observer: None, progress });

        let first = rehearse(&vector)?;
        if first.passed() || crate::interrupt::requested() {
            return if context.observer.is_some() { play(&vector, context) } else { Ok(first) };
        }
        let lines = traffic.text().lines().count();
        traffic.shrink(&first, rehearse);
        let path = traffic.save(&self.save)?;
        let mut report = play(&Vector::load(&path, &self.plan.options)?, context)?;
        let (left, path) = (traffic.text().lines().count(), path.display());
        report.notes.push(format!("the failure was shrunk from {lines} lines to {left}: {path}"));
        Ok(report)
    }

    fn built_in(&self) -> cosim::Plan {
        let clock = self.plan.design.clocks.first().map_or(BUILT_IN_CLOCK, |clock| clock.frequency);
        let mut plan = cosim::Plan::driver(clock);
        if self.plan.run.receiver {
            plan.shape = cosim::Shape::Receiver(self.plan.run.pace.options(self.seed, false));
        }
        plan
    }
}
