use super::running;
use crate::rig::{assert_clean, assert_warns};

fn shades(body: &str) -> Vec<u8> {
    running(body).screen.shades
}

#[test]
fn table_9_gives_0_12_18_and_27_twenty_sevenths() {
    let table_9 = "command 0x94 0x8A 0x39 0x8B 0x90 0x8C 0x99 0x8D 0x90";
    assert_eq!(shades(table_9), [0, 113, 170, 255]);
    assert_clean(&running(table_9));
}

#[test]
fn a_full_pulse_is_9_12_or_15_steps_and_a_wider_one_is_none() {
    let greys = "grey white 9 9 9 9\ngrey light 10 10 10 10\ngrey dark 12 12 12 12\n\
                 grey black 13 13 13 13";
    assert_eq!(shades(&format!("{greys}\ncommand 0x91")), [255, 0, 0, 0]);
    assert_eq!(shades(&format!("{greys}\ncommand 0x92")), [191, 213, 255, 0]);
    assert_eq!(shades(&format!("{greys}\ncommand 0x93")), [153, 170, 204, 221]);
}

#[test]
fn the_reset_widths_show_nothing_at_9_steps() {
    let reset_widths = "data 1 1\ngrey black 15 15 15 15";
    assert_warns(&running(reset_widths), "flat_greys", "above the 9 steps");
    assert_clean(&running(&format!("{reset_widths}\nmodulation 4 15")));
    assert_clean(&running(&format!("{reset_widths}\nall dots on")));
    assert_clean(&running("grey black 15 15 15 15"));
}

#[test]
fn four_frames_must_balance_the_odd_with_the_even() {
    assert_clean(&running("grey dark 1 2 4 3"));
    assert_warns(&running("grey dark 1 2 3 4"), "dc_bias", "widths of dark");
    assert_warns(&running("grey black 9 9 9 8"), "dc_bias", "widths of black");
    assert_clean(&running("grey dark 1 2 3 4\nmodulation 3 9"));
}
