//! Waveforms written edge by edge, so that the judge is tested apart from the generator.

use lcdsim_bfm::bench::Bench;
use lcdsim_bfm::judge::{Judge, Source};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, PowerOn, Report, Time};

pub struct Wires {
    pub options: Options,
    start: Pins,
    changes: Vec<(Time, u64, Pins)>,
    /// How long the waveform goes on after its last change.
    tail: Time,
}

impl Wires {
    /// An idle bus of a chip that was powered and reset some time ago.
    pub fn new(chip: &str, bus: &str, vdd: &str) -> Self {
        let mut options = Options::new(chip, bus);
        options.vdd = Some(vdd.parse().unwrap());
        options.power_on = Some(PowerOn::Unknown);
        let high = [Pin::ResN, Pin::Cs2, Pin::Rs1, Pin::WrN, Pin::RdN, Pin::Sclk];
        let low = Pins::driven(0, !Pin::Sdo.mask());
        let start = high.into_iter().fold(low, |pins, pin| pins.with(pin, 1));
        Self { options, start, changes: Vec::new(), tail: Time::from_ms(2) }
    }

    pub fn starting(mut self, pin: Pin, value: u32) -> Self {
        self.start = self.start.with(pin, value);
        self
    }

    pub fn set(mut self, ns: i64, pin: Pin, value: u32) -> Self {
        self.changes.push((Time::from_ns(ns), pin.mask(), Pins::FLOATING.with(pin, value)));
        self
    }

    pub fn unknown(mut self, ns: i64, pin: Pin) -> Self {
        let levels = Pins::driven(0, u64::MAX).spoiled(u64::MAX);
        self.changes.push((Time::from_ns(ns), pin.mask(), levels));
        self
    }

    pub fn float(mut self, ns: i64, pin: Pin) -> Self {
        self.changes.push((Time::from_ns(ns), pin.mask(), Pins::FLOATING));
        self
    }

    /// Takes `pin` away from its starting level between two times.
    pub fn pulse(self, pin: Pin, from: i64, to: i64) -> Self {
        let rest = self.start.value(pin);
        self.set(from, pin, rest ^ 1).set(to, pin, rest)
    }

    /// Shifts out the low `count` bits of `value`, highest first, one a microsecond. Each bit
    /// changes as the clock falls, and the clock rises half a microsecond later.
    pub fn bits(self, from: i64, value: u32, count: i64) -> Self {
        (0..count).fold(self, |wires, bit| {
            let at = from + bit * 1000;
            wires.pulse(Pin::Sclk, at, at + 500).set(at, Pin::Sdi, value >> (count - 1 - bit) & 1)
        })
    }

    pub fn cut_short(self) -> Self {
        Self { tail: Time::ZERO, ..self }
    }

    fn instants(&self) -> (Vec<(Time, Pins)>, Time) {
        let mut changes = self.changes.clone();
        changes.sort_by_key(|&(at, ..)| at);
        let mut instants = vec![(Time::ZERO, self.start)];
        for (at, mask, levels) in changes {
            let (latest, before) = instants[instants.len() - 1];
            instants.truncate(instants.len() - usize::from(latest == at));
            instants.push((at, before.merged(mask, levels)));
        }
        let end = instants[instants.len() - 1].0 + self.tail;
        (instants, end)
    }

    /// Judges them as a simulator's dump.
    pub fn judged(&self) -> Report {
        self.sampled(0)
    }

    /// Judges them as a capture with this sample period.
    pub fn sampled(&self, period_ns: i64) -> Report {
        let source = Source::Recorded { resolution: Time::from_ns(period_ns) };
        let mut judge = Judge::new(&Setup::new(&self.options).unwrap(), source, None).unwrap();
        let (instants, end) = self.instants();
        instants.into_iter().for_each(|(at, wires)| judge.observe(at, wires));
        judge.finish("wires", end)
    }

    /// Drives them into a live chip, and gives `pin`'s levels at each of `probes` too.
    pub fn live(&self, pin: Pin, width: u32, probes: &[i64]) -> (Report, Vec<(String, u32)>) {
        let mut bench = Bench::new(&Setup::new(&self.options).unwrap(), None).unwrap();
        let (instants, end) = self.instants();
        let (mut instants, mut seen) = (instants.into_iter().peekable(), Vec::new());
        for probe in probes.iter().map(|&ns| Time::from_ns(ns)) {
            while let Some((at, host)) = instants.next_if(|&(at, _)| at <= probe) {
                bench.drive(at, host);
            }
            let wires = bench.wires(probe);
            seen.push((wires.symbols(pin, width), wires.value(pin)));
        }
        instants.for_each(|(at, host)| bench.drive(at, host));
        (bench.finish("wires", end), seen)
    }
}

/// A rule's least slack, in nanoseconds.
#[track_caller]
pub fn slack(report: &Report, rule: &str) -> i128 {
    report.rule(rule).unwrap().worst_slack.expect(rule).as_ps() / 1000
}

/// The ids of the findings that fail a run.
pub fn errors(report: &Report) -> Vec<&'static str> {
    let errors = report.findings.iter().filter(|f| f.severity == lcdsim_bfm::Severity::Error);
    errors.map(|finding| finding.rule).collect()
}
