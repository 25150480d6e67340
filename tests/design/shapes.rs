//! Ports, resets, inputs, clocks, languages and vendor blocks as real designs have them.

use crate::*;

const FOUR_BIT: &str = "--chip hd44780 --bus 6800-4bit --vdd 5 --for 40ms";
const EIGHT_BIT: &str = "--chip hd44780 --bus 6800 --vdd 5 --for 60ms";

#[test]
fn verilog_2005_with_a_divided_clock_and_a_memory_file_runs_unedited() {
    let report = passes(&format!("old_style.v -I include --clock 50MHz {FOUR_BIT}"));
    assert_eq!(first_line(&report), "From a file");
    assert_eq!(report["pins"]["db"], "sf_d");
    // E lasts 15 cycles of 20 ns, and needs 230 ns.
    assert_eq!(slack_ps(&report, "write_pulse"), 70_000);
}

#[test]
fn single_data_bits_a_falling_clock_and_a_reset_that_needs_its_edge_work() {
    let report = passes(&format!("single_bits.v --clock 10MHz {FOUR_BIT}"));
    assert_eq!(first_line(&report), "Four wires");
    assert_eq!(report["pins"]["db"], "d7,d6,d5,d4");
}

fn packed(pins: &str, reset_for: &str) -> String {
    let clocks = "--clock fast=10MHz --clock slow=1MHz --reset clear=high";
    format!("packed_ports.v {FOUR_BIT} {clocks} --pin db=db[7:4] {pins} {reset_for}")
}

#[test]
fn packed_pins_are_taken_by_their_declared_indices() {
    for pins in [
        "--pin rs=ctl[2] --pin rw=ctl[1] --pin e=ctl[0]",
        "--pin rs=ascending[0] --pin rw=high[5] --pin e=high[6]",
    ] {
        assert_eq!(first_line(&passes(&packed(pins, "--reset-for 100us"))), "Packed", "{pins}");
    }
}

#[test]
fn a_reset_that_is_sampled_on_a_slow_clock_needs_a_longer_one() {
    let report = fails(&packed("--pin rs=ctl[2] --pin rw=ctl[1] --pin e=ctl[0]", ""));
    assert_eq!(errors(&report), ["no_traffic"]);
}

#[test]
fn a_wide_input_takes_a_text_and_a_button_is_pressed_on_time() {
    let report = passes(&format!("{WRITER} --tie pause=1 --change pause=0@50ms --until cdef"));
    assert_eq!(first_line(&report), "0123456789abcdef");
    // Sixteen characters follow the press, about 40 us apart.
    let end = report["simulated_ps"].as_u64().unwrap();
    assert!((50_600_000_000..50_700_000_000).contains(&end), "{end}");
}

#[test]
fn inputs_that_nothing_drives_are_listed_and_a_parameter_is_set() {
    let report = passes(&format!(
        "writer.v --clock 10MHz --param FOUR_BIT=1 {FOUR_BIT} --tie text=First~of~the~two \
         --change text=Now~the~second~~@25ms"
    ));
    assert_eq!(first_line(&report), "Now the second");
    assert_says(&report["notes"], "held at 0: fault, pause, loop");
}

#[test]
fn an_mmcm_behind_a_differential_buffer_makes_its_clock() {
    let report = passes(&format!("xilinx.v --clock 25MHz --until MMCM {EIGHT_BIT}"));
    assert_eq!(slack_ps(&report, "write_pulse"), 70_000);
}

#[test]
fn an_ice40_runs_from_its_own_oscillator() {
    let report = passes(&format!("ice40.v --until HFOSC {EIGHT_BIT}"));
    // Three cycles of 6 MHz.
    assert!((269_999..=270_001).contains(&slack_ps(&report, "write_pulse")));
    assert_eq!(report["max_clock_hz"], Value::Null);
}

#[test]
fn intels_pll_runs_and_its_rom_loads_both_kinds_of_file() {
    let report = passes(&format!("intel.v --clock 50MHz --until HEX! {EIGHT_BIT}"));
    assert_eq!(first_line(&report), "ROM-=-=-and HEX!");
    assert_eq!(slack_ps(&report, "write_pulse"), 70_000);
}

#[test]
fn the_other_stand_ins_give_the_frequencies_that_their_parameters_say() {
    let report = fails(&format!("clock_blocks.sv --clock 12MHz {EIGHT_BIT}"));
    assert_eq!(errors(&report), ["no_traffic"], "{:#}", report["findings"]);
    // It has reached its own `$finish`, after its checks.
    assert_eq!(report["simulated_ps"].as_u64().unwrap() / 1_000_000, 1083);
}

#[test]
fn the_designs_own_signals_join_the_pins_in_the_waveform() {
    let out = tempfile::tempdir().unwrap();
    let options = "--tie fault=3 --for 5us --signals --out";
    fails(&format!("{WRITER} {options} {}", out.path().display()));
    let text = std::fs::read(out.path().join("writer/wave.vcd")).unwrap();
    let mut parser = vcd::Parser::new(&text[..]);
    let header = parser.parse_header().unwrap();
    let rises = |wanted: vcd::IdCode| {
        let mut parser = vcd::Parser::new(&text[..]);
        let (mut now, mut rises) = (0, Vec::new());
        parser.parse_header().unwrap();
        for command in parser.map(Result::unwrap) {
            match command {
                vcd::Command::Timestamp(at) => now = at,
                vcd::Command::ChangeScalar(code, vcd::Value::V1) if code == wanted => {
                    rises.push(now)
                }
                _ => {}
            }
        }
        rises
    };
    let rises_of = |path: [&str; 2]| rises(header.find_var(&path).unwrap().code);
    assert_eq!(rises_of(["design", "clk"]).len(), 50);
    assert_eq!(rises_of(["design", "e"]).len(), 1);
    assert_eq!(rises_of(["design", "e"]), rises_of(["lcd", "e"]));
    assert_eq!(header.find_var(&["design", "timer"]).unwrap().size, 18);
}
