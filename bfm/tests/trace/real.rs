//! Captures from real boards, and files as other tools write them.

use lcdsim_bfm::observer::{Observer, TransferEvent};
use lcdsim_bfm::trace::{self, Check, TraceOptions};
use lcdsim_bfm::transfer::Kind;
use lcdsim_bfm::{Options, Report};

use crate::common::shared;
use crate::waves::hd44780;

/// Judges a capture of an HD44780, all of which meet the datasheet.
#[track_caller]
fn capture(name: &str, size: Option<&str>) -> Option<Report> {
    let mut options = hd44780("6800-4bit");
    options.size = size.map(|size| size.parse().unwrap());
    let path = shared(&format!("real/hd44780-{name}.sr"))?;
    let report = trace::check(path, &options, &TraceOptions::default()).unwrap();
    assert!(report.passed(), "{name}: {:#?}", report.findings);
    assert!(report.rules.iter().all(|rule| rule.violations == 0), "{name}");
    Some(report)
}

#[test]
fn each_capture_shows_its_text() {
    for (name, text, fact) in [
        ("reset-init-hello", "Hello LCD", ("display", "on")),
        ("blink", "hello, world!", ("blink", "on")),
        ("cursor", "hello, world!", ("cursor", "on")),
        ("power", "hello, world!", ("display", "off")),
        ("shiftcursor", "Hello, World?", ("display", "on")),
    ] {
        let Some(report) = capture(name, None) else { return };
        assert_eq!((report.text()[0].as_str(), report.state[fact.0].as_str()), (text, fact.1));
    }
}

#[test]
fn a_pulse_of_one_sample_is_undecided() {
    let Some(report) = capture("power", None) else { return };
    assert!(report.rule("write_pulse").unwrap().undecided > 0);
    assert!(report.extras.settling_sample_rate.is_some());
}

#[test]
fn an_address_outside_the_ram_is_a_warning() {
    let Some(report) = capture("reset-init-hello", None) else { return };
    assert!(report.finding("invalid_address").unwrap().message.contains("0x28"));
}

#[test]
fn custom_characters_are_drawn_from_cgram() {
    let Some(report) = capture("customcharacter", None) else { return };
    let line = &report.text()[0];
    assert!(line.starts_with("I ") && line.contains(" Arduino! "), "{line}");
    // The heart, in the third cell, is symmetric and comes to a point.
    let heart: Vec<&[u8]> = report.dots()[..8].iter().map(|row| &row[10..15]).collect();
    assert!(heart.iter().all(|row| row.iter().eq(row.iter().rev())));
    assert!(heart.contains(&&[1; 5][..]) && heart.contains(&&[0, 0, 1, 0, 0][..]));
}

#[test]
fn lines_3_and_4_continue_lines_1_and_2() {
    let Some(report) = capture("test_204", Some("20x4")) else { return };
    assert_eq!(report.text()[1], "abcdefghijklmnopqrst");
    assert_eq!(report.text().iter().map(|line| line.chars().count()).collect::<Vec<_>>(), [20; 4]);
}

#[test]
fn an_oled_on_the_same_bus_gives_its_counts() {
    #[derive(Default)]
    struct Counts([u32; 2]);
    impl Observer for Counts {
        fn transfer(&mut self, event: &TransferEvent, _: &mut dyn lcdsim_bfm::chip::Chip) {
            self.0[usize::from(event.transfer.kind == Kind::Data)] += 1;
        }
    }
    let Some(path) = shared("real/ssd1306-spi.sr") else { return };
    let mut options = Options::new("st7565", "serial");
    options.vdd = Some("3.3".parse().unwrap());
    let (check, mut counts) = (Check::new(&options, &TraceOptions::default()), Counts::default());
    let report = check.unwrap().file(&path, Some(&mut counts), &|_, _| true).unwrap();
    assert_eq!(counts.0, [2017, 84_839]);
    assert!(report.passed() && report.finding("undefined_command").is_some());
}

#[test]
fn every_dialect_gives_its_count() {
    let Some(folder) = shared("dialects") else { return };
    let index = std::fs::read_to_string(folder.join("index.tsv")).unwrap();
    let rows: Vec<Vec<&str>> = index.lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert!(!rows.is_empty());
    for row in rows {
        let listing = trace::signals(&folder.join(row[0]), &|_, _| true).unwrap();
        let signal = listing.signals.iter().find(|signal| signal.name == row[2]).expect(row[2]);
        assert_eq!((signal.changes.to_string().as_str(), &listing.cut), (row[3], &None), "{row:?}");
    }
}
