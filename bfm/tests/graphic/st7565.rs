//! What the ST7565 does otherwise than the ML9052, and the drivers written for it.

use lcdsim_bfm::Report;

use crate::common::play;
use crate::rig::*;

/// What u8g2 sends to the DOGM128 and to the ERC12864, and whether it mirrors the columns.
const U8G2: [(&str, bool); 2] = [("0xA1 0xC0 0xA6 0xA2", true), ("0xA0 0xC8 0xA6 0xA3", false)];

fn running(body: &str) -> Report {
    play(&format!("chip st7565\nreset\ncommand 0x2F 0xAF\n{body}\n"))
}

fn u8g2(chip: &str, panel: &str) -> Report {
    let start_up = format!("0xE2 0xAE 0x40 {panel} 0x2F 0xF8 0x00 0x27 0x81 0x18 0xAE 0xA5");
    let page = |page| format!("command 0x10 0x00 {}\nrepeat 128 {{ data 0x01 }}\n", 0xB0 + page);
    let picture: String = (0..8).map(page).collect();
    play(&format!("chip {chip}\nbus serial\nreset\ncommand {start_up} 0xA4 0xAF\n{picture}"))
}

#[test]
fn u8g2_draws_with_no_finding() {
    for (panel, is_mirrored) in U8G2 {
        let report = u8g2("st7565", panel);
        assert_clean(&report);
        let first = if is_mirrored { (4, 0) } else { (0, 7) };
        assert_eq!((lit(&report).len(), lit(&report)[0]), (8 * 128, first));
        assert_eq!(report.assumptions, [""; 0]);
    }
}

#[test]
fn u8g2_draws_on_the_ml9052_with_a_warning_for_its_booster_command() {
    for (panel, _) in U8G2 {
        let report = u8g2("ml9052", panel);
        assert_warns(&report, "test_command", "0xF8");
        assert!(report.findings[0].message.contains("ST7565"));
        assert_eq!(lit(&report).len(), 8 * 128);
    }
}

#[test]
fn its_own_statements_have_their_codes() {
    assert_codes(
        "st7565",
        &[
            ("start line 63", &[0x7F]),
            ("start line 21", &[0x55]),
            ("booster ratio 3", &[0xF8, 3]),
            ("bias 9", &[0xA2]),
            ("bias 7", &[0xA3]),
            ("page 8", &[0xB8]),
        ],
    );
    assert_eq!(codes_meaning("st7565", "booster ratio ..."), [0xF8]);
    for statement in ["page 9", "start line 64", "line inversion 2", "frame inversion"] {
        assert!(bytes_of("st7565", statement).is_err(), "{statement}");
    }
}

#[test]
fn it_has_eight_pages_and_an_indicator_line() {
    let report = running("page 7\ndata 0x80\npage 8\ndata 0xFF");
    assert_eq!(report.screen.size().to_string(), "132x65");
    assert_eq!(lit(&report), [(0, 63), (1, 64)]);
    assert_warns(&running("command 0xB9"), "invalid_address", "the last is 8");
}

#[test]
fn one_command_scrolls_its_64_lines() {
    assert_eq!(lit(&running("data 0x01\ncommand 0x7F")), [(0, 1)]);
    assert_eq!(lit(&running("data 0x01\ncommand 0x41")), [(0, 63)]);
}

#[test]
fn the_booster_command_takes_an_operand() {
    let report = running("command 0xF8 0xFD");
    assert_clean(&report);
    assert_facts(&report, "booster_ratio=1");
    assert_eq!(report.instructions["booster_ratio"], 1);
    assert_eq!(report.instructions["display"], 1);
    assert_warns(&running("command 0xF9"), "test_command", "0xF9");
}

#[test]
fn it_has_no_choice_of_inversion() {
    assert_warns(&running("command 0xD0"), "undefined_command", "ST7565 has no command 0xD0");
    assert_facts(&running("command 0xD8 0xB2"), "page=2");
}

#[test]
fn a_finding_on_its_lcd_voltage_rests_on_an_assumption() {
    let low = running("ratio 0");
    assert_warns(&low, "lcd_voltage_low", "5.094 V");
    let high = running("ratio 7\ncontrast 63");
    assert_warns(&high, "lcd_voltage_high", "13.65 V");
    assert_eq!((low.assumptions.len(), high.assumptions.len()), (1, 1));
}
