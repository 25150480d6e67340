//! Designs whose own reset reaches the chip's reset pin.

use crate::*;

/// The ML9052 needs a pulse of 1 us and 1 us after it, which are 50 clocks each.
fn chip_reset(lag: u32, pause: u32) -> String {
    format!(
        "chip_reset.v --chip ml9052 --bus 8080 --vdd 3.3 --clock 50MHz --for 20us \
         --tie lag={lag} --tie pause={pause}"
    )
}

#[test]
fn a_reset_that_is_passed_on_is_as_long_as_the_board_makes_it() {
    for lag in [0, 1] {
        let report = passes(&format!("{} --strict", chip_reset(lag, 100)));
        assert_eq!(entry(&report, "rules", "id", "reset_pulse")["checked"], 0);
        assert_says(&report["notes"], "the board has to make that long enough");
    }
}

#[test]
fn the_recovery_from_a_reset_that_is_passed_on_is_judged() {
    for lag in [0, 1] {
        assert_eq!(errors(&fails(&chip_reset(lag, 20))), ["reset_recovery"]);
    }
}

#[test]
fn a_pulse_that_the_design_times_itself_is_judged() {
    assert_eq!(errors(&fails(&chip_reset(10, 100))), ["reset_pulse"]);
    passes(&chip_reset(50, 101));
}

#[test]
fn a_reset_pulse_with_no_transfer_gives_no_fastest_clock() {
    let report = fails(&chip_reset(50, 250).replace("20us", "3us"));
    assert_eq!((errors(&report), &report["max_clock_hz"]), (vec!["no_traffic"], &Value::Null));
}
