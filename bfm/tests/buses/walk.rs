//! Proof that every check can fail: each chip, bus, supply and rule, at its limit and 1 ps past it.

use lcdsim_bfm::generate::{Fault, Pace};
use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Report, Time, Vector, chips, generate};

use crate::common::ids;

/// Every chip, bus and supply range.
fn setups() -> impl Iterator<Item = (Options, Setup)> {
    let buses = chips::all().flat_map(|part| part.buses.iter().map(|bus| (part.name, bus.name)));
    buses.flat_map(|(chip, bus)| {
        let supplies = Setup::new(&Options::new(chip, bus)).unwrap().table.supplies();
        supplies.into_iter().map(move |vdd| {
            let mut options = Options::new(chip, bus);
            options.vdd = Some(vdd);
            (options.clone(), Setup::new(&options).unwrap())
        })
    })
}

/// A short vector that gives every rule of the bus something to measure.
fn exercise(setup: &Setup) -> String {
    let reads = setup.bus.answer_pin().is_some();
    let traffic = match setup.part.name {
        "ml9041" | "hd44780" => "command 0x80 data 0x5A 0xA5 command 0x80 read 0x5A 0xA5 data 0x41",
        "ml2002" if reads => "command 0x2C data 0x01 0x25 command 0x2B data 0x01 read 0x25",
        "ml2002" => "data 0x5A 0xA5 0x5A 0xA5 0x5A 0xA5 command 0x29",
        name if name.starts_with("ml9092") => {
            "command 0xC2 data 0 command 0xC1 data 0x5A 0xA5 command 0xC2 data 0
             command 0xE1 read 0x5A 0xA5 command 0xC2 data 0"
        }
        _ if reads => "command 0xB0 0x10 0 data 0x5A 0xA5 command 0x10 0 read _ 0x5A 0xA5 data 1 2",
        _ => "command 0xB0 0x10 0 data 0x5A 0xA5 command 0x10 0",
    };
    let extras = [
        (setup.limits.has(Rule::PwmWriteCycle), "repeat 2 { command 0xCC data 0x80 }"),
        (setup.bus.has(Pin::Osc), "oscillate 4"),
        (setup.bus.has(Pin::EncA), "turn cw 2 turn ccw 2"),
    ];
    let extras = extras.into_iter().filter(|&(has, _)| has).map(|(_, text)| text);
    let start_up = (setup.part.traffic.start_up)(setup);
    [start_up.as_str(), traffic].into_iter().chain(extras).collect::<Vec<_>>().join("\n")
}

/// The rules that the datasheet's own figures do not let `rule` be missed without.
fn companions(setup: &Setup, rule: Rule, by: Time) -> Vec<&'static str> {
    let min = |rule| setup.limits.min(rule);
    let read_pulse = min(Rule::ReadPulse).max(setup.limits.access());
    let (is_bound, other) = match rule {
        Rule::ReadPulse => (min(rule) - by < setup.limits.access(), Rule::ReadAccess),
        Rule::WriteCycle => {
            (min(Rule::WritePulse) + min(Rule::WriteGap) > min(rule) - by, Rule::WriteGap)
        }
        Rule::ReadCycle => (read_pulse + min(Rule::ReadGap) > min(rule) - by, Rule::ReadGap),
        Rule::ClockCycle => {
            (min(Rule::ClockHigh) + min(Rule::ClockLow) > min(rule) - by, Rule::ClockLow)
        }
        _ => (false, rule),
    };
    is_bound.then(|| other.id()).into_iter().collect()
}

fn violated(report: &Report) -> Vec<&'static str> {
    let mut rules: Vec<_> =
        report.rules.iter().filter(|r| r.violations > 0).map(|r| r.id).collect();
    rules.sort_unstable();
    rules
}

/// Plays each rule's fault, and gathers every case in which `check` finds something wrong.
fn walk(by: Time, check: impl Fn(&Setup, Rule, &Report) -> bool) {
    let (mut wrong, mut cases) = (Vec::new(), 0);
    for (options, setup) in setups() {
        let vector =
            Vector::parse("walk", &exercise(&setup), &options).unwrap_or_else(|e| panic!("{e}"));
        for rule in setup.limits.iter().map(|limit| limit.rule) {
            let case = format!("{} {} {:?} {rule}", setup.part.name, setup.bus.name, setup.vdd);
            cases += 1;
            match vector.with_fault(Fault { rule, by }).and_then(|vector| generate(&vector)) {
                Ok(report) if report.rule(rule.id()).unwrap().worst_slack != Some(-by) => {
                    wrong
                        .push(format!("{case}: {:?}", report.rule(rule.id()).unwrap().worst_slack));
                }
                Ok(report) if !check(&setup, rule, &report) => {
                    wrong.push(format!("{case}: {:?}", ids(&report)))
                }
                Ok(_) => {}
                Err(error) if rule == Rule::DataHold && setup.limits.min(rule) < by => {
                    assert!(error.to_string().contains("data_setup: the two go together"));
                }
                Err(error) => wrong.push(format!("{case}: {}", error.message())),
            }
        }
    }
    assert!(wrong.is_empty(), "{} of {cases} cases:\n{}", wrong.len(), wrong.join("\n"));
    assert!(cases > 300, "only {cases} cases");
}

#[test]
fn every_rule_passes_with_zero_slack_at_its_limit() {
    walk(Time::ZERO, |setup, rule, report| match companions(setup, rule, Time::ZERO) {
        none if none.is_empty() => report.findings.is_empty(),
        others => violated(report) == others,
    });
}

#[test]
fn every_rule_fails_one_picosecond_past_its_limit_and_no_other_does() {
    walk(Time::TICK, |setup, rule, report| match companions(setup, rule, Time::TICK) {
        none if none.is_empty() => {
            ids(report) == [rule.id()] && report.passed() == (rule == Rule::ClockPause)
        }
        mut others => {
            let says_so = report.notes.iter().any(|note| note.ends_with(others[0]));
            others.push(rule.id());
            others.sort_unstable();
            violated(report) == others && says_so && !report.passed()
        }
    });
}

#[test]
fn every_pace_is_legal_and_leaves_the_same_screen() {
    for (options, setup) in setups() {
        let vector = Vector::parse("pace", &exercise(&setup), &options).unwrap();
        let fastest = generate(&vector).unwrap();
        for pace in [Pace::Fastest, Pace::Harsh, Pace::Relaxed, Pace::Random(1), Pace::Random(2)] {
            let report = generate::play(&vector, pace, None, &|_| true).unwrap();
            let case = format!("{} {} {:?} {pace:?}", setup.part.name, setup.bus.name, setup.vdd);
            assert_eq!(report.findings, [], "{case}");
            assert_eq!((report.writes, report.reads), (fastest.writes, fastest.reads), "{case}");
            assert_eq!(report.dots(), fastest.dots(), "{case}");
        }
    }
}

#[test]
fn select_gap_can_be_missed_in_a_vector_that_needs_only_one_selection() {
    let text = "chip ml9055a bus serial3 reset command 0xAB 0x81 0x20 0xAF data 0x01 0x01";
    let vector = Vector::parse("gap", text, &lcdsim_bfm::Options::default()).unwrap();
    let report = generate(&vector.with_fault("select_gap".parse().unwrap()).unwrap()).unwrap();
    assert_eq!(violated(&report), ["select_gap"]);
    let plain = generate(&vector).unwrap();
    assert_eq!((report.dots(), &report.state), (plain.dots(), &plain.state));
}
