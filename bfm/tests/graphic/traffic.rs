//! Random traffic is legal, whatever the order of its pieces.

use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Report, Vector, chips, generate};

use crate::rig::assert_clean;

fn play_random(options: &Options, seed: u64, pieces: usize) -> Report {
    let setup = Setup::new(options).unwrap();
    let (traffic, mut rng) = (&setup.part.traffic, fastrand::Rng::with_seed(seed));
    let mut text = (traffic.start_up)(&setup);
    text.extend((0..pieces).map(|_| (traffic.piece)(&setup, &mut rng)));
    generate(&Vector::parse("random", &text, options).unwrap()).unwrap()
}

fn every_bus() -> impl Iterator<Item = Options> {
    let parts = ["ml9052", "st7565", "ml9055a"].map(|name| chips::find(name).unwrap());
    parts
        .into_iter()
        .flat_map(|part| part.buses.iter().map(|bus| Options::new(part.name, bus.name)))
}

#[test]
fn a_long_run_is_clean_and_uses_every_instruction_that_its_bus_can() {
    for options in every_bus() {
        let report = play_random(&options, 1, 400);
        assert_clean(&report);
        let instructions = chips::find(report.chip).unwrap().instructions.iter();
        let unused = instructions.filter(|&name| report.instructions.get(name).unwrap_or(&0) == &0);
        let reads: &[&str] =
            if report.bus.starts_with("serial") { &["status", "read"] } else { &[] };
        assert_eq!(Vec::from_iter(unused.copied()), reads, "{options:?}");
    }
}

#[test]
fn a_run_may_end_after_any_piece_on_any_panel() {
    for mut options in every_bus().filter(|options| options.bus.as_deref() == Some("8080")) {
        options.vdd = Some("3.0".parse().unwrap());
        for seed in 0..40 {
            options.size = (seed % 2 == 0).then(|| "96x64".parse().unwrap());
            let segments = if seed % 4 == 0 { "last" } else { "first" };
            options.chip_options.insert("panel_segments".into(), segments.into());
            let report = play_random(&options, seed, seed as usize);
            assert_clean(&report);
            assert!(report.screen.on);
        }
    }
}
