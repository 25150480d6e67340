use lcdsim_bfm::{Report, Result, Time};

use crate::common::ids;
use crate::waves::*;

const MICROSECOND: Time = Time::from_us(1);

/// A row a change.
fn by_change(heading: &str, row: impl Fn(u64, u8) -> String) -> String {
    let rows = Host::hello().changes.into_iter().map(|(at, sample)| row(at, sample) + "\n");
    format!("{heading}\n{}", rows.collect::<String>())
}

/// A row a sample, from shortly before the first strobe.
fn by_sample(heading: &str, row: impl Fn(u64, u8) -> String) -> String {
    let samples = Host { now: 10, ..Host::new() }.start_up().text("Hi").samples();
    let rows = samples.into_iter().zip(0..).map(|(sample, at)| row(at, sample) + "\n");
    format!("{heading}\n{}", rows.collect::<String>())
}

fn saleae() -> String {
    by_change("Time [s],D4,D5,D6,D7,RS,E", |at, sample| {
        format!("0.{at:06}000,{}", cells(sample, ","))
    })
}

#[track_caller]
fn assert_sampled(report: Result<Report>) -> Report {
    let report = assert_hello(report);
    assert_eq!(report.extras.sample_period, Some(MICROSECOND));
    report
}

fn check_timed(text: &str) -> Result<Report> {
    check_as(text, &hd44780("6800-4bit"), &every(MICROSECOND))
}

#[test]
fn saleae_gives_its_period_away_by_its_times() {
    assert!(has_note(&assert_sampled(check(saleae())), "taken as 1 us"));
    assert_sampled(check(saleae().replace(',', ", ").replace("Time [s]", "Time[s]")));
}

#[test]
fn negative_and_calendar_times_count_from_the_first_row() {
    let heading = "Time [s],D4,D5,D6,D7,RS,E";
    let triggered = |at, sample| format!("{:.9},{}", at as f64 / 1e6 - 0.06, cells(sample, ","));
    let dated = |at, sample| format!("2024-02-29T23:59:59.{at:06}000+01:00,{}", cells(sample, ","));
    for text in [by_change(heading, triggered), by_change(heading, dated)] {
        let report = assert_sampled(check(text));
        assert_eq!(report.rule("write_pulse").unwrap().worst_at, Some(Time::from_us(50_007)));
    }
}

#[test]
fn an_x_is_no_data_and_not_a_level() {
    assert_sampled(check(saleae() + "0.900000000,X,X,X,X,X,X\n"));
}

#[test]
fn sigrok_names_its_channels_and_its_rate_in_comments() {
    let comments =
        "; CSV by libsigrok\n; Channels (6/8): D4, D5, D6, D7, RS, E\n; Samplerate: 1 MHz";
    let logic = ["logic"; 6].join(",");
    assert_sampled(check(by_sample(&format!("{comments}\n{logic}"), |_, sample| {
        cells(sample, ",")
    })));
    let timed = |at, sample| format!("{at},{}", cells(sample, ","));
    for headings in [format!("microseconds,{logic}"), "Time,D4,D5,D6,D7,RS,E".to_owned()] {
        assert_sampled(check(by_change(&format!("{comments}\n{headings}"), timed)));
    }
}

#[test]
fn dsview_writes_exponents() {
    let heading =
        "; Sample rate: 1 MHz\n; Sample count: 1 M Samples\nTime(s), D4, D5, D6, D7, RS, E";
    let row = |at, sample| format!("{:e},{}", at as f64 / 1e6, cells(sample, ","));
    assert_sampled(check(by_change(heading, row)));
}

#[test]
fn digilent_writes_tabs_and_a_floats_noise() {
    let heading = "#Digilent WaveForms Logic Analyzer\n\nTime (s)\tD4\tD5\tD6\tD7\tRS\tE";
    let row = |at, sample| format!("{}\t{}", at as f64 * 1e-6 - 0.0123, cells(sample, "\t"));
    assert_sampled(check(by_sample(heading, row)));
}

fn vivado(radix: &str, value: fn(u8) -> String) -> String {
    let heading = format!(
        "Sample in Buffer,Sample in Window,TRIGGER,u_lcd/db[3:0],u_lcd/rs,u_lcd/e\n\
         Radix - UNSIGNED,UNSIGNED,UNSIGNED,{radix},HEX,HEX"
    );
    let row =
        |at, bits: u8| format!("{at},{at},0,{},{},{}", value(bits & 15), bits >> 4 & 1, bits >> 5);
    by_change(&heading, row)
}

#[test]
fn each_column_of_vivado_has_its_radix() {
    assert_sampled(check_timed(&vivado("HEX", |value| format!("{value:x}"))));
    assert_sampled(check_timed(&vivado("BINARY", |value| format!("{value:04b}"))));
    assert_sampled(check_timed(&vivado("OCTAL", |value| format!("{value:02o}"))));
    assert_sampled(check_timed(&vivado("UNSIGNED", |value| value.to_string())));
    assert_sampled(check_timed(&vivado("SIGNED", |value| ((value << 4) as i8 >> 4).to_string())));
    let too_wide = vivado("UNSIGNED", |value| (value + 16).to_string());
    assert_eq!(assert_refused(check_timed(&too_wide), "not a value of 4 bits"), Some(3));
}

#[test]
fn a_file_that_counts_samples_needs_a_period_to_be_judged_but_not_to_be_listed() {
    let text = vivado("HEX", |value| format!("{value:x}"));
    assert_refused(check(&text), "--sample-period");
    let listed = list(&text).unwrap().signals;
    assert_eq!((listed.len(), listed[0].width, listed[2].changes), (3, 4, 28));
}

#[test]
fn only_the_first_window_of_vivado_is_judged() {
    let text = vivado("HEX", |value| format!("{value:x}")) + "99999,0,0,f,0,1\n";
    assert_eq!(ids(&check_timed(&text).unwrap()), ["truncated"]);
}

#[test]
fn the_times_of_signaltap_count_samples() {
    let heading = "Groups:\ntop|db[3..0] = top|db[3], top|db[2], top|db[1], top|db[0]\n\nData:\n\
        time unit: s, top|db[3..0], top|db[0], top|db[1], top|db[2], top|db[3], top|rs, top|e, \n\
        -1, X, X, X, X, X, X, X, ";
    let row = |at, sample: u8| format!("{at}, {}, {}, ", sample & 15, cells(sample, ", "));
    assert_sampled(check_timed(&by_change(heading, row)));
}

#[test]
fn a_spreadsheet_may_have_saved_it() {
    let text = saleae();
    assert_sampled(check(text.replace(',', ";").replace('.', ",")));
    assert_sampled(check(text.replace('\n', "\r\n,,,,,,\r\n\r\n")));
    assert_sampled(check(text.replace('\n', "\r")));
    assert_sampled(check(format!("Board 2, on the bench\n\n{}", text.to_uppercase())));
    assert_sampled(check(format!(
        "\"{}\"",
        text.trim().replace(',', "\",\"").replace('\n', "\"\n\"")
    )));
    assert_sampled(check(text.replace(",0", ",0.0").replace(",1", ",1.0")));
    assert_sampled(check(utf16(&text)));
    assert_sampled(check(text.trim_end()));
}

#[test]
fn an_analogue_column_is_no_pin() {
    let text = saleae().replace('\n', ",3.29\n").replacen("3.29", "VDD", 1);
    assert_sampled(check(&text));
    assert_eq!(list(&text).unwrap().signals[6].width, 0);
}

#[test]
fn a_bad_row_is_refused_with_its_line() {
    let lines = saleae().lines().count() as u64;
    for (row, cause) in [
        ("0.01,0,0,0,0,0,0", "time runs backwards"),
        ("soon,0,0,0,0,0,0", "not a time"),
        ("0.9,0,0,0,0,0,2", "`2` in the column `E` is not 0 or 1"),
        ("0.9,0,0,,0,0,0", "in the column `D6`"),
        ("0.9,0,0", "3 cells, not 7"),
        ("0.9,0,0,0,0,0,0,0", "8 cells, not 7"),
    ] {
        for end in ["\n", "\r\n"] {
            let text = format!("{}\n{row}\n", saleae()).replace('\n', end);
            assert_eq!(assert_refused(check(text), cause), Some(lines + 2), "{row}");
        }
    }
    for bad in ["NaN", "#VALUE!", ""] {
        let text = saleae().replacen("0.000000000", bad, 1);
        assert_eq!(assert_refused(check(text), "not a time"), Some(2), "{bad}");
    }
    assert_refused(check(saleae().replace("[s]", "[days]")), "no unit of time");
    assert_refused(check("Time [s],E\n"), "no rows");
    assert_refused(check(saleae() + "\"" + &"x".repeat(5 << 20)), "longer than 4 MiB");
}

#[test]
fn a_cut_last_row_is_a_warning() {
    assert_eq!(ids(&check(saleae() + "0.9,0,").unwrap()), ["truncated"]);
}
