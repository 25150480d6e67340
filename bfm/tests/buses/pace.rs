//! The BFM runs exactly as fast as the table allows.

use lcdsim_bfm::generate::Fault;
use lcdsim_bfm::{Options, Time, Vector, generate};

use crate::common::play;

/// How much longer a vector takes for each further play of `body`.
fn time_for_each(header: &str, body: &str) -> Time {
    let total = |count| play(&format!("{header}\nrepeat {count} {{ {body} }}")).simulated;
    (total(110) - total(10)) / 100
}

#[test]
fn back_to_back_transfers_take_the_shortest_legal_cycle() {
    for (header, body, ns) in [
        ("chip ml9052 bus 8080 vdd 5", "data 0x55", 166),
        ("chip ml9052 bus 8080 vdd 2.7", "data 0x55", 300),
        ("chip ml9052 bus 6800 vdd 2.699", "read _", 1000),
        ("chip ml9052 bus 6800", "data 0x55", 1000),
        ("chip ml9052 bus serial vdd 3.3", "data 0x55", 8 * 250),
        ("chip ml9041 bus 6800", "data 0x55", 450 + 37_000),
        ("chip ml9041 bus 6800", "command 0x01", 450 + 1_520_000),
        ("chip ml9041 bus 6800 osc 135kHz", "data 0x55", 450 + 74_000),
        ("chip ml9041 bus 6800-4bit nibble 2", "data 0x55", 1000 + 450 + 37_000),
    ] {
        assert_eq!(time_for_each(header, body), Time::from_ns(ns), "{header}: {body}");
    }
}

#[test]
fn a_wait_adds_to_what_the_chip_needs() {
    let each = time_for_each("chip ml9041", "data 0x41 wait 1ms");
    assert_eq!(each, Time::from_ns(450 + 37_000 + 1_000_000));
}

#[test]
fn a_byte_sent_to_a_chip_on_eight_bits_waits_between_its_nibbles() {
    let report = play("chip hd44780 bus 6800-4bit\ncommand 0x33 0x32 0x28 0x0C\ntext \"ok\"");
    assert_eq!((report.passed(), report.text()[0].as_str(), report.writes), (true, "ok", 8));
}

#[test]
fn a_fault_that_cannot_be_made_is_refused() {
    let vector =
        Vector::parse("v", "chip ml9052 vdd 3.3 reset data 1", &Options::default()).unwrap();
    for (fault, cause) in [
        ("read_pulse", "no chance to miss read_pulse"),
        ("clock_high", "unknown rule of the ML9052's 8080 bus"),
        ("write_pulse=60ns", "cannot be missed by 60 ns"),
        ("setup", "unknown timing rule"),
    ] {
        let faulted = fault.parse::<Fault>().and_then(|fault| vector.with_fault(fault));
        let error = faulted.and_then(|vector| generate(&vector)).unwrap_err();
        assert!(error.message().contains(cause), "{error}");
    }
}
