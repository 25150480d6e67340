//! The control registers, reset, and what the screen shows.

use super::{run, run_lit};
use crate::checks::{assert_clean, assert_facts, assert_warns, lit};
use crate::common::{ids, play};

#[test]
fn reset_sets_every_register_and_keeps_the_ram() {
    let report = run(
        1,
        "set kps low; write 0x80; control 10 ports doubler flip fast_scan six_bit y_first; x 3; y 4
         display on; contrast 2; port a 1; port b 7; port c 1; port d 1; pwm 0 1; pwm 1 2; pwm 2 3
         expect pwm0 1; expect pwm1 2; expect pwm2 3; expect doubler on; expect ports on
         expect flip on; expect increment y; expect word_bits 6; turn cw 1; reset",
    );
    assert_clean(&report);
    assert_facts(
        &report,
        "x=0 y=0 duty=8 word_bits=8 increment=x flip=off scan_cycles=3072 doubler=off ports=off
         display=off contrast=15 port_a=0 port_b=0 port_c=0 port_d=0 pwm0=0 pwm1=0 pwm2=0
         encoder=0 kreq=0",
    );
    assert_eq!(report.state["ram"], run(1, "write 0x80").state["ram"]);
    assert_ne!(report.state["ram"], run(1, "write 0x40").state["ram"]);
    assert_facts(&run(3, "standby; reset"), "standby=off");
}

#[test]
fn an_access_before_any_reset_is_warned_of() {
    assert_eq!(ids(&play("chip ml9092\nx 0")), ["no_reset"]);
}

#[test]
fn the_duty_sets_how_many_lines_show() {
    let text = "control 10 y_first; y 7; write 0x80 0x80 0x80; command 0xC8 data";
    for (bits, lines) in [(0, 1), (1, 2), (2, 3), (3, 3)] {
        assert_eq!(lit(&run_lit(3, &format!("{text} {bits}"))), [(0, 7), (0, 8), (0, 9)][..lines]);
    }
}

#[test]
fn shl_reverses_the_lines_within_the_duty() {
    for duty in 8..=10 {
        assert_eq!(lit(&run_lit(3, &format!("control {duty} flip; write 0x80"))), [(0, duty - 1)]);
    }
}

#[test]
fn display_off_and_standby_blank_the_screen_and_keep_the_ram() {
    for blank in ["display off", "standby", "standby display"] {
        let report = run_lit(4, &format!("write 0x80; {blank}"));
        assert_clean(&report);
        assert_eq!((report.screen.on, lit(&report)), (false, vec![]));
        assert_eq!(lit(&run_lit(4, &format!("write 0x80; {blank}; display on"))), [(0, 0)]);
    }
}

#[test]
fn a_smaller_panel_shows_the_first_corner() {
    assert_eq!(play("chip ml9092\nsize 40x8\nreset\nx 0").screen.size().to_string(), "40x8");
}

#[test]
fn each_contrast_gives_its_share_of_the_supply() {
    let table = "980 973 947 923 900 878 857 837 818 800 783 766 750 735 720 700";
    for (contrast, ratio) in (0..16).rev().zip(table.split(' ')) {
        assert_eq!(run(3, &format!("contrast {contrast}")).state["v0_ratio"], format!("0.{ratio}"));
    }
}

#[test]
fn a_display_lit_at_the_reset_contrast_rests_on_an_assumption() {
    assert!(run(3, "display on").assumptions[0].contains("contrast"));
    assert!(run(3, "contrast 15; display on").assumptions.is_empty());
    assert!(run(3, "display off").assumptions.is_empty());
}

#[test]
fn data_that_is_never_shown_is_warned_of() {
    assert_warns(&run(3, "write 1; display off"), "display_never_on", "set DISP");
    assert_warns(&run(3, "write 1; standby display"), "display_never_on", "oscillator stopped");
}

#[test]
fn a_display_with_its_doubler_off_is_warned_of() {
    assert_warns(&run(2, "display on"), "supply_off", "set BE");
    assert_clean(&run(2, "display on; control 8 doubler"));
    assert_clean(&run(2, "set lcd_supply external; display on"));
    assert_clean(&run(4, "display on"));
}

#[test]
fn a_version_reports_only_the_state_that_it_has() {
    let has = |name| [1, 2, 3, 4].map(|version| run(version, "x 0").state.contains_key(name));
    assert_eq!(has("doubler"), [true, true, false, false]);
    assert_eq!(has("standby"), [false, false, true, true]);
    assert_eq!(has("pwm0"), [true, false, false, true]);
    assert_eq!(has("port_d"), [true, false, false, false]);
}
