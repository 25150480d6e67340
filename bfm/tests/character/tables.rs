use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Time};

/// Each rule with its limit in nanoseconds.
fn limits(chip: &str, bus: &str, vdd: &str) -> String {
    let mut options = Options::new(chip, bus);
    options.vdd = Some(vdd.parse().unwrap());
    let limits = Setup::new(&options).unwrap().limits;
    assert_eq!(limits.slow_busy(), Time::from_us(1520));
    let rows = limits
        .iter()
        .map(|limit| format!("{} {}", limit.rule, limit.min.or(limit.max).unwrap().as_ps() / 1000));
    rows.collect::<Vec<_>>().join(", ")
}

#[test]
fn the_ml9041_s_parallel_limits_are_the_datasheet_s() {
    for (bus, vdd) in [("6800", "2.5"), ("6800-4bit", "5.5")] {
        assert_eq!(
            limits("ml9041", bus, vdd),
            "address_setup 40, address_hold 10, write_cycle 1000, read_cycle 1000, \
             write_pulse 450, read_pulse 450, write_gap 430, read_gap 430, data_setup 195, \
             data_hold 10, read_access 350, read_hold 20, power_on 15000000, busy 37000"
        );
    }
}

#[test]
fn the_ml9041_s_serial_limits_are_the_datasheet_s() {
    assert_eq!(
        limits("ml9041", "serial", "3.3"),
        "clock_cycle 500, clock_high 200, clock_low 200, data_setup 100, data_hold 100, \
         select_setup 100, select_hold 100, clock_to_select 60, deselect_to_clock 200, \
         read_access 160, read_hold 0, power_on 15000000, busy 37000"
    );
}

#[test]
fn the_hd44780_s_limits_are_the_datasheet_s() {
    for bus in ["6800", "6800-4bit"] {
        assert_eq!(
            limits("hd44780", bus, "4.49"),
            "address_setup 60, address_hold 20, write_cycle 1000, read_cycle 1000, \
             write_pulse 450, read_pulse 450, data_setup 195, data_hold 10, read_access 360, \
             read_hold 5, power_on 40000000, busy 37000"
        );
        assert_eq!(
            limits("hd44780", bus, "4.5"),
            "address_setup 40, address_hold 10, write_cycle 500, read_cycle 500, \
             write_pulse 230, read_pulse 230, data_setup 80, data_hold 10, read_access 160, \
             read_hold 5, power_on 15000000, busy 37000"
        );
    }
}
