//! Faults that keep every timing rule, so that only the scoreboard can see them.

use lcdsim::Time;
use lcdsim::cosim::{BuiltIn, Context, FrontEnd, Handshake, Plan, Shape, drive};
use lcdsim_bfm::pins::Pin;

use crate::support::*;

#[test]
fn a_driver_that_sends_the_wrong_bit_order_is_caught() {
    let vector = vector("chip ml9052\nbus serial\nreset\ncommand 0xE3\ndata 0x01");
    let mut config = config(&vector, mhz(50));
    set_mode(&mut config, "lsb_first", 1);
    let report = run_with(&config, &vector, mhz(50));
    let message = failure(&report, "mismatch");
    assert_eq!(message, "transfer 1 is command 0xE3, but the design sent command 0xC7");
    let examples = &report.finding("mismatch").unwrap().examples;
    assert_eq!(examples[1].line, Some(5));
    assert!(examples[2].message.contains("the design leaves"), "{examples:#?}");
}

#[test]
fn a_driver_that_never_strobes_has_lost_its_transfers() {
    let vector = vector("chip ml9052\nbus serial\nreset\ncommand 0xAF");
    let mut config = config(&vector, mhz(50));
    set_mode(&mut config, "frame", 0);
    let report = run_with(&config, &vector, mhz(50));
    let message = failure(&report, "mismatch");
    assert_eq!(message, "transfer 1 is command 0xAF, but the design never sent it");
}

#[test]
fn a_driver_that_stops_answering_is_reported_and_not_waited_for() {
    let vector = vector("chip ml9052\nreset\ncommand 0xAF");
    let mut config = config(&vector, mhz(1));
    set_constant(&mut config, "reset_recovery", u32::MAX.into());
    let report = run_with(&config, &vector, mhz(1));
    assert!(failure(&report, "stalled").contains("has not taken"));
    assert!(report.simulated < Time::from_secs(2));
}

#[test]
fn a_vector_that_outlasts_the_limit_fails() {
    let vector = vector("chip ml9052\nreset\ncommand 0xAF\nwait 2ms\ncommand 0xAE");
    let design =
        BuiltIn::driver(vector.setup().bus, &config(&vector, mhz(50)), mhz(50), FrontEnd::Stream);
    let limit = Some(Time::from_ms(1));
    let report = drive(&design, Handshake::COMPLETE, &vector, limit, unobserved()).unwrap();
    assert_eq!(failure(&report, "stalled"), "the vector is not done after 1 ms");
}

#[test]
fn expectations_are_held_against_the_chip_behind_the_rtl() {
    for (statement, expected) in [
        ("command 0x80\nread 0x42", "expected to read 0x42, but read 0x41"),
        ("expect line 1 \"B\"", "expected line 1 to be \"B\", but it is \"A\""),
    ] {
        let vector = vector(&format!("chip ml9041\ncommand 0x38 0x0C\ntext \"A\"\n{statement}"));
        assert_eq!(failure(&run(&Plan::driver(mhz(50)), &vector), "mismatch"), expected);
    }
}

#[test]
fn a_driver_whose_clock_is_not_wired_gets_no_acknowledge() {
    let vector = vector("chip ml2002\nbus mls2\nclock read 0 1");
    let mut bus = *vector.setup().bus;
    bus.pins = Vec::leak(bus.pins.iter().copied().filter(|wire| wire.pin != Pin::Sclk).collect());
    let design = BuiltIn::driver(&bus, &config(&vector, mhz(12)), mhz(12), FrontEnd::Stream);
    let report = drive(&design, Handshake::COMPLETE, &vector, None, unobserved()).unwrap();
    assert_eq!(failure(&report, "mismatch"), "the driver saw no acknowledge");
}

#[test]
fn a_front_end_may_report_the_chips_refusal_frames_later() {
    let vector = vector("chip ml2002\nbus mls2\ncommand 0x3F\nrecover\nclock read 0 1");
    let plan = Plan { shape: Shape::Driver(FrontEnd::Wishbone), ..Plan::driver(mhz(12)) };
    assert_passes(&run(&plan, &vector));
}

#[test]
fn an_interrupted_run_fails_with_what_it_has() {
    let vector = vector("chip ml9052\nreset\nrepeat 1000000000 { command 0xE3 }");
    let context = Context { observer: None, progress: &|steps, _| steps < 1000 };
    let report = Plan::driver(mhz(50)).run(&vector, context).unwrap();
    failure(&report, "interrupted");
    assert!((1000..2000).contains(&report.writes) && report.finding("mismatch").is_none());
}
