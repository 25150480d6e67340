//! Checking the waveform of a run gives that run's result.

use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, chips};
use serde_json::Value;

use crate::scratch::{GRAPHIC, Scratch};

const PIECES: usize = 4;

#[track_caller]
fn assert_same(played: &Value, checked: &Value, case: &str) {
    for key in ["rules", "verdict", "writes", "reads", "simulated_ps", "screen", "state"] {
        assert_eq!(played[key], checked[key], "{key} of {case}");
    }
}

/// Plays each chip's start-up and some random traffic on each of its buses.
fn every_chip_and_bus(command: &str) {
    for (part, bus) in chips::all().flat_map(|part| part.buses.iter().map(move |bus| (part, bus))) {
        let setup = Setup::new(&Options::new(part.name, bus.name)).unwrap();
        let mut random = fastrand::Rng::with_seed(4);
        let pieces = (0..PIECES).map(|_| (part.traffic.piece)(&setup, &mut random));
        let vector: Vec<_> = [(part.traffic.start_up)(&setup)].into_iter().chain(pieces).collect();
        let scratch = Scratch::with(&[("a.lcd", &vector.join("\n"))]);

        let chip = format!("--chip {} --bus {} --json", part.name, bus.name);
        let played = scratch.run(&format!("{command} a.lcd {chip} --out out"), 0).report();
        let checked = scratch.run(&format!("check out/a/wave.vcd {chip}"), 0).report();
        assert_same(&played, &checked, &chip);
    }
}

#[test]
fn the_waveform_of_gen_gives_its_slack_table() {
    every_chip_and_bus("gen");
}

#[test]
fn the_waveform_of_run_gives_its_slack_table() {
    every_chip_and_bus("run --clock 27MHz");
}

#[test]
fn a_fault_of_a_picosecond_is_found_again_in_either_format() {
    let scratch = Scratch::with(&[("a.lcd", GRAPHIC)]);
    for format in ["vcd", "fst"] {
        let generate = format!("gen a.lcd --fault data_setup --json --out out --wave {format}");
        let check = format!("check out/a/wave.{format} --chip ml9052 --vdd 3.3 --size 8x8 --json");
        assert_same(&scratch.run(&generate, 1).report(), &scratch.run(&check, 1).report(), format);
    }
}
