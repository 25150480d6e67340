//! The vector language.

use lcdsim_bfm::vector::Action;
use lcdsim_bfm::{Options, Vector, generate};

use crate::common::{ids, play};

const HELLO: &str = "# Grüße\nchip ml9041\nbus 6800\nvdd 5.0\n\ncommand 0x38 0x0C\nwait 4.1ms\n\
                     repeat 2 { data 0x41 0b01000010 67 }\nexpect line 1 \"ABCABC\"\n";

fn error_of(text: &str) -> String {
    Vector::parse("test", text, &Options::default()).unwrap_err().to_string()
}

/// The accesses as hex, with `|` for the end of a frame and `~` for a wait.
fn frames(text: &str) -> String {
    let steps = Vector::parse("test", text, &Options::default()).unwrap().steps();
    let word = |action| match action {
        Action::Access(access) => Some(format!("{:02X}", access.value)),
        Action::Close => Some("|".to_owned()),
        Action::Wait(_) => Some("~".to_owned()),
        _ => None,
    };
    steps.filter_map(|step| word(step.action)).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_file_gives_the_same_result_however_it_is_saved() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2], mark: &str| -> Vec<u8> {
        format!("{mark}{HELLO}").encode_utf16().flat_map(to_bytes).collect()
    };
    let folder = tempfile::tempdir().unwrap();
    let report_of = |bytes: &[u8]| {
        let path = folder.path().join("hello.lcd");
        std::fs::write(&path, bytes).unwrap();
        let report = generate(&Vector::load(&path, &Options::default()).unwrap()).unwrap();
        assert!(report.passed());
        serde_json::to_string(&report).unwrap()
    };
    let clean = report_of(HELLO.as_bytes());
    for variant in [
        format!("\u{FEFF}{HELLO}").into_bytes(),
        utf16(u16::to_le_bytes, "\u{FEFF}"),
        utf16(u16::to_be_bytes, "\u{FEFF}"),
        utf16(u16::to_le_bytes, ""),
        utf16(u16::to_be_bytes, ""),
        HELLO.chars().map(|latin1| latin1 as u8).collect(),
        HELLO.replace('\n', "\r\n").into_bytes(),
        HELLO.replace('\n', "\r").into_bytes(),
        HELLO.to_uppercase().into_bytes(),
        HELLO.replace(' ', "\t").into_bytes(),
        HELLO.replace(" 0", ", 0").replace("1ms", "1 ms").trim_end().into(),
        HELLO.replace(" \"", " “").replace("\"\n", "”\n").into_bytes(),
    ] {
        assert_eq!(report_of(&variant), clean);
    }
}

#[test]
fn an_error_gives_the_place_the_cause_and_the_choices() {
    for (text, place, words) in [
        ("chip ml9052\ndata 0x41 0x100", "2:11:", "too wide for 8 bits"),
        ("chip ml9052\ndata 0x4G", "2:6:", "expected a number from 0 to 255, found `0x4G`"),
        ("chip ml9052\ndata -1", "2:6:", "expected a number"),
        ("chip ml9052\n  command", "2:10:", "found the end of the line"),
        ("chip ml9052\nwait 5", "2:6:", "ps, ns, us, ms, s"),
        ("chip ml9052\nwait 5weeks", "2:6:", "unknown unit"),
        ("chip ml9052\nblink", "2:1:", "command"),
        ("chip ml9052\npage 99", "2:6:", "write: page 0.."),
        ("chip ml9052\ndisplay dim", "2:9:", "off, on"),
        ("chip ml9052\ntext \"open", "2:11:", "expected `\"`"),
        ("chip ml9052\ntext \"a\\q\"", "2:8:", "unknown escape"),
        ("chip ml9052\ntext \"é\"", "2:6:", "no code for `é`"),
        ("chip ml9052\nrepeat 2 {\ndata 1", "2:10:", "expected a `}`"),
        ("chip ml9052\nrepeat 2 data 1", "2:10:", "expected `{`"),
        ("chip ml9052\n}", "2:1:", "expected a statement"),
        ("chip ml9052\nexpect line 1 \"\"", "2:8:", "screen"),
        ("chip ml9052\nexpect screen \"none.png\"", "2:15:", "none.png"),
        ("chip ml9052\nnibble 3", "2:1:", "the ML9052 on its 8080 bus has"),
        ("chip ml9052\nextended 3", "2:1:", "no extended register"),
        ("chip ml9052\nbus serial\nread _", "3:1:", "8080, 6800"),
        ("chip ml9041\npage 3", "2:1:", "the ML9041 on its 6800 bus has"),
        ("chip ml9041\nbus 6800-4bit\nnibble 0x10", "3:8:", "too wide for 4 bits"),
        ("chip ml9092\ndata 1", "2:1:", "expected a `command`"),
        ("chip ml2002\nbus mls2\ncommand 0x40", "3:1:", "6 bits"),
        ("chip ml2002\nbus mls2\ncommand 0x2D\ndata 2", "4:1:", "one bit"),
        ("chip ml2002\nbus slave\ncommand 0x28", "3:1:", "no commands"),
        ("chip ml9999", "1:6:", "ml9041"),
        ("bus i2c\nchip ml9052", "1:5:", "8080, 6800, serial"),
        ("chip ml9052\nvdd 5.6", "2:5:", "from 1.8 V to 5.5 V"),
        ("chip ml9041\nosc 1MHz", "2:5:", "out of range"),
        ("chip ml9041\nsize 80x4", "2:6:", "cannot drive"),
        ("chip ml9041\nset colour red", "2:5:", "serial_frame"),
        ("chip ml9052\nchip ml9041", "2:1:", "given twice"),
        ("chip ml9052\nreset\nvdd 3", "3:1:", "before the first statement"),
        ("data 1", "", "no chip is named"),
    ] {
        let error = error_of(text);
        assert!(error.starts_with(place) && error.contains(words), "{text}\n{error}");
    }
}

#[test]
fn an_error_points_at_its_column() {
    assert!(error_of("chip ml9052\ndata 1 256").contains("\n  | data 1 256\n  |        ^\n"));
}

#[test]
fn options_override_the_header() {
    let vector =
        Vector::parse("v", "chip ml9041 bus 6800-4bit vdd 3", &Options::new("ML9052", "Serial"));
    let report = generate(&vector.unwrap()).unwrap();
    assert_eq!((report.chip, report.bus, report.vdd), ("ml9052", "serial", "3".parse().ok()));
}

#[test]
fn repeats_nest_and_are_played_without_being_expanded() {
    assert_eq!(
        frames("chip ml9052 repeat 2 { data 1 repeat 2 { data 2 } repeat 0 { data 3 } }"),
        "01 02 02 01 02 02 |"
    );
    let huge = "chip ml9052 repeat 1000000 { repeat 1000000 { data 7 } }";
    assert_eq!(Vector::parse("v", huge, &Options::default()).unwrap().steps().take(3).count(), 3);
    assert_eq!(
        frames("chip ml9052 repeat 1000000000000 { repeat 1000000000000 { text \"\" } }"),
        ""
    );
}

#[test]
fn vectors_past_the_limits_are_refused() {
    let nested =
        |depth| format!("chip ml9052 {} data 1 {}", "repeat 1 {".repeat(depth), "}".repeat(depth));
    assert_eq!(frames(&nested(64)), "01 |");
    assert!(error_of(&nested(65)).contains("nested more than 64"));
    assert!(
        error_of("chip ml9052 repeat 1000000 { repeat 1000000 { data 1 2 } }").contains("steps")
    );
    assert!(error_of("chip ml9052 repeat 1003 { wait 365d }").contains("thousand years"));
}

#[test]
fn a_failed_expectation_is_a_mismatch_at_its_line() {
    for wrong in ["expect line 1 \"B\"", "status 0x02", "command 0x80 read 0x42", "read 0x20"] {
        let report = play(&format!("chip ml9041\ncommand 0x30 0x0C\ntext \"A\"\n{wrong}"));
        assert_eq!(
            (ids(&report)[0], report.findings[0].examples[0].line),
            ("mismatch", Some(4)),
            "{wrong}"
        );
    }
    let right = "expect line 1 \"A \" status 0x01 _ command 0x80 read 0x41 _";
    assert!(play(&format!("chip ml9041\ncommand 0x30 0x0C\ntext \"\\x41\"\n{right}")).passed());
}

#[test]
fn a_chips_registers_can_be_expected() {
    assert!(play("chip ml9052 reset page 10 expect page 0x0A expect display OFF").passed());
    assert_eq!(ids(&play("chip ml9052 reset page 10 expect page 9")), ["mismatch"]);
    assert_eq!(ids(&play("chip ml9052 reset page 10 expect display on")), ["mismatch"]);
}

#[test]
fn a_vector_that_sends_nothing_fails() {
    assert_eq!(ids(&play("chip ml9052 reset wait 1ms")), ["no_traffic"]);
}

#[test]
fn a_command_opens_a_frame_that_keeps_its_data_across_a_wait() {
    let text = "chip ml9092 command 0xC1 repeat 2 { data 5 wait 1us } command 0xC2 data 0";
    assert_eq!(frames(text), "C1 05 ~ 05 | ~ C2 00 |");
}

#[test]
fn data_on_three_lines_sends_its_own_length_unless_one_was_just_sent() {
    let on_serial3 = |body: &str| frames(&format!("chip ml9055a bus serial3 {body}"));
    assert_eq!(on_serial3("data 1 2 data 3"), "E8 01 01 02 | E8 00 03 |");
    assert_eq!(on_serial3("command 0xE8 1 data 1 data 2 3"), "E8 01 01 02 | E8 00 03 |");
    assert_eq!(on_serial3("command 0x81 0xE8 0x05 data 1"), "81 E8 05 E8 00 01 |");
    let long = on_serial3(&format!("data {}", "7 ".repeat(258)));
    assert!(long.starts_with("E8 FF 07") && long.ends_with("07 | E8 01 07 07 |"));
}

#[test]
fn reset_does_nothing_on_a_chip_without_the_pin() {
    assert_eq!(frames("chip ml9041 reset command 0x38"), frames("chip ml9041 command 0x38"));
}

#[test]
fn a_bad_override_is_not_blamed_on_the_line_that_names_the_chip() {
    let mut options = Options::default();
    options.vdd = Some("9".parse().unwrap());
    let error = Vector::parse("test", "chip ml9052", &options).unwrap_err().to_string();
    assert!(error.contains("9 V is out of range") && !error.contains("1:6"), "{error}");
}
