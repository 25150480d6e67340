//! The judge on the 8080 and 6800 buses. Limits are the ML9052's at 3.3 V and the ML9041's.

use lcdsim_bfm::pins::Pin::*;
use lcdsim_bfm::{Time, Voltage};

use crate::common::ids;
use crate::wires::{Wires, errors, slack};

const NOP: u32 = 0xE3;

fn ml9052() -> Wires {
    Wires::new("ml9052", "8080", "3.3").starting(Db, NOP)
}

fn ml9041() -> Wires {
    Wires::new("ml9041", "6800", "5").starting(Db, 0x30)
}

/// A status read from 1 us to 1.2 us, on a bus that the host has let go of.
fn status_read() -> Wires {
    ml9052().float(500, Db).pulse(RdN, 1000, 1200)
}

#[test]
fn each_rule_is_measured_between_its_own_edges() {
    let first = ml9052().starting(Db, 0).set(993, Rs, 1).set(1010, Db, 1).pulse(WrN, 1000, 1070);
    let report = first.set(1079, Rs, 0).set(1096, Db, NOP).pulse(WrN, 1400, 1500).judged();
    for (rule, measured, limit) in [
        ("address_setup", 7, 0),
        ("address_hold", 9, 0),
        ("write_pulse", 70, 60),
        ("write_gap", 330, 60),
        ("write_cycle", 400, 300),
        ("data_setup", 60, 40),
        ("data_hold", 26, 15),
    ] {
        assert_eq!(slack(&report, rule), measured - limit, "{rule}");
    }
    let pulse = report.rule("write_pulse").unwrap();
    assert_eq!((pulse.checked, pulse.worst_at), (2, Some(Time::from_ns(1070))));
    assert_eq!((report.writes, report.reads, errors(&report)), (2, 0, vec![]));
}

#[test]
fn an_edge_latches_the_value_from_before_it() {
    let report = ml9052().starting(Db, 0xAF).pulse(WrN, 1000, 1100).set(1100, Db, 0xAE).judged();
    assert!(report.screen.on);
    assert_eq!(slack(&report, "data_hold"), -15);
    let during = report.finding("data_hold").unwrap().examples[0].during.as_deref();
    assert_eq!(during, Some("command 0xAF (display on)"));
}

#[test]
fn an_address_that_changes_with_e_has_no_setup_time() {
    let report = ml9041().set(1000, Rs, 1).pulse(E, 1000, 1500).judged();
    assert_eq!((errors(&report), slack(&report, "address_setup")), (vec!["address_setup"], -40));
}

#[test]
fn an_address_change_inside_the_strobe_counts_against_the_nearer_edge() {
    let early = ml9052().pulse(WrN, 1000, 1100).set(1030, Rs, 1).judged();
    assert_eq!((errors(&early), slack(&early, "address_setup")), (vec!["address_setup"], -30));
    let late = ml9052().pulse(WrN, 1000, 1100).set(1080, Rs, 1).judged();
    assert_eq!((errors(&late), slack(&late, "address_hold")), (vec!["address_hold"], -20));
    let both = ml9052().pulse(WrN, 1000, 1100).pulse(Rs, 1005, 1010).pulse(Rs, 1060, 1070).judged();
    assert_eq!((slack(&both, "address_setup"), slack(&both, "address_hold")), (-10, -40));
}

#[test]
fn the_strobe_is_the_overlap_with_chip_select() {
    let by_cs1 = ml9052().starting(CsN, 1).pulse(WrN, 1000, 2000).pulse(CsN, 1100, 1150).judged();
    assert_eq!(slack(&by_cs1, "write_pulse"), -10);
    let by_cs2 = ml9052().starting(Cs2, 0).pulse(WrN, 1000, 2000).pulse(Cs2, 1100, 1180).judged();
    assert_eq!(slack(&by_cs2, "write_pulse"), 20);
}

#[test]
fn a_deselected_chip_checks_nothing_and_so_does_not_pass() {
    let report = ml9052().starting(CsN, 1).pulse(WrN, 1000, 1001).judged();
    assert_eq!((ids(&report), report.passed()), (vec!["no_traffic"], false));
    assert!(report.rules.iter().all(|rule| rule.checked == 0));
}

#[test]
fn the_first_strobes_kind_sets_the_cycle_time() {
    // The ML9055A at 1.8 V needs 150 ns after a write and 330 ns after a read.
    let wires = || Wires::new("ml9055a", "8080", "1.8").starting(Db, NOP);
    let write_first =
        wires().pulse(WrN, 1000, 1060).float(1100, Db).pulse(RdN, 1200, 1300).judged();
    assert_eq!(slack(&write_first, "write_cycle"), 50);
    let read_first = wires().float(900, Db).pulse(RdN, 1000, 1100).pulse(RdN, 1200, 1300).judged();
    assert_eq!(slack(&read_first, "read_cycle"), -130);
}

#[test]
fn unknown_levels_fail_only_where_the_chip_depends_on_them() {
    let write = || ml9052().pulse(WrN, 1000, 1100);
    for pin in [Db, Rs, CsN] {
        assert!(errors(&write().unknown(900, pin).judged()).contains(&"unknown_level"), "{pin}");
        assert!(errors(&write().float(900, pin).judged()).contains(&"unknown_level"), "{pin}");
        assert_eq!(errors(&write().unknown(1200, pin).judged()), [""; 0], "{pin}");
    }
    assert_eq!(errors(&write().unknown(1200, WrN).judged()), ["unknown_level"]);
    assert_eq!(errors(&write().unknown(1200, ResN).judged()), ["unknown_level"]);
    assert_eq!(errors(&write().unknown(0, WrN).set(100, WrN, 1).judged()), [""; 0]);
}

#[test]
fn an_unknown_level_names_the_pins_that_matter_and_no_others() {
    let message = |wires: Wires| wires.judged().finding("unknown_level").unwrap().message.clone();
    let write = || ml9052().pulse(WrN, 1000, 1100);
    assert_eq!(message(write().float(900, Db)), "db is zzzzzzzz at the latching edge");
    assert_eq!(message(write().unknown(900, CsN).float(900, Db)), "cs_n is x and may be a strobe");
}

#[test]
fn wr_and_rd_low_together_are_an_error() {
    let report = ml9052().pulse(WrN, 1000, 1500).pulse(RdN, 1000, 1500).judged();
    assert_eq!(errors(&report), ["both_strobes", "no_traffic"]);
}

#[test]
fn an_enable_that_never_falls_is_named() {
    let report = ml9041().set(1000, E, 1).judged();
    assert_eq!(ids(&report), ["no_traffic", "stuck_strobe"]);
    assert!(report.findings[1].message.contains("E never falls"));
}

#[test]
fn rs_high_with_rs1_low_reaches_no_register() {
    let report = ml9041().starting(Rs, 1).starting(Rs1, 0).pulse(E, 1000, 1500).judged();
    assert_eq!(ids(&report), ["no_traffic", "no_register"]);
}

#[test]
fn a_waveform_may_start_inside_a_strobe() {
    let report = ml9041().starting(E, 1).set(10, E, 0).sampled(10);
    assert_eq!((report.writes, errors(&report)), (1, vec![]));
    assert!(report.rules.iter().all(|rule| rule.checked == 0));
}

#[test]
fn an_enable_that_floats_high_before_a_captures_first_strobe_is_no_violation() {
    let with_e_high_for = |ms: i64| {
        let fall = 1000 + ms * 1_000_000;
        ml9041().starting(Rs, 1).pulse(E, 1000, fall).set(fall - 500, Rs, 0)
    };
    assert_eq!(errors(&with_e_high_for(11).sampled(20)), [""; 0]);
    assert_eq!(errors(&with_e_high_for(10).sampled(20)), ["address_hold"]);
    assert_eq!(errors(&with_e_high_for(11).judged()), ["address_hold"]);
}

#[test]
fn the_chip_answers_at_its_worst_case_with_wrong_values_around_it() {
    // After a reset the status is 0x60: forward, and the display off.
    let (report, seen) =
        status_read().live(Db, 8, &[999, 1000, 1139, 1140, 1209, 1210, 1299, 1300]);
    let levels: Vec<&str> = seen.iter().map(|(levels, _)| levels.as_str()).collect();
    let (z, x, valid) = ("zzzzzzzz", "xxxxxxxx", "01100000");
    assert_eq!(levels, [z, x, x, valid, valid, x, x, z]);
    assert_eq!((seen[2].1, seen[5].1), (0x9F, 0x9F));
    assert_eq!(
        ["read_access", "read_hold", "read_release"].map(|rule| slack(&report, rule)),
        [0; 3]
    );
    assert!(report.passed());
}

#[test]
fn a_read_that_ends_before_the_access_time_fails() {
    let (report, _) = ml9052().float(500, Db).pulse(RdN, 1000, 1130).live(Db, 8, &[]);
    assert_eq!((errors(&report), slack(&report, "read_access")), (vec!["read_access"], -10));
}

#[test]
fn a_short_read_that_a_recorded_chip_answered_in_time_is_a_warning() {
    let short = || ml9052().float(500, Db).pulse(RdN, 1000, 1120);
    let answered = short().set(1100, Db, 0x60).float(1150, Db).judged();
    assert_eq!((ids(&answered), answered.passed()), (vec!["short_read"], true));
    assert_eq!((slack(&answered, "read_pulse"), slack(&answered, "read_access")), (0, 40));
    assert_eq!(errors(&short().judged()), ["read_access"]);
}

#[test]
fn driving_the_bus_during_a_read_or_before_its_release_is_contention() {
    let contends = |wires: Wires| errors(&wires.live(Db, 8, &[]).0) == ["contention"];
    assert!(contends(ml9052().pulse(RdN, 1000, 1200)));
    assert!(contends(status_read().set(1299, Db, 0)));
    assert!(status_read().set(1300, Db, 0).live(Db, 8, &[]).0.passed());
}

#[test]
fn a_recorded_read_is_compared_with_the_model() {
    let answered = |value| status_read().set(1100, Db, value).float(1220, Db);
    let right = answered(0x60).judged();
    assert_eq!(ids(&right), [""; 0]);
    assert_eq!(
        ["read_access", "read_hold", "read_release"].map(|rule| slack(&right, rule)),
        [40, 10, 80]
    );
    assert_eq!(errors(&answered(0x40).judged()), ["mismatch"]);
    assert_eq!(ids(&status_read().judged()), ["unanswered_read"]);
    assert_eq!(errors(&status_read().unknown(1000, Db).judged()), ["contention"]);
    assert_eq!(errors(&answered(0x60).set(1299, Db, 0).judged()), ["contention"]);
    assert_eq!(errors(&answered(0x60).set(1300, Db, 0).judged()), [""; 0]);
}

#[test]
fn a_recorded_answer_may_come_at_the_very_end_of_a_read_as_long_as_the_access_time() {
    let read = ml9052().float(500, Db).pulse(RdN, 1000, 1140);
    let report = read.set(1140, Db, 0x60).float(1150, Db).judged();
    assert_eq!((ids(&report), slack(&report, "read_access")), (vec![], 0));
}

#[test]
fn a_recorded_answer_is_timed_even_where_its_value_is_undefined() {
    let report = status_read().starting(Rs, 1).set(1141, Db, 0x12).float(1209, Db).judged();
    assert_eq!(["read_access", "read_hold"].map(|rule| slack(&report, rule)), [-1, -1]);
}

#[test]
fn a_run_that_is_cut_inside_a_strobe_still_has_its_address_setup_judged() {
    let write = Wires::new("hd44780", "6800", "5").pulse(E, 1000, 1500);
    let report = write.set(49_990, Rs, 1).set(50_000, E, 1).cut_short().judged();
    assert_eq!((errors(&report), slack(&report, "address_setup")), (vec!["address_setup"], -30));
}

#[test]
fn a_capture_counts_a_violation_only_when_it_is_certain() {
    // The write pulse needs 60 ns, and a sample is 20 ns.
    for (width, violations, undecided) in [(40, 1, 0), (41, 0, 1), (79, 0, 1), (80, 0, 0)] {
        let mut wires = ml9052().pulse(WrN, 1000, 1000 + width);
        let report = wires.sampled(20);
        let pulse = report.rule("write_pulse").unwrap();
        assert_eq!((pulse.violations, pulse.undecided), (violations, undecided), "{width}");
        assert_eq!(report.passed(), violations == 0);
        wires.options.strict = true;
        assert_eq!(wires.sampled(20).passed(), violations + undecided == 0);
    }
}

#[test]
fn the_report_gives_the_supplies_at_which_the_timing_would_hold() {
    let supplies = |wires: Wires| {
        let ranges = wires.judged().extras.passing_supplies.unwrap().into_iter();
        ranges.map(|(low, high)| [low, high].map(Voltage::as_millivolts)).collect::<Vec<_>>()
    };
    let with_pulse = |width: i64| supplies(ml9052().pulse(WrN, 1000, 1000 + width));
    assert_eq!(with_pulse(120), [[1800, 5500]]);
    assert_eq!(with_pulse(119), [[2700, 5500]]);
    assert_eq!(with_pulse(30), [[4500, 5500]]);
    assert!(with_pulse(29).is_empty());
    // 250 ns is long enough for the strobe at 1.8 V, but not for the data.
    assert_eq!(supplies(ml9052().float(500, Db).pulse(RdN, 1000, 1250)), [[2700, 5500]]);
}

#[test]
fn a_margin_fails_a_rule_that_has_less_slack() {
    let mut wires = ml9052().pulse(WrN, 1000, 1070);
    wires.options.margin = Some(Time::from_ns(10));
    assert!(wires.judged().passed());
    wires.options.margin = Some(Time::from_ps(10_001));
    assert_eq!(errors(&wires.judged()), ["margin"]);
}

#[test]
fn a_waived_rule_is_reported_and_fails_not_even_a_strict_run() {
    let mut wires = ml9052().pulse(WrN, 1000, 1050);
    (wires.options.waive, wires.options.strict) = (vec!["WRITE_PULSE".into()], true);
    let report = wires.judged();
    assert_eq!((report.rule("write_pulse").unwrap().violations, report.passed()), (1, true));
    assert_eq!((ids(&report), errors(&report)), (vec!["write_pulse"], vec![]));
}

#[test]
fn findings_are_counted_and_only_the_first_few_are_kept() {
    let wires =
        (1..=100).fold(ml9052(), |wires, n| wires.pulse(WrN, n * 1000, n * 1000 + 59 - n / 90));
    let report = wires.judged();
    let finding = report.finding("write_pulse").unwrap();
    assert_eq!((finding.count, finding.examples.len(), finding.at), (100, 5, Time::from_ns(1059)));
    assert_eq!(report.rule("write_pulse").unwrap().worst_at, Some(Time::from_ns(90_058)));
    assert_eq!(finding.help.as_deref(), Some("make the strobe 2 ns longer"));
    assert!(finding.message.ends_with("it lasted 59 ns; the ML9052 needs 60 ns at 3.3 V"));
}
