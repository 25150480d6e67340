//! Ways to watch a run, and to drive a model where a vector cannot.

use lcdsim_bfm::chip::{Chip, Condition};
use lcdsim_bfm::generate::{self, Pace};
use lcdsim_bfm::log::Log;
use lcdsim_bfm::observer::{Observer, TransferEvent};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::transfer::{Answer, Kind, Transfer};
use lcdsim_bfm::{Options, Time, Vector};

#[derive(Default)]
pub struct Recording {
    pins: Vec<(Time, Pins)>,
    pub transfers: Vec<Transfer>,
    pub meanings: Vec<String>,
    pub addresses: Vec<u16>,
}

impl Observer for Recording {
    fn pins(&mut self, at: Time, pins: Pins) {
        self.pins.pop_if(|(last, _)| *last == at);
        self.pins.push((at, pins));
    }

    fn transfer(&mut self, event: &TransferEvent, chip: &mut dyn Chip) {
        self.transfers.push(event.transfer);
        self.meanings.push(event.meaning.clone());
        self.addresses.push(chip.address());
    }
}

impl Recording {
    #[track_caller]
    pub fn of(text: &str) -> Self {
        let (vector, mut recording) = (parse(text).unwrap(), Self::default());
        generate::play(&vector, Pace::Fastest, Some(&mut recording), &|_| true).unwrap();
        recording
    }

    /// When one bit of a pin went from 0 to 1 or back.
    pub fn edges(&self, pin: Pin, bit: u32) -> Vec<Time> {
        let is_edge = |pair: &&[(Time, Pins)]| {
            matches!([0, 1].map(|i| pair[i].1.symbol(pin, bit)), ['0', '1'] | ['1', '0'])
        };
        self.pins.windows(2).filter(is_edge).map(|pair| pair[1].0).collect()
    }

    pub fn last(&self, pin: Pin, width: u32) -> String {
        self.pins.last().unwrap().1.symbols(pin, width)
    }

    pub fn values(&self) -> Vec<u8> {
        self.transfers.iter().map(|transfer| transfer.value).collect()
    }
}

pub fn parse(text: &str) -> lcdsim_bfm::Result<Vector> {
    Vector::parse("test", text, &Options::default())
}

#[track_caller]
pub fn assert_refused(text: &str, words: &str) {
    let error = parse(text).expect_err("the vector is accepted").to_string();
    assert!(error.contains(words), "{error}");
}

/// Each statement sends its bytes, and is what the chip calls the last of them.
#[track_caller]
pub fn assert_codes(header: &str, table: &[(&str, &[u8])]) {
    for &(statement, bytes) in table {
        let recording = Recording::of(&format!("{header}\n{statement}"));
        assert_eq!(recording.values(), bytes, "{statement}");
        assert_eq!(recording.meanings.last().unwrap(), statement);
    }
}

/// A model with no bus.
pub struct Model {
    pub chip: Box<dyn Chip>,
    pub log: Log,
    pub now: Time,
}

impl Model {
    pub fn new(chip: &str, bus: &str, already_running: bool) -> Self {
        let mut setup = Setup::new(&Options::new(chip, bus)).unwrap();
        setup.already_running = already_running;
        let (chip, log) = ((setup.part.build)(&setup).unwrap(), Log::new(&setup, Time::ZERO));
        Self { chip, log, now: Time::ZERO }
    }

    pub fn send(&mut self, kind: Kind, value: u8, bits: u8) {
        self.chip.execute(Transfer { at: self.now, kind, value, bits }, &mut self.log);
    }

    /// One frame that writes.
    pub fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.send(self.chip.next_kind(), byte, 8));
        self.chip.end_frame(self.now, &mut self.log);
    }

    /// One frame that reads a byte after `bytes`.
    pub fn read(&mut self, bytes: &[u8]) -> Answer {
        bytes.iter().for_each(|&byte| self.send(self.chip.next_kind(), byte, 8));
        let answer = self.chip.answer(self.now, Kind::Read, Condition::Ready);
        self.write(&[answer.value]);
        answer
    }

    pub fn stimulate(&mut self, pins: Pins) {
        self.chip.stimulate(self.now, pins, &mut self.log);
    }

    pub fn fact(&mut self, name: &str) -> String {
        self.chip.state(self.now).into_iter().find(|fact| fact.name == name).unwrap().value
    }

    /// The ids of what has been found so far.
    pub fn found(&self) -> Vec<&'static str> {
        let rules = self.log.setup().limits.iter().map(|limit| limit.rule.id());
        let ids = rules.chain(self.log.setup().concerns().map(|concern| concern.id));
        ids.filter(|id| self.log.finding(id).is_some()).collect()
    }
}
