//! A user's own testbench, which holds one of the chip modules in `rtl/chips/`.

use lcdsim_bfm::bus::{Bus, Direction};
use lcdsim_bfm::setup::{self, Setup};

use super::args::Plan;
use super::build::Elaborated;
use super::library::Library;
use super::wiring::{Duty, Wiring};
use crate::cosim::{Schedule, Simulation};
use crate::{Error, Result};

pub fn load(design: &Elaborated, plan: &Plan, duty: Duty) -> Result<(Setup, Wiring, Library)> {
    let args = &plan.design;
    let drives_ports = !(args.clocks.is_empty() && args.ties.is_empty() && args.changes.is_empty());
    if duty != Duty::Alone || drives_ports || !args.pins.is_empty() {
        let name = &design.module().name;
        return Err(Error::new(format!("`{name}` is a testbench, so it drives and wires itself"))
            .help("drop --clock, --tie, --change, --pin and --vector, or choose another --top"));
    }
    let wiring = Wiring::new(design.module(), plan, duty, None, None)?;
    let library = design.compile(None, args.signals)?;

    // Its chip module names itself at time 0.
    library.begin(design.sources(), None, true)?;
    let simulation = Simulation::new(&library.factory, Schedule::default())?;
    let setup = match &library.remarks("chip")[..] {
        [chip] => setup_of(chip, plan)?,
        [] => {
            let words = design.translate(&simulation.last_words());
            return Err(Error::new(
                format!("the testbench starts no chip module. {words}").trim_end(),
            ));
        }
        several => {
            return Err(Error::new(format!("the testbench holds {} chip modules", several.len()))
                .help("a run judges one: choose it with a macro or a parameter"));
        }
    };
    Ok((setup, wiring, library))
}

/// `module` is the chip's name and the bus's.
fn setup_of(module: &str, plan: &Plan) -> Result<Setup> {
    let (chip, bus) = module.split_once(' ').unwrap_or((module, ""));
    let mut options = plan.options.clone();
    let (asked_chip, asked_bus) =
        (options.chip.replace(chip.into()), options.bus.replace(bus.into()));
    let mut setup = Setup::new(&options)?;
    let asked_chip = asked_chip.map(|name| setup::find_part(Some(&name))).transpose()?;
    if asked_chip.is_some_and(|part| part.name != setup.part.name)
        || asked_bus.is_some_and(|name| !name.eq_ignore_ascii_case(bus))
    {
        return Err(Error::new(format!("the testbench's chip module is {chip} on the {bus} bus"))
            .help("drop --chip and --bus, or make them agree"));
    }
    // The module cannot tell a high pin from a floating one, so it reports both as pulled up.
    let pull_ups = setup.bus.pull_ups | setup.bus.mask(&[Direction::Bidirectional]);
    setup.bus = Box::leak(Box::new(Bus { pull_ups, ..*setup.bus }));
    Ok(setup)
}
