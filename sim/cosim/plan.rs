//! A run of a vector through the built-in RTL.

use lcdsim_bfm::setup::{self, Setup};

use super::{BuiltIn, FrontEnd, Handshake, ReceiverOptions};
use crate::rtl::{BusyWait, DriverConfig, ReceiverConfig};
use crate::suite::Context;
use crate::{Frequency, Report, Result, Vector};

/// Which of the built-in designs is run.
#[derive(Clone, Debug)]
pub enum Shape {
    Driver(FrontEnd),
    Receiver(ReceiverOptions),
    /// From the vector's bus to the one with this name.
    Bridge(String, ReceiverOptions),
}

#[derive(Clone, Debug)]
pub struct Plan {
    pub shape: Shape,
    pub clock: Frequency,
    pub wait: BusyWait,
    /// Whether to pass over the clocks in which the RTL is provably idle.
    pub skips: bool,
}

impl Plan {
    /// The driver behind its own port, with timed waits.
    pub fn driver(clock: Frequency) -> Self {
        Self { shape: Shape::Driver(FrontEnd::Stream), clock, wait: BusyWait::Timed, skips: true }
    }

    pub fn run(&self, vector: &Vector, context: Context) -> Result<Report> {
        match &self.shape {
            Shape::Driver(front_end) => self.drive(*front_end, vector, context),
            Shape::Receiver(options) => self.receive(options, vector, context),
            Shape::Bridge(bus, options) => self.bridge(bus, options, vector, context),
        }
    }

    fn drive(&self, front_end: FrontEnd, vector: &Vector, context: Context) -> Result<Report> {
        let setup = vector.setup();
        let config = DriverConfig::new(setup, self.clock, self.wait)?;
        let design =
            BuiltIn::driver(setup.bus, &config, self.clock, front_end).skipping(self.skips);
        let mut report = super::drive(&design, Handshake::COMPLETE, vector, None, context)?;
        report.notes.extend(self.cannot_poll(setup));
        Ok(report)
    }

    fn receive(
        &self,
        options: &ReceiverOptions,
        vector: &Vector,
        context: Context,
    ) -> Result<Report> {
        let setup = vector.setup();
        let config = ReceiverConfig::new(setup, self.clock)?;
        let design = BuiltIn::receiver(setup.bus, &config, self.clock).skipping(self.skips);
        let mut report = super::receive(&design, Handshake::COMPLETE, vector, options, context)?;
        // This one holds for every legal host, which no search can show.
        report.extras.min_clock = Some(Some(ReceiverConfig::slowest_clock(setup)?));
        Ok(report)
    }

    fn bridge(
        &self,
        bus: &str,
        options: &ReceiverOptions,
        vector: &Vector,
        context: Context,
    ) -> Result<Report> {
        let host = vector.setup();
        let mut chip = host.clone();
        chip.bus = setup::find_bus(host.part, Some(bus))?;
        chip.limits = host.table.limits(chip.bus.name, host.vdd, host.osc);
        let config = DriverConfig::new(&chip, self.clock, self.wait)?;
        let design = BuiltIn::bridge(host, &chip, &config, self.clock)?.skipping(self.skips);
        let mut report = super::bridge(&design, vector, &chip, options, context)?;
        report.notes.extend(self.cannot_poll(&chip));
        if report.extras.upstream.as_ref().is_some_and(|upstream| upstream.reads > 0) {
            let note = "the built-in bridge keeps no copy of the chip, and answers reads with 0";
            report.notes.push(note.to_owned());
        }
        Ok(report)
    }

    fn cannot_poll(&self, setup: &Setup) -> Option<String> {
        (self.wait == BusyWait::Poll && !DriverConfig::can_poll(setup))
            .then(|| "there is no busy flag to poll on this bus, so the waits are timed".to_owned())
    }
}
