//! What a user waits for, by the clock on the wall.

use std::fs;
use std::time::{SystemTime, UNIX_EPOCH};

use super::{Target, row, skipped};
use crate::contenders::WRITER;
use crate::traffic::PARALLEL;
use crate::workshop::{Workshop, source};
use crate::{Result, process};

const HEATS: usize = 3;
const SUITE_VECTORS: usize = 32;
const SUITE_ROUNDS: u64 = 100;

pub fn suite(workshop: &Workshop) -> Result {
    if std::thread::available_parallelism()?.get() < 2 {
        skipped("the suite", "there is one core");
        return Ok(());
    }
    let folder = workshop.folder("suite")?;
    for index in 0..SUITE_VECTORS {
        fs::write(folder.join(format!("{index}.lcd")), PARALLEL.vector(SUITE_ROUNDS))?;
    }
    let run =
        |jobs| process::run(workshop.lcdsim(&folder).args(["run", ".", "--json", "-j", jobs]));
    let [one, two] = best_of(|| {
        let (one, two) = (run("1")?, run("2")?);
        match one.printed == two.printed {
            true => Ok([one.wall_seconds, two.wall_seconds]),
            false => Err("the suite's output depends on --jobs".into()),
        }
    })?;
    let what = format!("--jobs 2 ({two:.2} s) over --jobs 1, with the same output");
    row(what, one / two, Target::AtLeast(1.8));
    Ok(())
}

pub fn start(workshop: &Workshop) -> Result {
    let sim = workshop.feeding(&source(WRITER))?;
    let [seconds] = best_of(|| Ok([sim.run(1)?.wall_seconds]))?;
    row("seconds for a whole run of one round", seconds, Target::Under(1.0));
    Ok(())
}

pub fn rebuild(workshop: &Workshop) -> Result {
    let folder = workshop.folder("rebuild")?;
    let (design, original) = (folder.join("writer.v"), fs::read_to_string(source(WRITER))?);
    let edit = || -> Result {
        let unique = SystemTime::now().duration_since(UNIX_EPOCH)?.as_micros();
        let line = format!("  initial $display(\"{unique}\");\nendmodule");
        Ok(fs::write(&design, original.replace("endmodule", &line))?)
    };
    let binary = || {
        let mut command = workshop.verilator.command();
        command.current_dir(&folder).args(["--binary", "-j", "0", "-Wno-fatal", "writer.v"]);
        // The makefile of PyPI's build is not configured for any machine.
        command.args(["-MAKEFLAGS", "PYTHON3=python3", "-CFLAGS", "-std=c++20"]);
        Ok(process::run(&mut command)?.wall_seconds)
    };
    let sim = workshop.feeding(&design)?;
    let [ours, afresh, again] = best_of(|| {
        edit()?;
        let afresh: Result<f64> = binary();
        edit()?;
        let seconds = [sim.run(1)?.wall_seconds, afresh?, binary()?];
        fs::remove_dir_all(folder.join("obj_dir"))?;
        Ok(seconds)
    })?;
    println!("  lcdsim sim ({ours:.2} s), over");
    row(format!("verilator --binary ({afresh:.2} s)"), afresh / ours, Target::AtLeast(1.0));
    row(format!("the same again, in its old folder ({again:.2} s)"), again / ours, Target::None);
    Ok(())
}

/// The least of each time that `heat` gives.
fn best_of<const N: usize>(heat: impl Fn() -> Result<[f64; N]>) -> Result<[f64; N]> {
    (0..HEATS).try_fold([f64::INFINITY; N], |best, _| {
        let seconds = heat()?;
        Ok(std::array::from_fn(|index| best[index].min(seconds[index])))
    })
}
