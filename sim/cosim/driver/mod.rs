//! The design drives the chip: a vector goes through its handshake and through the BFM in lockstep.

mod checker;
mod feeder;
mod ports;
mod start_up;

use lcdsim_bfm::generate;

use feeder::Feeder;
use ports::Fitted;

use super::halt::{Halt, Watchdog};
use super::{Design, Handshake, Rig};
use crate::suite::Context;
use crate::{Report, Result, Time, Vector};

/// Feeds `vector` to `design`, and fails the run if it has not ended by `limit`.
pub fn drive(
    design: &dyn Design,
    handshake: Handshake,
    vector: &Vector,
    limit: Option<Time>,
    context: Context,
) -> Result<Report> {
    let simulation = design.start(design.clock())?;
    let mut steps = Fitted::new(vector, handshake);
    let checker = checker::Checker::new(vector, simulation.is_built_in(), steps.takes_bytes())?;
    // The cast shortens the observer's lifetime.
    let observer = context.observer.map(|observer| observer as _);
    let mut rig = Rig::new(simulation, vector.setup(), observer)?;
    if let Some(observer) = rig.judge().observer() {
        observer.reference(generate::waveform(vector)?);
    }

    let watchdog = Watchdog::new(vector, context.progress);
    let mut feeder = Feeder::new(rig, checker, watchdog, handshake, design.clock(), limit);
    let outcome = feed(&mut feeder, &mut steps, vector);
    let mut report = feeder.finish(outcome, vector.name())?;
    if steps.has_dropped {
        let note = "the design has no port for the vector's opening reset or lone nibbles, so they \
                    were left to its own start-up";
        report.notes.push(note.to_owned());
    }
    report.extras.source = vector.path().map(Into::into);
    Ok(report)
}

fn feed(feeder: &mut Feeder, steps: &mut Fitted, vector: &Vector) -> Result<(), Halt> {
    feeder.wait_for_reset()?;
    while let Some(step) = steps.next().map_err(Halt::Refused)? {
        feeder.play(step, vector)?;
    }
    feeder.wind_down()
}
