//! Mistakes get exit status 2 and a message that leads to the cure.

use crate::*;

fn sim_of(files: &[(&str, &str)], line: &str) -> Outcome {
    lcdsim_in(folder_with(files).path(), &format!("sim --chip hd44780 --clock 1MHz {line}"))
}

#[test]
fn a_syntax_error_comes_with_the_users_file_and_line() {
    let source = "module top(input logic clk);\nlogic a;\nassign = 1;\nendmodule";
    let outcome = sim_of(&[("my $dir/the top.v", source)], "my~$dir/the~top.v");
    assert_refused(outcome, &["my $dir/the top.v:3:", "syntax error"]);
}

#[test]
fn an_error_in_verilog_2005_is_not_blamed_on_its_keywords() {
    let source = "module top(input clk);\nreg var;\nassign = 1;\nendmodule";
    assert_refused(sim_of(&[("top.v", source)], "top.v"), &["top.v:3:"]);
}

#[test]
fn what_is_missing_is_named_with_advice() {
    let source = "module top(input clk);\nEHXPLLL pll(.CLKI(clk));\nendmodule";
    assert_refused(sim_of(&[("top.v", source)], "top.v"), &["top.v:2:", "`EHXPLLL`", "SB_HFOSC"]);
    assert_refused(sim("old_style.v --chip hd44780"), &["old_style.v:3:", "divider.vh", "-I"]);
    assert_refused(sim("nothing.v"), &["nothing.v", "cannot read"]);
    assert_refused(sim("writer.v --top writr"), &["writr", "--top"]);
    assert_refused(sim("writer.v poller.v"), &["writer", "poller", "choose one with --top"]);
    assert_refused(sim(&format!("{WRITER} --param WIDTH=4")), &["WIDTH"]);
    assert_refused(sim("writer.v --chip hd44780"), &["--clock clk=50MHz"]);
}

#[test]
fn a_memory_file_that_is_not_there_is_an_error_and_no_blank_rom() {
    let read = |name: &str| std::fs::read_to_string(fixtures().join(name)).unwrap();
    let names = ["old_style.v", "writer.v", "include/divider.vh"];
    let texts = names.map(read);
    let files: Vec<_> = names.into_iter().zip(texts.iter().map(String::as_str)).collect();
    let outcome = sim_of(&files, "old_style.v -I include --bus 6800-4bit");
    assert_refused(outcome, &["data/message.mem", "cannot be found"]);
}

#[test]
fn a_wrong_port_width_or_direction_lists_the_ports() {
    for (mistake, words) in [
        ("--pin e=enable", "no port `enable`"),
        ("--pin db=db[3:0]", "has a width of 4, and this needs 8"),
        ("--pin e=pause", "`pause` is an input"),
        ("--tie rs=1", "`rs` is an output"),
        ("--tie fault=8", "needs 4 bits"),
        ("--reset clk=low", "two jobs"),
        ("--pin strobe_x=e", "unknown pin"),
    ] {
        let outcome = sim(&format!("{WRITER} {mistake}"));
        assert_refused(outcome, &[words, "text[127:0]", "output rs, e, db[7:0]"]);
    }
}

#[test]
fn options_that_cannot_work_together_are_refused() {
    assert_refused(sim(&format!("{WRITER} --receiver")), &["--vector"]);
    assert_refused(sim(&format!("{WRITER} --port valid=pause")), &["--vector"]);
    assert_refused(sim(&format!("{WRITER} --vector start_done.lcd")), &["--port valid=PORT"]);
    assert_refused(sim(&format!("{WRITER} --until ~")), &["blank"]);
}

#[test]
fn a_file_lists_mistake_comes_with_its_line() {
    assert_refused(sim_of(&[("a.f", "// first\n\n--fast")], "-f a.f"), &["a.f:3:", "+incdir+"]);
    assert_refused(sim_of(&[("a.f", "-f a.f")], "-f a.f"), &["name itself"]);
}
