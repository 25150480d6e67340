//! lcdsim's rate over that of each peer, in CPU time.

use super::Target::{self, AtLeast};
use super::{row, skipped};
use crate::contenders::{Bare, Contender, WRITER};
use crate::race::{Pace, race};
use crate::traffic::{CHARACTERS, PARALLEL, ROUND, SERIAL};
use crate::workshop::{Workshop, source};
use crate::{Result, process};

const CLOCK_HZ: f64 = 50e6;
/// By how much two contenders' simulated times may differ for the same traffic.
const TOLERANCE: f64 = 0.01;

pub fn parallel(workshop: &Workshop) -> Result {
    let mut others = vec![
        (workshop.bare(Bare::BuiltIn(PARALLEL))?, AtLeast(0.85)),
        (workshop.bare(Bare::Tied)?, Target::None),
        (workshop.playing("run --no-skip", PARALLEL)?, Target::None),
        (workshop.verilator_testbench()?, AtLeast(4.0)),
    ];
    match process::is_installed("iverilog") {
        true => others.push((workshop.icarus_testbench()?, Target::None)),
        false => skipped("Icarus", "iverilog is not on PATH"),
    }
    match process::is_installed("cocotb-config") {
        true => others.push((workshop.cocotb_testbench()?, AtLeast(45.0))),
        false => skipped("cocotb", "cocotb-config is not on PATH"),
    }
    compare(workshop.playing("run", PARALLEL)?, others, Unit::Writes)
}

pub fn serial(workshop: &Workshop) -> Result {
    let bare = (workshop.bare(Bare::BuiltIn(SERIAL))?, AtLeast(0.7));
    compare(workshop.playing("run", SERIAL)?, vec![bare], Unit::Writes)
}

pub fn user(workshop: &Workshop) -> Result {
    let bare = (workshop.bare(Bare::Writer)?, AtLeast(0.7));
    compare(workshop.feeding(&source(WRITER))?, vec![bare], Unit::Writes)
}

pub fn waiting(workshop: &Workshop) -> Result {
    compare(workshop.waiting()?, vec![(workshop.bare(Bare::Ticker)?, AtLeast(0.95))], Unit::Clocks)
}

pub fn characters(workshop: &Workshop) -> Result {
    let bare = (workshop.bare(Bare::BuiltIn(CHARACTERS))?, AtLeast(20.0));
    compare(workshop.playing("run", CHARACTERS)?, vec![bare], Unit::Writes)
}

pub fn traced(workshop: &Workshop) -> Result {
    let (ours, bare) = (workshop.playing("run --out out", PARALLEL)?, workshop.bare(Bare::Traced)?);
    let (folder, file) = (ours.folder.join("out"), bare.folder.join("bare.vcd"));
    compare(ours, vec![(bare, AtLeast(1.0))], Unit::Writes)?;
    std::fs::remove_dir_all(folder)?;
    Ok(std::fs::remove_file(file)?)
}

pub fn without_rtl(workshop: &Workshop) -> Result {
    let others = vec![
        (workshop.bare(Bare::BuiltIn(PARALLEL))?, AtLeast(4.0)),
        (workshop.bare(Bare::Writer)?, Target::None),
    ];
    compare(workshop.playing("gen", PARALLEL)?, others, Unit::Writes)
}

#[derive(Clone, Copy)]
enum Unit {
    Writes,
    Clocks,
}

impl Unit {
    fn rate(self, pace: Pace) -> String {
        let (count, name) = match self {
            Self::Writes => (ROUND as f64, "writes"),
            Self::Clocks => (pace.simulated_seconds * CLOCK_HZ, "clocks"),
        };
        format!("{:.3} M {name}/s", count / pace.cpu_seconds / 1e6)
    }
}

fn compare(ours: Contender, others: Vec<(Contender, Target)>, unit: Unit) -> Result {
    let (contenders, targets): (Vec<_>, Vec<_>) =
        [(ours, Target::None)].into_iter().chain(others).unzip();
    let paces = race(&contenders)?;
    let ours = paces[0];
    println!("  {} ({}), over", contenders[0].name, unit.rate(ours));
    for ((other, target), pace) in contenders.iter().zip(targets).zip(paces).skip(1) {
        let (theirs, name) = (pace.simulated_seconds, &other.name);
        if (theirs / ours.simulated_seconds - 1.0).abs() > TOLERANCE {
            let ours = ours.simulated_seconds;
            return Err(
                format!("a round lasts {theirs} s in {name}, and {ours} s in lcdsim").into()
            );
        }
        row(format!("{name} ({})", unit.rate(pace)), pace.cpu_seconds / ours.cpu_seconds, target);
    }
    Ok(())
}
