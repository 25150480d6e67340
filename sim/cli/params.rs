//! `lcdsim params`.

use lcdsim_bfm::setup::Setup;

use super::Status;
use super::chip_args::ChipArgs;
use crate::rtl::{BusyWait, DriverConfig, Listing, ReceiverConfig};
use crate::{Error, Frequency, Result, Time, output};

#[derive(clap::Args)]
pub struct Args {
    /// The FPGA's clock [default with --receiver: the slowest that works]
    #[arg(long, value_name = "FREQUENCY", required_unless_present = "receiver")]
    clock: Option<Frequency>,
    /// Write the receiver's constants, and not the driver's
    #[arg(long)]
    receiver: bool,
    /// Poll the busy flag, and do not wait for a fixed time
    #[arg(long, conflicts_with = "receiver")]
    poll: bool,
    /// Leave at least this much slack on every rule, for the delays of pads and tracks
    #[arg(long, value_name = "TIME")]
    margin: Option<Time>,
    /// Write a SystemVerilog package of this name, and not a header
    #[arg(long, value_name = "NAME", value_parser = identifier)]
    #[arg(num_args = 0..=1, default_missing_value = "lcd_params_pkg")]
    package: Option<String>,
    /// What each constant's name starts with [default: LCD, or LCD_RX with --receiver]
    #[arg(long, value_name = "NAME", value_parser = identifier)]
    prefix: Option<String>,
    /// Print one JSON object, and not Verilog
    #[arg(long, conflicts_with_all = ["package", "prefix"])]
    json: bool,
    #[command(flatten)]
    chip: ChipArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let mut options = self.chip.options();
        options.margin = self.margin;
        let setup = Setup::new(&options)?;
        let (listing, prefix) = match self.clock {
            Some(clock) if !self.receiver => (self.driver(&setup, clock)?, "LCD"),
            clock => (receiver(&setup, clock)?, "LCD_RX"),
        };
        let prefix = self.prefix.as_deref().unwrap_or(prefix);
        output::print(&match &self.package {
            _ if self.json => listing.json(),
            Some(name) => listing.package(name, prefix),
            None => listing.header(prefix),
        })?;
        Ok(Status::Passed)
    }

    fn driver(&self, setup: &Setup, clock: Frequency) -> Result<Listing> {
        if self.poll && !DriverConfig::can_poll(setup) {
            let (title, bus) = (setup.part.title(), setup.bus.name);
            return Err(Error::new(format!("the {title} has no busy flag to poll on `{bus}`"))
                .help("leave out `--poll`"));
        }
        let wait = if self.poll { BusyWait::Poll } else { BusyWait::Timed };
        Ok(Listing::driver(setup, clock, &DriverConfig::new(setup, clock, wait)?))
    }
}

fn receiver(setup: &Setup, clock: Option<Frequency>) -> Result<Listing> {
    let clock = clock.map_or_else(|| ReceiverConfig::slowest_clock(setup), Ok)?;
    Listing::receiver(setup, clock, &ReceiverConfig::new(setup, clock)?)
}

fn identifier(text: &str) -> Result<String, &'static str> {
    let starts_well = text.starts_with(|first: char| !first.is_ascii_digit());
    if starts_well && text.chars().all(|c| c.is_ascii_alphanumeric() || c == '_') {
        return Ok(text.to_owned());
    }
    Err("expected a Verilog name: letters, digits and _, with no digit first")
}
