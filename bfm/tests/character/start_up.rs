use crate::host::{Host, setup};
use crate::{LIT, assert_says, clean, only};

/// The findings of function settings that are latched these many microseconds apart.
fn findings(chip: &str, gaps: [i64; 4]) -> Vec<String> {
    let mut host = Host::new(&setup(chip, "6800-4bit"));
    for (nibble, gap) in [3, 3, 3, 2].into_iter().zip(gaps) {
        host.strobe(0, 0, nibble).wait_us(gap - 3);
    }
    host.command(0x28);
    let findings = host.finish().findings.into_iter();
    findings.map(|finding| format!("{}: {}", finding.rule, finding.message)).collect()
}

#[test]
fn the_waits_of_the_initial_setting_pass_at_their_limits() {
    assert_eq!(findings("ml9041", [4100, 100, 40, 97]), [""; 0]);
    assert_eq!(findings("hd44780", [4100, 100, 40, 40]), [""; 0]);
}

#[test]
fn each_short_wait_is_a_warning() {
    for (gaps, words) in [
        ([4099, 100, 100, 100], "4.099 ms after the first function setting"),
        ([4100, 99, 100, 100], "99 us after the second function setting"),
        // The next instruction is latched by its second nibble, 3 us later.
        ([4100, 100, 100, 96], "99 us after the switch to 4 bits"),
    ] {
        let found = findings("ml9041", gaps);
        assert!(found.len() == 1 && found[0].starts_with("init_wait"), "{found:?}");
        assert!(found[0].contains(words), "{found:?}");
    }
}

#[test]
fn a_stray_command_does_not_hide_a_short_wait() {
    assert!(only(&["init_wait"], "chip hd44780; command 0x80 0x30 0x30").passed());
}

#[test]
fn a_host_that_relies_on_the_built_in_reset_owes_no_wait() {
    clean("chip ml9041; command 0x38 0x0C 0x38 0x38");
    clean("chip ml9041; bus 6800-4bit; nibble 2; command 0x28 0x0C");
    clean("chip ml9041; bus serial; command 0x38 0x38");
}

#[test]
fn a_later_change_of_lines_or_font_is_followed_with_a_warning() {
    let report = only(&["function_changed"], &format!("{LIT}; command 0x34; expect lines 1"));
    assert_says(&report, "function_changed", "two lines to one line of 5x10 dots");
    only(&["function_changed"], "chip ml9041; command 0x0C 0x38");
    only(&["function_changed"], "chip ml9041; bus 6800-4bit; nibble 2; command 0x20 0x0C 0x28");
    clean("chip ml9041; command 0x80 0x38");
}

/// Arduino's library starts up for one line, and then again for the panel that it is given.
#[test]
fn a_second_start_up_from_4_bit_mode_may_choose_other_lines() {
    let start_up = "nibble 3; wait 4.1ms; nibble 3; wait 100us; nibble 3; nibble 2";
    let report = clean(&format!(
        "chip hd44780; bus 6800-4bit; {start_up}; command 0x20 0x0C; {start_up}; \
         command 0x28 0x0C; text \"ok\""
    ));
    assert_eq!(report.text(), ["ok", ""]);
}

#[test]
fn all_ones_before_the_start_up_are_named_as_a_stray_strobe() {
    for (commands, is_stray) in [("0xFF", true), ("0xFE", false), ("0x38 0xFF", false)] {
        let report = only(&["invalid_address"], &format!("chip hd44780; command {commands}"));
        assert_eq!(report.findings[0].message.contains("stray strobe"), is_stray, "{commands}");
    }
}

#[test]
fn the_open_low_bits_read_as_ones() {
    clean("chip ml9041; bus 6800-4bit; nibble 8; expect address 0x0F; nibble 2; expect lines 2");
}
