//! What an observer hears, and what a bench gives to a host that is not the BFM.

use lcdsim_bfm::bench::Bench;
use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::generate::{self, Fault, Pace};
use lcdsim_bfm::observer::{Incident, Observer, TransferEvent};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Report, Severity, Time, Vector};

#[derive(Default)]
struct Heard {
    chip: &'static str,
    pins: Vec<(Time, Pins)>,
    transfers: Vec<TransferEvent>,
    incidents: Vec<Incident>,
    end: Option<Time>,
}

impl Observer for Heard {
    fn begin(&mut self, setup: &Setup) {
        self.chip = setup.part.name;
    }

    fn pins(&mut self, at: Time, pins: Pins) {
        self.pins.push((at, pins));
    }

    fn transfer(&mut self, event: &TransferEvent, _chip: &mut dyn Chip) {
        self.transfers.push(event.clone());
    }

    fn incident(&mut self, incident: &Incident) {
        self.incidents.push(*incident);
    }

    fn end(&mut self, at: Time) {
        self.end = Some(at);
    }
}

fn vector(text: &str) -> Vector {
    Vector::parse("test", text, &Options::default()).unwrap()
}

fn listen(vector: &Vector) -> (Heard, Report) {
    let mut heard = Heard::default();
    let report = generate::play(vector, Pace::Fastest, Some(&mut heard), &|_| true).unwrap();
    (heard, report)
}

/// The levels of one pin, with repeats left out. Of several at one instant, the last holds.
fn levels_of(pins: &[(Time, Pins)], pin: Pin) -> Vec<(Time, char)> {
    let settled = pins.chunk_by(|a, b| a.0 == b.0).map(|instant| instant[instant.len() - 1]);
    let mut levels: Vec<_> = settled.map(|(at, pins)| (at, pins.symbol(pin, 0))).collect();
    levels.dedup_by_key(|(_, level)| *level);
    levels
}

#[test]
fn an_observer_hears_each_transfer_with_its_times_and_meaning() {
    let (heard, report) = listen(&vector("chip ml9041 command 0x01 display on"));
    let clear = &heard.transfers[0];
    let (started, latched) = (Time::from_ms(15), Time::from_ns(15_000_450));
    assert_eq!((clear.started, clear.transfer.at), (started, latched));
    assert_eq!(clear.busy_until, latched + Time::from_us(1520));
    assert_eq!([&clear.meaning, &heard.transfers[1].meaning], ["clear", "display on"]);
    assert_eq!(
        levels_of(&heard.pins, Pin::E)[..3],
        [(Time::ZERO, '0'), (started, '1'), (latched, '0')]
    );
    assert_eq!((heard.chip, heard.end), ("ml9041", Some(report.simulated)));
    assert_eq!((report.instructions["clear"], report.instructions["home"]), (1, 0));
}

#[test]
fn a_serial_access_starts_at_its_first_rising_edge() {
    let (heard, _) = listen(&vector("chip ml9041 bus serial command 0x01"));
    let TransferEvent { started, transfer, .. } = heard.transfers[0];
    assert_eq!((started, transfer.at - started), (Time::from_ms(15), Time::from_ns(15 * 500)));
}

#[test]
fn an_observer_hears_every_occurrence_of_a_finding_and_every_dropped_transfer() {
    let fault: Fault = "busy=30us".parse().unwrap();
    let (heard, report) =
        listen(&vector("chip ml9041 repeat 20 { home }").with_fault(fault).unwrap());
    let busy: Vec<_> = heard.incidents.iter().filter(|incident| incident.id == "busy").collect();
    assert_eq!((busy.len(), busy[0].severity), (10, Severity::Error));
    assert_eq!(busy[0].span.unwrap().slack(), Time::from_us(-30));
    assert_eq!(heard.transfers[1].meaning, "dropped: the chip is busy");

    let finding = report.finding("busy").unwrap();
    let needs = "after `home`; the ML9041 needs 1.52 ms with its oscillator at 270 kHz";
    assert!(finding.message.ends_with(needs), "{}", finding.message);
    assert_eq!(
        finding.examples[0].during.as_deref(),
        Some("command 0x02 (dropped: the chip is busy)")
    );
}

#[test]
fn a_finding_names_the_transfer_that_it_is_about() {
    for (rule, during) in [
        ("data_setup", Some("command 0xB1 (page 1)")),
        ("data_hold", Some("command 0xB1 (page 1)")),
        ("write_gap", Some("command 0xB2 (page 2)")),
        ("reset_pulse", None),
    ] {
        let faulted =
            vector("chip ml9052 reset page 1 page 2 page 3").with_fault(rule.parse().unwrap());
        let (_, report) = listen(&faulted.unwrap());
        assert_eq!(report.findings[0].examples[0].during.as_deref(), during, "{rule}");
    }
}

#[test]
fn the_reference_waveform_is_the_one_that_an_observer_hears() {
    for text in ["chip ml9052 reset status _ data 1", "chip ml9092 reset command 0xEA read _"] {
        let (pulled, heard) = (generate::waveform(&vector(text)).unwrap(), listen(&vector(text)).0);
        let pulled: Vec<_> = pulled.collect();
        for pin in vector(text).setup().bus.pins.iter().map(|wire| wire.pin) {
            assert_eq!(levels_of(&pulled, pin), levels_of(&heard.pins, pin), "{text}: {pin}");
        }
    }
}

#[test]
fn a_pwm_pin_shows_for_a_while_and_then_turns_unknown() {
    let text =
        "chip ml9092 reset command 0xCC data 0x80 command 0xC5 data 1 command 0xC8 data 0xA4";
    let (heard, _) = listen(&vector(&format!("{text} wait 365d")));
    let pwm = levels_of(&heard.pins, Pin::Pb);
    let rises: Vec<_> = pwm.iter().filter(|(_, level)| *level == '1').map(|&(at, _)| at).collect();
    // The period is 1020 cycles of the 306 kHz oscillator, which is 1/300 s.
    assert_eq!(rises[301] - rises[1], Time::from_secs(1));
    assert!(pwm.len() < 2010 && pwm[pwm.len() - 1].1 == 'x');
}

#[test]
fn a_stimulus_reaches_the_chip_beside_the_hosts_pins() {
    let setup = Setup::new(&Options::new("ml9092", "serial")).unwrap();
    let mut bench = Bench::new(&setup, None).unwrap();
    bench.watch_outputs();
    let idle = setup.bus.tied().with(Pin::CsN, 1).with(Pin::Sclk, 1).with(Pin::Sdi, 0);
    bench.drive(Time::ZERO, idle);
    bench.stimulate(Time::ZERO, Pin::Keys, 0);
    bench.stimulate(Time::from_ms(1), Pin::Keys, 1);
    bench.drive(Time::from_ms(2), idle.with(Pin::Sdi, 1));
    assert!(bench.wires(Time::from_ms(2)).is_low(Pin::Kreq));
    let later = bench.wires(Time::from_ms(100));
    assert_eq!((later.value(Pin::Keys), later.is_high(Pin::Kreq)), (1, true));
}

#[test]
fn a_design_is_fed_the_chips_outputs_too() {
    let setup = Setup::new(&Options::new("ml9092", "serial")).unwrap();
    let mut bench = Bench::new(&setup, None).unwrap();
    bench.drive(Time::ZERO, setup.bus.tied());
    assert!(bench.wires(Time::ZERO).is_floating(Pin::Kreq));
    bench.feed_outputs();
    bench.drive(Time::TICK, setup.bus.tied());
    assert!(bench.wires(Time::TICK).is_low(Pin::Kreq));
}

#[test]
fn a_run_that_is_stopped_early_does_not_pass() {
    let long = vector("chip ml9052 reset repeat 1000000 { nop }");
    let report = generate::play(&long, Pace::Fastest, None, &|_| false).unwrap();
    assert!(report.writes < 1_000_000 && report.findings[0].rule == "interrupted");
}

#[test]
fn a_report_says_what_it_took_for_granted() {
    let (_, report) = listen(&vector("chip ml9041 bus serial set ssr high clear"));
    assert_eq!(
        report.notes[..2],
        [
            "no supply was given, so each rule takes its strictest limit",
            "the chip's option ssr is high",
        ]
    );
    assert!(listen(&vector("chip ml9041 vdd 5 clear")).1.notes.is_empty());
}
