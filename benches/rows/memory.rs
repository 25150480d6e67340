//! Peak resident memory, for a run and for one ten times as long.

use super::{Target, row};
use crate::contenders::WRITER;
use crate::traffic::{PARALLEL, ROUND};
use crate::workshop::{Workshop, source};
use crate::{Result, process};

const ROUNDS: u64 = 200;
const MOST_MB: f64 = 50.0;
/// Two runs of one length differ by up to this much.
const FLAT: f64 = 1.1;

pub fn peaks(workshop: &Workshop) -> Result {
    let passing = [
        workshop.playing("run", PARALLEL)?,
        workshop.playing("run --out out", PARALLEL)?,
        workshop.playing("run --out out --wave fst", PARALLEL)?,
        workshop.feeding(&source(WRITER))?,
    ];
    let violating = [
        workshop.playing("gen --fault data_setup", PARALLEL)?,
        workshop.playing("gen --fault data_setup --out out", PARALLEL)?,
    ];
    let cases = passing.iter().map(|it| (it, 0)).chain(violating.iter().map(|it| (it, 1)));
    for (contender, status) in cases {
        // The first run may start the compiler.
        process::run_expecting(status, &mut contender.command(1)?)?;
        let run = |rounds| process::run_expecting(status, &mut contender.command(rounds)?);
        let (short, long) = (run(ROUNDS)?.peak_mb, run(10 * ROUNDS)?.peak_mb);
        let name = contender.name.split(", ml").next().unwrap_or_default();
        row(
            format!("{name}, {} k writes", 10 * ROUNDS * ROUND as u64 / 1000),
            long,
            Target::Under(MOST_MB),
        );
        row("  over a tenth of the length", long / short, Target::Under(FLAT));
        if contender.folder.join("out").exists() {
            std::fs::remove_dir_all(contender.folder.join("out"))?;
        }
    }
    Ok(())
}
