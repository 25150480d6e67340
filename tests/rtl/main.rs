//! The built-in RTL's constants and sources.

#[path = "../common/mod.rs"]
mod common;

mod driver_params;
mod export;
mod icarus;
mod receiver_params;

use serde_json::Value;

/// Runs `lcdsim params` with arguments that have no spaces in them.
fn params(arguments: &str) -> common::Outcome {
    common::lcdsim(["params"].into_iter().chain(arguments.split_whitespace()))
}

#[track_caller]
fn params_json(arguments: &str) -> Value {
    params(&format!("{arguments} --json")).expect_status(0).report()
}

#[track_caller]
fn assert_refused(arguments: &str, words: &[&str]) {
    let outcome = params(arguments).expect_status(2);
    assert_eq!(outcome.stdout, "");
    for word in words {
        assert!(outcome.stderr.contains(word), "no `{word}` in: {}", outcome.stderr);
    }
}

/// The values of some of the fields of `cfg_i`.
#[track_caller]
fn fields<const N: usize>(listing: &Value, names: [&str; N]) -> [u64; N] {
    names.map(|name| listing["fields"][name].as_u64().expect(name))
}

/// Every chip on every bus at every supply range.
fn every_setup() -> impl Iterator<Item = lcdsim_bfm::setup::Setup> {
    let buses = lcdsim_bfm::chips::all().flat_map(|part| part.buses.iter().map(move |b| (part, b)));
    buses.flat_map(|(part, bus)| {
        let supplies = lcdsim_bfm::table::Table::of(part).unwrap().supplies();
        supplies.into_iter().map(move |vdd| {
            let mut options = lcdsim::Options::default();
            options.chip = Some(part.name.to_owned());
            options.bus = Some(bus.name.to_owned());
            options.vdd = Some(vdd);
            lcdsim_bfm::setup::Setup::new(&options).unwrap()
        })
    })
}
