use lcdsim::cosim::{Plan, Shape};
use lcdsim::{Report, Vector};

use crate::support::*;

fn bridged(vector: &Vector, bus: &str) -> Report {
    run(&Plan { shape: Shape::Bridge(bus.to_owned(), harsh(1)), ..Plan::driver(mhz(100)) }, vector)
}

#[test]
fn the_screen_behind_the_bridge_is_the_one_that_the_bfm_draws() {
    let graphic = "reset\ncommand 0x2F 0xAF 0xB2 0x10 0x04\nrepeat 20 { data 0x81 0x7E 0x18 }";
    let text = "command 0x38 0x0C 0x01\ntext \"Across\"";
    let nibbles = "nibble 2\ncommand 0x28 0x0C 0x01\ntext \"Across\"";
    for (chip, from, to, body) in [
        ("ml9052", "8080", "serial", graphic),
        ("ml9052", "serial", "6800", graphic),
        ("st7565", "6800", "8080", graphic),
        ("ml9041", "6800", "6800-4bit", text),
        ("ml9041", "6800-4bit", "serial", nibbles),
    ] {
        let vector = vector(&format!("chip {chip}\nbus {from}\nvdd 3.3\n{body}"));
        let report = bridged(&vector, to);
        assert_passes(&report);
        assert_eq!(report.dots(), lcdsim_bfm::generate(&vector).unwrap().dots());
        assert!(report.dots().iter().flatten().any(|&dot| dot != 0));

        let upstream = report.extras.upstream.as_ref().unwrap();
        assert_eq!((upstream.bus, report.bus), (from, to));
        for side in [&report, upstream] {
            assert!(side.rule("data_setup").unwrap().checked >= side.writes);
        }
    }
}

#[test]
fn a_burst_that_is_longer_than_the_fifo_overflows_it() {
    let burst = |length: u32| {
        let header = "chip ml9052\nbus 8080\nvdd 5\nreset\ncommand 0xAF";
        bridged(&vector(&format!("{header}\nrepeat {length} {{ command 0xE3 }}")), "serial")
    };
    assert_passes(&burst(2000));
    assert!(failure(&burst(3000), "overflow").contains("FIFO is full"));
}

#[test]
fn a_read_that_the_bridge_cannot_answer_fails_the_hosts_side() {
    let vector = vector("chip ml9052\nvdd 3.3\nreset\ndata 0x5A\ncommand 0x00\nread _ 0x5A");
    let report = bridged(&vector, "serial");
    assert!(!report.passed());
    failure(report.extras.upstream.as_ref().unwrap(), "mismatch");
}
