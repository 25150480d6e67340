use std::collections::BTreeMap;

use lcdsim::{Options, Time};
use lcdsim_bfm::observer::{Observer, Probe};
use lcdsim_bfm::pins::{Pin, Pins};
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::wave::{Format, Recorder};
use vcd::Command;

use crate::scratch::{GRAPHIC, HELLO, Scratch, assert_holds};

/// Each signal's changes, by its dotted name.
fn changes(text: &str) -> BTreeMap<String, Vec<(u64, String)>> {
    let (mut scopes, mut names, mut now) = (Vec::new(), BTreeMap::new(), None);
    let mut changes: BTreeMap<String, Vec<_>> = BTreeMap::new();
    for command in vcd::Parser::new(text.as_bytes()) {
        let mut change = None;
        match command.unwrap() {
            Command::ScopeDef(_, name) => scopes.push(name),
            Command::Upscope => drop(scopes.pop()),
            Command::VarDef(_, _, code, name, _) => {
                names.insert(code, format!("{}.{name}", scopes.join(".")));
            }
            Command::Timestamp(at) => assert!(now.replace(at) < Some(at), "time went back"),
            Command::ChangeScalar(code, value) => change = Some((code, value.to_string())),
            Command::ChangeVector(code, value) => change = Some((code, value.to_string())),
            Command::ChangeString(code, value) => change = Some((code, value)),
            _ => {}
        }
        if let Some((code, value)) = change {
            changes.entry(names[&code].clone()).or_default().push((now.unwrap(), value));
        }
    }
    changes
}

fn times_of(changes: &[(u64, String)], value: &str) -> Vec<u64> {
    changes.iter().filter(|(_, it)| it == value).map(|&(at, _)| at).collect()
}

#[test]
fn check_finds_the_same_slack_in_a_runs_waveform() {
    let vector = format!("{GRAPHIC}repeat 400 {{ data 0x55 0xAA }}\nstatus _\n");
    let scratch = Scratch::with(&[("a.lcd", &vector)]);
    for format in ["vcd", "fst"] {
        let arguments = format!("gen a.lcd --fault data_hold --json --out out --wave {format}");
        let made = scratch.run(&arguments, 1).report();
        let arguments = format!("check out/a/wave.{format} --chip ml9052 --bus 8080 --vdd 3.3");
        let checked = scratch.run(&format!("{arguments} --json"), 1).report();
        assert_eq!(checked["rules"], made["rules"], "{format}");
    }
}

#[test]
fn annotations_line_up_with_the_edges() {
    let scratch = Scratch::with(&[("a.lcd", HELLO)]);
    scratch.run("gen a.lcd --fault data_setup --out out", 1);
    let wave = changes(&scratch.read("out/a/wave.vcd"));
    let (rises, falls) = (times_of(&wave["lcd.e"], "1"), &times_of(&wave["lcd.e"], "0")[1..]);

    let transfers = &wave["annotations.transfer"][1..];
    assert_eq!(transfers.iter().map(|&(at, _)| at).collect::<Vec<_>>(), rises);
    assert_eq!(transfers[1].1, "display_on");
    assert_eq!(transfers[6].1, format!("{}_(2)", transfers[5].1));
    assert_eq!(times_of(&wave["annotations.violated_rule"], "data_setup"), falls);
    assert_eq!(times_of(&wave["annotations.busy_flag"], "1"), falls);
    assert_eq!(times_of(&wave["annotations.busy_flag"], "0")[1], falls[0] + 37_000_000);
    assert_eq!(times_of(&wave["annotations.ram_address"], "0000000000000101"), [falls[7]]);
}

#[test]
fn a_window_keeps_every_edge_near_a_finding_and_none_elsewhere() {
    let traffic = "repeat 600 { command 0xE3 }";
    let vector = format!("{GRAPHIC}{traffic}\nstatus 0xFF\n{traffic}\n");
    let scratch = Scratch::with(&[("a.lcd", &vector)]);
    let report = scratch.run("gen a.lcd --json --out whole", 1).report();
    scratch.run("gen a.lcd --out part --around 100us", 1);
    let at = report["findings"][0]["at_ps"].as_u64().unwrap();
    let (from, to) = (at - 100_000_000, at + 100_000_000);

    let whole = &changes(&scratch.read("whole/a/wave.vcd"))["lcd.wr_n"];
    let level_then = whole.iter().rfind(|&&(at, _)| at <= from).unwrap().1.clone();
    let mut expected = vec![(0, "x".to_owned()), (from, level_then)];
    expected.extend(whole.iter().filter(|&&(at, _)| from < at && at <= to).cloned());
    expected.push((to + 1, "x".to_owned()));
    assert_eq!(changes(&scratch.read("part/a/wave.vcd"))["lcd.wr_n"], expected);
}

#[test]
fn times_past_64_bits_are_written_whole_with_a_note() {
    let scratch = Scratch::with(&[("a.lcd", &format!("{HELLO}wait 365d\ntext \"!\"\n"))]);
    assert_holds(&scratch.run("gen a.lcd --out out", 0).stdout, &["viewers cannot show"]);
    assert_holds(&scratch.read("out/a/wave.vcd"), &["\n#31536000016"]);
    assert_holds(&scratch.run("gen a.lcd --out out --wave fst", 0).stdout, &["ends at 106 days"]);
}

#[test]
fn the_reference_and_a_designs_signals_are_merged_by_time() {
    let scratch = Scratch::with(&[]);
    let bus = Setup::new(&Options::new("ml9041", "6800")).unwrap().bus;
    let mut recorder = Recorder::new(scratch.path("wave.vcd"), Format::Vcd, None, bus);
    let (ps, enable) = (Time::from_ps, |level| Pins::FLOATING.with(Pin::E, level));
    recorder.reference(Box::new((0..).map(move |n| (ps(n * 4), enable(n as u32 % 2)))));
    let probe = |path: &str, width| Probe { path: path.to_owned(), width };
    recorder.declare(&[probe("core.wide", 33), probe("odd $end", 1)]);
    recorder.pins(ps(0), enable(0));
    recorder.probe(ps(3), 0, &[2, 1]);
    recorder.probe(ps(3), 1, &[1]);
    recorder.pins(ps(5), enable(1));
    recorder.pins(ps(5), enable(0));
    recorder.probe(ps(6), 1, &[1]);
    recorder.pins(ps(7), enable(1));
    recorder.end(ps(9));
    recorder.close().unwrap();

    let wave = changes(&scratch.read("wave.vcd"));
    assert_eq!(wave["lcd.e"], [(0, "0".into()), (7, "1".into())]);
    assert_eq!(wave["reference.e"], [(0, "0".into()), (4, "1".into()), (8, "0".into())]);
    assert_eq!(wave["design.core.wide"], [(3, format!("1{:032b}", 2))]);
    assert_eq!(wave["design.odd__end"], [(3, "1".into())]);
}

#[test]
fn the_save_file_marks_the_first_violation_and_holds_no_path() {
    let scratch = Scratch::with(&[("a.lcd", HELLO)]);
    scratch.run("gen a.lcd --fault data_setup --out out", 1);
    let text = scratch.read("out/a/wave.gtkw");
    assert_holds(
        &text,
        &["[dumpfile] \"wave.vcd\"", "[markername] Adata_setup", "@22\nlcd.db[7:0]"],
    );
    assert!(!text.contains('/'));

    let after = |start: &str| text.lines().find_map(|line| line.strip_prefix(start)).unwrap();
    let numbers: Vec<f64> = after("*").split(' ').map(|number| number.parse().unwrap()).collect();
    assert_eq!((numbers.len(), numbers[1], numbers[2]), (28, 15_000_450_000.0, 15_000_450_000.0));
    let start: f64 = after("[timestart] ").parse().unwrap();
    let pixel = (numbers[1] - start) * 200.0 * numbers[0].exp2();
    assert!((300.0..600.0).contains(&pixel), "{pixel}");
}
