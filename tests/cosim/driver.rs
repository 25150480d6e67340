use lcdsim::cosim::{FrontEnd, Plan, Shape};
use lcdsim::rtl::{BusyWait, DriverConfig};
use lcdsim::{Frequency, Options, Time, Vector};
use lcdsim_bfm::bus::Protocol;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::common::{ids, shared};
use crate::support::*;

#[test]
fn every_bus_and_supply_passes_at_the_common_clocks() {
    for (seed, options) in (0..).zip(conditions()) {
        let vector = traffic(&options, seed, 8);
        for clock in [12, 27, 50, 125].map(mhz) {
            assert_passes(&run(&Plan::driver(clock), &vector));
        }
    }
}

proptest! {
    #![proptest_config(Config {
        cases: 96,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn random_traffic_passes_at_any_clock(
        options in prop::sample::select(conditions()),
        hz in 1_000_000..300_000_000u64,
        seed: u64,
        polls: bool,
    ) {
        let wait = if polls { BusyWait::Poll } else { BusyWait::Timed };
        let plan = Plan { wait, ..Plan::driver(Frequency::from_hz(hz)) };
        let report = run(&plan, &traffic(&options, seed, 10));
        prop_assert!(report.passed(), "{}", describe(&report));
    }
}

#[test]
fn every_vector_passes() {
    for vector in vectors() {
        assert_passes(&run(&Plan::driver(mhz(50)), &vector));
    }
}

#[test]
fn every_vector_passes_with_polling() {
    let plan = Plan { wait: BusyWait::Poll, ..Plan::driver(mhz(12)) };
    for vector in vectors().iter().filter(|vector| DriverConfig::can_poll(vector.setup())) {
        let report = run(&plan, vector);
        assert_passes(&report);
        assert!(report.reads >= report.writes / 2, "{} is not polled", report.name);
    }
}

#[test]
fn every_bus_passes_through_the_wishbone_front_end() {
    let plan = Plan { shape: Shape::Driver(FrontEnd::Wishbone), ..Plan::driver(mhz(12)) };
    for (seed, options) in (100..).zip(conditions()) {
        assert_passes(&run(&plan, &traffic(&options, seed, 8)));
    }
}

#[test]
fn replays_of_real_hardware_show_their_text() {
    for (name, line, text) in [
        ("hd44780-reset-init-hello.lcd", 0, "Hello LCD"),
        ("hd44780-shiftcursor.lcd", 0, "Hello, World?"),
        ("hd44780-test_204.lcd", 1, "abcdefghijklmnopqrst"),
    ] {
        let Some(path) = shared(&format!("real/{name}")) else { return };
        let vector = Vector::load(path, &Options::default()).unwrap();
        for wait in [BusyWait::Timed, BusyWait::Poll] {
            let report = run(&Plan { wait, ..Plan::driver(mhz(27)) }, &vector);
            assert_passes(&report);
            assert_eq!(report.text()[line], text);
        }
    }
}

#[test]
fn u8g2_start_up_draws_on_the_ml9052_with_a_warning_for_0xf8() {
    let vector = vector(
        "chip ml9052\nreset
         command 0xE2 0xAE 0x40 0xA1 0xC0 0xA6 0xA2 0x2F 0xF8 0x00 0x27 0x81 0x18 0xAE 0xA5
         command 0xA4 0xAF 0xB0 0x10 0x00
         repeat 66 { data 0xFF 0x01 }",
    );
    let report = run(&Plan::driver(mhz(50)), &vector);
    assert_passes(&report);
    assert!(report.findings.iter().any(|it| it.message.contains("0xF8")), "{:?}", ids(&report));
    assert_eq!(report.dots().iter().flatten().filter(|&&dot| dot == 1).count(), 66 * 9);
}

#[test]
fn a_slow_instruction_sent_as_lone_nibbles_is_waited_for() {
    let vector =
        vector("chip ml9041\nbus 6800-4bit\nnibble 2\ncommand 0x28 0x0C\nnibble 0 1\ntext \"A\"");
    assert_passes(&run(&Plan::driver(mhz(50)), &vector));
}

/// The BFM runs exactly at the table's limits, so it gives the shortest legal cycle.
#[test]
fn the_cycle_is_within_two_clocks_of_the_shortest() {
    for options in conditions() {
        let vector = traffic(&options, 7, 30);
        let shortest = lcdsim_bfm::generate(&vector).unwrap();
        let rules: &[&str] = match vector.setup().bus.protocol {
            // Only nibbles come back to back on a chip that is busy after every byte.
            Protocol::Parallel(_) if vector.setup().bus.is_four_bit() => &["write_cycle"],
            Protocol::Parallel(_) if shortest.rule("busy").is_some() => &["busy"],
            Protocol::Parallel(_) => &["write_cycle", "read_cycle"],
            Protocol::Serial(_) => &["clock_cycle"],
        };
        for clock in [27, 50, 125].map(mhz) {
            let report = run(&Plan::driver(clock), &vector);
            for &id in rules {
                let slack = |report: &lcdsim::Report| report.rule(id)?.worst_slack;
                let Some((least, slack)) = slack(&shortest).zip(slack(&report)) else { continue };
                let most = least + clock.duration_of(2) + Time::TICK;
                assert!(slack <= most, "{id} has {slack} to spare in {}", describe(&report));
            }
        }
    }
}

#[test]
fn a_clock_of_27_mhz_does_not_drift() {
    let simulated = |wait: &str| {
        let vector = vector(&format!("chip ml9052\nreset\nwait {wait}\ncommand 0xAF"));
        run(&Plan::driver(mhz(27)), &vector).simulated
    };
    // Both waits are whole numbers of cycles.
    assert_eq!(simulated("1000s") - simulated("1s"), Time::from_secs(999));
}
