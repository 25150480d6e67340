//! `lcdsim run`

use std::path::PathBuf;

use super::chip_args::JudgeArgs;
use super::{Status, vectors};
use crate::cosim::{FrontEnd, PaceArgs, Plan, Shape};
use crate::rtl::BusyWait;
use crate::suite::{self, Context, Job, OutputArgs};
use crate::{Error, Frequency, Result, Vector};

const SWEEP: [&str; 4] = ["12MHz", "27MHz", "50MHz", "125MHz"];

#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("receives").args(["receiver", "bridge"]))]
pub struct Args {
    /// Vector files, or folders to search for them
    #[arg(required = true, value_name = "VECTOR|FOLDER")]
    vectors: Vec<PathBuf>,
    /// The FPGA's clock
    #[arg(long, value_name = "FREQUENCY", default_value = "50MHz")]
    clock: Frequency,
    /// Play each vector at every supply range of its chip, at each of these clocks
    /// [default: 12MHz,27MHz,50MHz,125MHz]
    #[arg(long, value_name = "CLOCK,...", value_delimiter = ',', conflicts_with = "clock")]
    #[arg(num_args = 0..=1, default_missing_values = SWEEP)]
    sweep: Option<Vec<Frequency>>,
    /// How the driver waits for a busy chip
    #[arg(long, default_value = "wait", ignore_case = true, conflicts_with = "receiver")]
    busy: Busy,
    /// How the host reaches the driver
    #[arg(long, default_value = "stream", ignore_case = true, conflicts_with = "receives")]
    front_end: FrontEnd,
    /// Put the receiver in the chip's place, and let the BFM drive its pins
    #[arg(long)]
    receiver: bool,
    /// Let the BFM drive the bridge, which drives the chip on this bus
    #[arg(long, value_name = "BUS")]
    bridge: Option<String>,
    #[command(flatten)]
    pace: PaceArgs,
    /// The seed of --pace random
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Simulate the clocks in which the RTL is provably idle too
    #[arg(long)]
    no_skip: bool,
    #[command(flatten)]
    judge: JudgeArgs,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Busy {
    /// For the datasheet's time
    Wait,
    /// Until the busy flag clears, on a chip that has one
    Poll,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let (shape, sweeps) = (self.shape()?, self.sweep.is_some());
        let clocks = self.sweep.clone().unwrap_or(vec![self.clock]);
        let options = self.judge.options();
        let sweeps_supplies = sweeps && options.vdd.is_none();
        let mut jobs = Vec::new();
        for path in vectors::find(&self.vectors)? {
            for (supply, options) in vectors::supplies(&path, options.clone(), sweeps_supplies) {
                for &clock in &clocks {
                    let mut variant = supply.clone();
                    variant.extend(sweeps.then(|| clock.to_string().replace(' ', "")));
                    let plan = self.plan(shape.clone(), clock);
                    let (source, path, options) = (path.clone(), path.clone(), options.clone());
                    let run = Box::new(move |context: Context| {
                        let vector = Vector::load(&path, &options)?;
                        plan.run(&vector, context).map_err(|error| error.in_file(&path))
                    });
                    jobs.push(Job { source, variant, run });
                }
            }
        }
        suite::execute(jobs, &self.output)
    }

    fn shape(&self) -> Result<Shape> {
        let options = self.pace.options(self.seed, false);
        match &self.bridge {
            Some(bus) => Ok(Shape::Bridge(bus.clone(), options)),
            None if self.receiver => Ok(Shape::Receiver(options)),
            None if self.pace.pace.is_none() && self.pace.phases.is_none() => {
                Ok(Shape::Driver(self.front_end))
            }
            None => Err(Error::new("--pace and --phases are for a BFM that drives the RTL's pins")
                .help("add --receiver or --bridge BUS")),
        }
    }

    fn plan(&self, shape: Shape, clock: Frequency) -> Plan {
        let wait = match self.busy {
            Busy::Wait => BusyWait::Timed,
            Busy::Poll => BusyWait::Poll,
        };
        Plan { shape, clock, wait, skips: !self.no_skip }
    }
}
