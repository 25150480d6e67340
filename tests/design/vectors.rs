//! Designs that a vector drives: through a handshake, as a receiver, and as a bridge.

use crate::*;

const STREAM: &str = "stream.v --clock 20MHz --vector stream.lcd";
const RECEIVER: &str = "receiver.v --receiver --vector writes.lcd --no-clock-search";
const BRIDGE: &str = "bridge.v --bridge --vector writes.lcd --bus serial --clock 100MHz --phases 2 \
                      --no-clock-search";

#[test]
fn a_stream_with_split_data_pins_writes_and_reads_back() {
    let report = passes(&format!("{STREAM} --tie fault=0"));
    assert_eq!((&report["writes"], &report["reads"]), (&8.into(), &4.into()));
    assert_says(&report["notes"], "valid=in_valid");
}

#[test]
fn the_scoreboard_catches_a_stuck_data_bit() {
    let report = fails(&format!("{STREAM} --tie fault=2"));
    assert_eq!(errors(&report), ["mismatch"]);
    let microseconds = report["simulated_ps"].as_u64().unwrap() / 1_000_000;
    assert!(microseconds < 100_000, "nothing is left to wait for after {microseconds} us");
}

#[test]
fn an_early_read_is_named_beside_the_wrong_data() {
    let report = fails(&format!("{STREAM} --tie fault=1"));
    assert!(errors(&report).contains(&"mismatch"));
    assert_says(&finding(&report, "read_access")["message"], "samples a read 50 ns after");
}

#[test]
fn start_and_done_feed_whole_bytes_to_a_design_with_its_own_start_up() {
    let ports = "--port start=start --port done=done --port rs=rs_in --port data=byte_in";
    let report = passes(&format!("start_done.v --clock 1MHz --vector start_done.lcd {ports}"));
    assert_eq!(report["screen"]["text"], serde_json::json!(["Start", "Done"]));
}

#[test]
fn a_receiver_passes_unless_it_is_late_or_slow() {
    assert_eq!(passes(&format!("{RECEIVER} --clock 100MHz --tie late=0"))["writes"], 10);
    for fault in ["--clock 100MHz --tie late=1", "--clock 10MHz --tie late=0"] {
        assert!(errors(&fails(&format!("{RECEIVER} {fault}"))).contains(&"mismatch"), "{fault}");
    }
}

#[test]
fn a_register_that_the_strobe_clocks_takes_the_levels_from_before_its_edge() {
    // The ML9052's address hold is 0, so `cs_n` and `a0` change as `wr_n` rises.
    let line = RECEIVER.replace("receiver.v", "strobe_clocked.v");
    assert_eq!(passes(&format!("{line} --clock 50MHz"))["writes"], 10);
}

#[test]
fn a_design_that_never_finishes_its_first_request_gets_advice() {
    let ports = "--port start=start --port done=lcd_rs --port rs=rs_in --port data=byte_in";
    let vector = folder_with(&[("one.lcd", "chip hd44780\nbus 6800-4bit\ncommand 0x0C 0x06")]);
    let vector = vector.path().join("one.lcd");
    let line = format!("start_done.v --clock 1MHz --vector {} --pin rs=0", vector.display());
    let report = fails(&format!("{line} {ports}"));
    assert_says(&finding(&report, "stalled")["message"], "open the vector with a `wait`");
}

#[test]
fn a_bridge_passes_unless_its_fifo_is_too_short() {
    let report = passes(&format!("{BRIDGE} --tie depth=64"));
    assert_eq!((&report["bus"], &report["upstream"]["bus"]), (&"serial".into(), &"8080".into()));
    assert!(errors(&fails(&format!("{BRIDGE} --tie depth=2"))).contains(&"overflow"));
}
