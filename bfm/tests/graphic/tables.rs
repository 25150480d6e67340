//! Each figure of each AC table, in nanoseconds, from the lowest supply up.

use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Time};

/// `rows` has each of the bus's rules: its id, then its figure at each supply, then a semicolon.
#[track_caller]
fn assert_table(chip: &str, bus: &str, supplies: &[&str], rows: &str) {
    for (index, vdd) in supplies.iter().enumerate() {
        let mut options = Options::new(chip, bus);
        options.vdd = Some(vdd.parse().unwrap());
        let setup = Setup::new(&options).unwrap();
        let limits = setup.limits.iter().map(|it| (it.rule.id(), it.min.or(it.max).unwrap()));
        let expected = rows.split_terminator(';').map(|row| {
            let words: Vec<&str> = row.split_whitespace().collect();
            (words[0], format!("{}ns", words[index + 1]).parse::<Time>().unwrap())
        });
        let [mut limits, mut expected] = [Vec::from_iter(limits), Vec::from_iter(expected)];
        limits.sort();
        expected.sort();
        assert_eq!(limits, expected, "{chip} {bus} at {vdd} V");
    }
}

#[test]
fn the_ml9052_has_its_datasheets_figures() {
    let supplies = ["2.699", "2.7", "4.5"];
    let reset = "reset_pulse 1500 1000 500; reset_recovery 1500 1000 500;";
    let parallel = "address_setup 0 0 0; address_hold 0 0 0;
        write_cycle 1000 300 166; read_cycle 1000 300 166; write_pulse 120 60 30;
        read_pulse 240 120 70; write_gap 120 60 30; read_gap 120 60 30; data_setup 80 40 30;
        data_hold 30 15 10; read_access 280 140 70; read_release 200 100 50;";
    let serial = "clock_cycle 400 250 200; clock_high 150 100 75; clock_low 150 100 75;
        address_setup 250 150 50; address_hold 250 150 100; data_setup 150 100 50;
        data_hold 150 100 50; select_setup 250 150 100; select_hold 250 150 100;";
    assert_table("ml9052", "8080", &supplies, &[reset, parallel, "read_hold 10 10 5"].concat());
    assert_table("ml9052", "6800", &supplies, &[reset, parallel, "read_hold 10 10 10"].concat());
    assert_table("ml9052", "serial", &supplies, &[reset, serial].concat());
}

#[test]
fn the_st7565_has_its_datasheets_figures() {
    let supplies = ["1.8", "3.299", "3.3"];
    let reset = "reset_pulse 3000 2000 1000; reset_recovery 3000 2000 1000;";
    let parallel = "address_setup 0 0 0; address_hold 0 0 0; data_hold 0 0 0;
        write_cycle 640 400 240; read_cycle 640 400 240; data_setup 80 40 40;
        read_access 240 140 70; read_hold 10 10 5; read_release 200 100 50;";
    let wr_rd = "write_pulse 360 220 80; read_pulse 360 220 140;
        write_gap 280 180 80; read_gap 280 180 80;";
    let enable = "write_pulse 280 180 80; read_pulse 280 180 140;
        write_gap 360 220 80; read_gap 360 220 80;";
    let serial = "clock_cycle 200 100 50; clock_high 80 50 25; clock_low 80 50 25;
        address_setup 60 30 20; data_setup 60 30 20; address_hold 30 20 10; data_hold 30 20 10;
        select_setup 40 30 20; select_hold 100 60 40;";
    assert_table("st7565", "8080", &supplies, &[reset, parallel, wr_rd].concat());
    assert_table("st7565", "6800", &supplies, &[reset, parallel, enable].concat());
    assert_table("st7565", "serial", &supplies, &[reset, serial].concat());
}

#[test]
fn the_ml9055a_has_its_datasheets_figures() {
    let supplies = ["2.699", "2.7"];
    let reset = "reset_pulse 1500 1500; reset_recovery 150 150;";
    let parallel = "address_setup 0 0; address_hold 0 0; write_pulse 60 40; write_gap 60 40;
        read_pulse 100 60; read_gap 100 60; data_setup 40 30; data_hold 10 5; read_access 90 50;
        read_hold 10 10; read_release 90 50; write_cycle 150 150; read_cycle 330 166;";
    let serial = "clock_cycle 111 58.8; clock_high 50 25; clock_low 50 25; data_setup 50 25;
        data_hold 50 25; select_setup 60 30; select_hold 50 25; select_gap 50 30;";
    let rs = "address_setup 60 30; address_hold 60 30;";
    assert_table("ml9055a", "8080", &supplies, &[reset, parallel].concat());
    assert_table("ml9055a", "6800", &supplies, &[reset, parallel].concat());
    assert_table("ml9055a", "serial", &supplies, &[reset, serial, rs].concat());
    assert_table("ml9055a", "serial3", &supplies, &[reset, serial].concat());
}
