//! The ports, and the PWM. At 250 kHz an oscillator cycle is 4 us.

use lcdsim_bfm::Time;
use lcdsim_bfm::pins::Pin;

use super::{run, vector};
use crate::checks::{assert_facts, assert_warns};
use crate::rig::Recording;

fn levels(version: u8, text: &str) -> String {
    let recording = Recording::of(&vector(version, text));
    let ports = [(Pin::Pa, 1), (Pin::Pb, 3), (Pin::Pc, 5), (Pin::Pd, 5)];
    ports.map(|(pin, width)| recording.last(pin, width)).join(" ")
}

#[test]
fn the_ports_float_until_pe_is_set_and_again_after_reset() {
    let set = "set kps low; port a 1; pwm 2 255; pwm 0 255; port b 0b110; port c 0x13; port d 0x0C";
    assert_eq!(levels(1, set), "z zzz zzzzz zzzzz");
    assert_eq!(levels(1, &format!("{set}; control 8 ports")), "1 100 10011 01100");
    assert_eq!(levels(1, &format!("{set}; control 8 ports; reset")), "z zzz zzzzz zzzzz");
}

#[test]
fn ports_c_and_d_need_kps_low() {
    let report = run(1, "port c 1; port d 1");
    assert_warns(&report, "keys_or_ports", "KPS is high");
    assert_facts(&report, "port_c=0 port_d=0");
    assert_eq!(levels(1, "control 8 ports"), "0 000 zzzzz zzzzz");
}

#[test]
fn a_pulse_is_four_cycles_a_unit_in_a_period_of_1020() {
    let text = "osc 250kHz; pwm 0 100; pwm 1 254; pwm 2 255; port b 7; control 8 ports; wait 7ms";
    let recording = Recording::of(&vector(4, text));
    assert_eq!(recording.edges(Pin::Pb, 0), [1600, 4080, 5680].map(Time::from_us));
    assert_eq!(recording.edges(Pin::Pb, 1), [4064, 4080].map(Time::from_us));
    assert_eq!(recording.edges(Pin::Pb, 2), []);
}

#[test]
fn the_pwm_does_not_drift_at_a_frequency_with_no_whole_period() {
    let recording = Recording::of(&vector(1, "pwm 0 128; port b 1; control 8 ports; wait 100ms"));
    // 300 Hz, at the typical 306 kHz.
    assert_eq!(recording.edges(Pin::Pb, 0)[59], Time::from_ms(100));
}

#[test]
fn only_a_partial_pulse_rests_on_the_assumed_shape() {
    assert!(run(1, "port b 1; pwm 0 1").assumptions[0].contains("PWM"));
    assert!(run(1, "port b 3; pwm 0 255; pwm 2 9").assumptions.is_empty());
}

#[test]
fn standby_pulls_port_a_low_and_stops_port_b_where_it_is() {
    let text = "port a 1; pwm 0 200; pwm 1 50; port b 3; control 8 ports; wait 1ms; standby
        wait 2ms; standby; wait 10ms";
    assert!(levels(4, text).starts_with("0 001"));
    assert_eq!(Recording::of(&vector(4, text)).edges(Pin::Pb, 0), []);
    assert!(levels(4, &format!("{text}; display off")).starts_with('1'));
}

#[test]
fn the_write_cycle_parts_two_writes_of_one_channel_only() {
    assert!(run(1, "pwm 0 1; pwm 1 1; pwm 2 1").simulated < Time::from_ms(1));
    for channel in 0..3 {
        let report = run(4, &format!("pwm {channel} 1; pwm {channel} 2"));
        assert_eq!(report.rule("pwm_write_cycle").unwrap().worst_slack, Some(Time::ZERO));
    }
}

#[test]
fn a_year_of_pwm_is_cut_short_in_the_waveform_and_a_second_is_whole() {
    let pwm = "osc 445kHz; control 8 ports; pwm 0 10; pwm 1 20; pwm 2 30; port b 7";
    let after = |wait| Recording::of(&vector(1, &format!("{pwm}; wait {wait}")));
    assert!(!after("1s").last(Pin::Pb, 3).contains('x'));
    let year = after("365d");
    assert_eq!(year.last(Pin::Pb, 3), "xxx");
    assert!(year.edges(Pin::Pb, 0).len() < 2 * after("1s").edges(Pin::Pb, 0).len());
}
