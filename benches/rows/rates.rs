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
    let mut others = loops(workshop, Bare::BuiltIn(PARALLEL), AtLeast(0.85))?;
    others.extend(loops(workshop, Bare::Tied, Target::None)?);
    others.push((workshop.playing("run --no-skip", PARALLEL)?, Target::None));
    others.push((workshop.verilator_testbench()?, AtLeast(4.0)));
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
    let bare = loops(workshop, Bare::BuiltIn(SERIAL), AtLeast(0.7))?;
    compare(workshop.playing("run", SERIAL)?, bare, Unit::Writes)
}

pub fn user(workshop: &Workshop) -> Result {
    let bare = loops(workshop, Bare::Writer, AtLeast(0.7))?;
    compare(workshop.feeding(&source(WRITER))?, bare, Unit::Writes)
}

pub fn waiting(workshop: &Workshop) -> Result {
    compare(workshop.waiting()?, loops(workshop, Bare::Ticker, AtLeast(0.95))?, Unit::Clocks)
}

pub fn characters(workshop: &Workshop) -> Result {
    let bare = loops(workshop, Bare::BuiltIn(CHARACTERS), AtLeast(20.0))?;
    compare(workshop.playing("run", CHARACTERS)?, bare, Unit::Writes)
}

pub fn traced(workshop: &Workshop) -> Result {
    let ours = workshop.playing("run --out out", PARALLEL)?;
    let bare = loops(workshop, Bare::Traced, AtLeast(1.0))?;
    let folder = ours.folder.join("out");
    let files: Vec<_> = bare.iter().map(|(it, _)| it.folder.join("bare.vcd")).collect();
    compare(ours, bare, Unit::Writes)?;
    std::fs::remove_dir_all(folder)?;
    Ok(files.iter().try_for_each(std::fs::remove_file)?)
}

pub fn without_rtl(workshop: &Workshop) -> Result {
    let bare = loops(workshop, Bare::BuiltIn(PARALLEL), AtLeast(4.0))?;
    compare(workshop.playing("gen", PARALLEL)?, bare, Unit::Writes)
}

/// The trimmed loop is the harder limit, since it takes away what lcdsim gains by trimming.
fn loops(
    workshop: &Workshop,
    design: Bare,
    target: Target,
) -> Result<Vec<(Contender<'_>, Target)>> {
    Ok(vec![(workshop.bare(design)?, target), (workshop.trimmed(design)?, target)])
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
