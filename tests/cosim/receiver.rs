use lcdsim::cosim::{BuiltIn, Handshake, Plan, ReceiverOptions, Shape, receive};
use lcdsim::rtl::ReceiverConfig;
use lcdsim::{Frequency, Report, Vector};
use lcdsim_bfm::generate::Pace;

use crate::support::*;

fn plan(clock: Frequency, options: ReceiverOptions) -> Plan {
    Plan { shape: Shape::Receiver(options), ..Plan::driver(clock) }
}

fn slowest(vector: &Vector) -> Frequency {
    ReceiverConfig::slowest_clock(vector.setup()).unwrap()
}

fn is_covered(vector: &Vector) -> bool {
    ReceiverConfig::covers(vector.setup().bus)
}

/// Runs the receiver at a clock that `params` might refuse.
fn run_at(clock: Frequency, vector: &Vector, options: ReceiverOptions) -> Report {
    let config = ReceiverConfig::new(vector.setup(), slowest(vector)).unwrap();
    let design = BuiltIn::receiver(vector.setup().bus, &config, clock);
    receive(&design, Handshake::COMPLETE, vector, &options, unobserved()).unwrap()
}

#[test]
fn every_vector_passes_at_the_slowest_clock_and_at_100_mhz() {
    for vector in vectors().into_iter().filter(is_covered) {
        for clock in [slowest(&vector), mhz(100)] {
            assert_passes(&run(&plan(clock, harsh(1)), &vector));
        }
    }
}

#[test]
fn every_bus_and_supply_passes_at_every_pace_at_the_slowest_clock() {
    for (seed, options) in (0..).zip(conditions()) {
        let vector = traffic(&options, seed, 6);
        if !is_covered(&vector) {
            continue;
        }
        assert_passes(&run(&plan(slowest(&vector), harsh(4)), &vector));
        for pace in [Pace::Fastest, Pace::Relaxed, Pace::Random(seed)] {
            let options = ReceiverOptions { pace, ..harsh(1) };
            assert_passes(&run(&plan(slowest(&vector), options), &vector));
        }
    }
}

const WRITES: &str =
    "chip ml9052\nbus 8080\nvdd 5\nreset\ncommand 0xAF\nrepeat 8 { data 0x55 0xAA }";

#[test]
fn a_clock_that_is_too_slow_loses_transfers() {
    // The write strobe is 30 ns, and one clock is 50 ns.
    let report = run_at(mhz(20), &vector(WRITES), harsh(4));
    let message = failure(&report, "mismatch");
    assert!(message.starts_with("transfer ") && message.contains("phase"), "{message}");
}

#[test]
fn the_slowest_clock_that_is_found_parts_passing_from_failing() {
    let vector = vector(WRITES);
    for start in [mhz(100), mhz(20)] {
        let report = run_at(start, &vector, ReceiverOptions { find_min_clock: true, ..harsh(8) });
        let found = report.extras.min_clock.flatten().unwrap().as_hz();
        // Two samples have to fall inside the data's setup time of 30 ns.
        assert!((65_000_000..=67_100_000).contains(&found), "{found}");
    }
}

#[test]
fn the_receivers_answers_are_timed() {
    let vector = vector("chip ml9052\nbus 8080\nvdd 3.3\nreset\nstatus _ _\ncommand 0xAF");
    let report = run(&plan(mhz(100), harsh(4)), &vector);
    assert_passes(&report);
    for id in ["read_access", "read_hold", "read_release"] {
        assert_eq!(report.rule(id).unwrap().checked, 2, "{id}");
    }
}
