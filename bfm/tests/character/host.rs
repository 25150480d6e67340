//! A host that keeps the bus timing but waits only as long as it is told, which the BFM never does.

use lcdsim_bfm::chip::Condition;
use lcdsim_bfm::judge::{Judge, Source};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::transfer::{Answer, Kind};
use lcdsim_bfm::{Options, Report, Time};

pub struct Host {
    judge: Judge<'static>,
    pins: Pins,
    now: Time,
    four_bit: bool,
}

pub fn setup(chip: &str, bus: &str) -> Setup {
    Setup::new(&Options::new(chip, bus)).unwrap()
}

impl Host {
    pub fn new(setup: &Setup) -> Self {
        Self::with_source(setup, Source::Live)
    }

    pub fn with_source(setup: &Setup, source: Source) -> Self {
        let pins = setup.bus.tied().with(Pin::E, 0).with(Pin::Rs, 0).with(Pin::Db, 0);
        let mut judge = Judge::new(setup, source, None).unwrap();
        judge.observe(Time::ZERO, pins);
        Self { judge, pins, now: Time::from_ms(50), four_bit: setup.bus.is_four_bit() }
    }

    /// Three microseconds, of which the last ends with the fall of E.
    pub fn strobe(&mut self, rs: u32, rw: u32, value: u8) -> &mut Self {
        let set_up = self.pins.with(Pin::Rs, rs).with(Pin::Rw, rw).with(Pin::Db, value.into());
        for pins in [set_up, set_up.with(Pin::E, 1), set_up] {
            self.now += Time::from_us(1);
            self.judge.observe(self.now, pins);
        }
        self
    }

    /// Sets some pins `ns` after the last change.
    pub fn set(&mut self, ns: i64, pins: &[(Pin, u32)]) -> &mut Self {
        self.pins = pins.iter().fold(self.pins, |pins, &(pin, value)| pins.with(pin, value));
        self.now += Time::from_ns(ns);
        self.judge.observe(self.now, self.pins);
        self
    }

    pub fn wait_us(&mut self, us: i64) -> &mut Self {
        self.now += Time::from_us(us);
        self
    }

    /// Lone command nibbles, each with a wait that is enough for any instruction.
    pub fn slow_nibbles(&mut self, nibbles: &[u8]) -> &mut Self {
        nibbles.iter().fold(self, |host, &nibble| host.strobe(0, 0, nibble).wait_us(5000))
    }

    pub fn command(&mut self, value: u8) -> &mut Self {
        self.byte(0, value)
    }

    pub fn data(&mut self, value: u8) -> &mut Self {
        self.byte(1, value)
    }

    fn byte(&mut self, rs: u32, value: u8) -> &mut Self {
        if self.four_bit {
            self.strobe(rs, 0, value >> 4).strobe(rs, 0, value & 0x0F)
        } else {
            self.strobe(rs, 0, value)
        }
    }

    /// What the chip would answer now.
    pub fn answer(&mut self, kind: Kind, condition: Condition) -> Answer {
        self.judge.chip().answer(self.now, kind, condition)
    }

    pub fn finish(self) -> Report {
        self.judge.finish("host", self.now + Time::from_ms(5))
    }
}
