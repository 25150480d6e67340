//! The designs that are compiled into lcdsim, fitted to a chip, a bus and a clock.

use lcdsim_bfm::bus::{Bus, Direction, Frame};
use lcdsim_bfm::setup::Setup;

use super::{Design, Factory, Schedule, Simulation};
use crate::rtl::{DriverConfig, ReceiverConfig};
use crate::{Frequency, Result};

// Where the wrappers in sim/wrappers expect their constants, in words of 32 bits.
const SKIPS: usize = 0;
const LCD_WIRING: usize = 1;
const HOST_WIRING: usize = 5;
const DRIVER: usize = 8;
const RECEIVER: usize = 32;
const WORDS: usize = 48;

const RESET_CYCLES: u128 = 2;
/// `controls_i` once the reset is over.
const RUNNING: u64 = 1;

/// How the host reaches the driver.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum FrontEnd {
    /// The driver's own valid/ready port
    #[default]
    Stream,
    /// A Wishbone B4 port, as a soft processor would use it
    Wishbone,
}

#[derive(Clone, Debug)]
pub struct BuiltIn {
    factory: Factory,
    clock: Frequency,
    constants: [u32; WORDS],
}

impl BuiltIn {
    pub fn driver(bus: &Bus, config: &DriverConfig, clock: Frequency, port: FrontEnd) -> Self {
        let factory = match port {
            FrontEnd::Stream => Factory::DRIVER,
            FrontEnd::Wishbone => Factory::WISHBONE,
        };
        Self::new(factory, clock).driving(bus, config)
    }

    pub fn receiver(bus: &Bus, config: &ReceiverConfig, clock: Frequency) -> Self {
        Self::new(Factory::RECEIVER, clock).receiving(bus, config)
    }

    pub fn bridge(
        host: &Setup,
        chip: &Setup,
        driver: &DriverConfig,
        clock: Frequency,
    ) -> Result<Self> {
        crate::rtl::check_bridge(host.bus, chip.bus)?;
        let receiver = ReceiverConfig::new(host, clock)?;
        Ok(Self::new(Factory::BRIDGE, clock)
            .receiving(host.bus, &receiver)
            .driving(chip.bus, driver))
    }

    /// Whether to pass over the clocks in which the design is provably idle. It does by default.
    pub fn skipping(self, skips: bool) -> Self {
        self.with(SKIPS, &[skips.into()])
    }

    fn new(factory: Factory, clock: Frequency) -> Self {
        Self { factory, clock, constants: [0; WORDS] }.skipping(true)
    }

    fn driving(self, bus: &Bus, config: &DriverConfig) -> Self {
        let acknowledge = match bus.frame() {
            Some(Frame::Acknowledged { ack, .. }) => bus.mask_of(ack),
            _ => 0,
        };
        let wired = bus.mask(&[Direction::Input, Direction::Bidirectional]);
        let wiring = [wired, bus.mask(&[Direction::Bidirectional]), answer_mask(bus), acknowledge];
        self.with(LCD_WIRING, &wiring.map(|mask| mask as u32)).with(DRIVER, &config.words())
    }

    fn receiving(self, bus: &Bus, config: &ReceiverConfig) -> Self {
        use lcdsim_bfm::pins::Pin::{Cs2, RdN, ResN, Rs1, WrN};
        let absent = [ResN, Cs2, Rs1, RdN, WrN].into_iter().filter(|&pin| !bus.has(pin));
        let wiring = [absent.map(|pin| pin.mask()).sum(), answer_mask(bus)];
        self.with(HOST_WIRING, &wiring.map(|mask| mask as u32)).with(RECEIVER, &config.words())
    }

    fn with(mut self, place: usize, words: &[u32]) -> Self {
        self.constants[place..][..words.len()].copy_from_slice(words);
        self
    }
}

fn answer_mask(bus: &Bus) -> u64 {
    bus.answer_pin().map_or(0, |pin| bus.mask_of(pin))
}

impl Design for BuiltIn {
    fn clock(&self) -> Frequency {
        self.clock
    }

    /// The constants stay those of its own clock. Its pins are safe in reset, and judged there too.
    fn start(&self, clock: Frequency) -> Result<Simulation> {
        let controls = vec![(clock.duration_of(RESET_CYCLES), RUNNING)];
        let schedule = Schedule { clocks: vec![clock], controls, ..Schedule::default() };
        Ok(Simulation::new(&self.factory, schedule)?.configured(&self.constants))
    }
}
