//! `lcdsim params --receiver`. Each expected clock is worked out from the datasheet's table.

use lcdsim::Frequency;
use lcdsim::rtl::{ReceiverConfig, check_bridge};
use lcdsim_bfm::setup::{find_bus, find_part};

use crate::{assert_refused, every_setup, fields, params, params_json};

fn slowest_hz(arguments: &str) -> u64 {
    params_json(&format!("--receiver {arguments}"))["slowest_clock_hz"].as_u64().unwrap()
}

#[test]
fn two_samples_fit_the_data_setup_time() {
    // tDS8 is 40 ns.
    assert_eq!(slowest_hz("--chip ml9052 --bus 8080 --vdd 3.3"), 50_000_000);
}

#[test]
fn four_clocks_fit_the_access_time() {
    // tACC is 50 ns, and tD is 350 ns.
    assert_eq!(slowest_hz("--chip ml9055a --bus 8080 --vdd 2.7"), 80_000_000);
    assert_eq!(slowest_hz("--chip ml9041 --bus 6800-4bit"), 11_428_572);
}

#[test]
fn a_serial_bus_needs_one_sample_in_its_shortest_time() {
    // tSDS is 20 ns.
    assert_eq!(slowest_hz("--chip st7565 --bus serial --vdd 3.3"), 50_000_000);
    // Three clocks have to fit tDOD's 160 ns.
    assert_eq!(slowest_hz("--chip ml9041 --bus serial"), 18_750_000);
}

#[test]
fn a_margin_needs_a_faster_clock() {
    assert_eq!(slowest_hz("--chip ml9052 --bus 8080 --vdd 3.3 --margin 15ns"), 80_000_000);
    assert_refused("--receiver --chip ml9052 --vdd 3.3 --margin 40ns", &["no clock", "data_setup"]);
}

#[test]
fn a_slow_clock_is_refused_with_the_rule_and_the_remedy() {
    let arguments = "--receiver --chip ml9052 --bus 8080 --vdd 3.3 --clock";
    params(&format!("{arguments} 50MHz")).expect_status(0);
    assert_refused(&format!("{arguments} 48MHz"), &["too slow", "data_setup", "40 ns", "50 MHz"]);
}

#[test]
fn a_fast_clock_holds_read_data_for_more_clocks() {
    // tO is 20 ns, and the synchroniser gives two clocks of it.
    let hold = |clock| {
        fields(&params_json(&format!("--receiver --chip ml9041 --clock {clock}")), ["read_hold"])
    };
    assert_eq!([hold("100MHz"), hold("125MHz"), hold("250MHz")], [[0], [1], [3]]);
}

#[test]
fn a_counted_frame_knows_its_two_byte_commands() {
    let listing = params_json("--receiver --chip ml9055a --bus serial3");
    assert_eq!(fields(&listing, ["length_command", "takes_operand_e0"]), [0xE8, 1 << 8]);
}

#[test]
fn a_bus_that_the_receiver_lacks_is_refused() {
    assert_refused("--receiver --chip ml2002 --bus mls2", &["mls2", "6800-4bit", "serial3"]);
}

#[test]
fn every_bus_works_from_its_slowest_clock_to_100_mhz_and_no_slower() {
    for setup in every_setup().filter(|setup| ReceiverConfig::covers(setup.bus)) {
        let slowest = ReceiverConfig::slowest_clock(&setup).unwrap().as_hz();
        let works = |hz| ReceiverConfig::new(&setup, Frequency::from_hz(hz)).is_ok();
        let what = (setup.part.name, setup.bus.name, setup.vdd);
        assert_eq!([slowest - 1, slowest, 100_000_000].map(works), [false, true, true], "{what:?}");
    }
}

#[test]
fn the_bridge_drives_a_counted_frame_only_from_one() {
    let bus = |name| find_bus(find_part(Some("ml9055a")).unwrap(), Some(name)).unwrap();
    let joins = |host, chip| check_bridge(bus(host), bus(chip)).is_ok();
    assert!(joins("8080", "serial") && joins("serial3", "8080") && joins("serial3", "serial3"));
    assert!(!joins("8080", "serial3"));
}
