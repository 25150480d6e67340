use crate::common::ids;
use crate::host::{Host, setup};
use crate::{assert_says, clean, only};

const FOUR_BITS: &str = "chip hd44780; bus 6800-4bit; nibble 2; command 0x28 0x0C";

/// A host that is slow enough for any phase: it turns the display on and writes a letter.
fn show_a_letter(mut host: Host) -> lcdsim_bfm::Report {
    host.slow_nibbles(&[0x0, 0xC]).strobe(1, 0, 0x4).wait_us(5000).strobe(1, 0, 0x1);
    host.finish()
}

fn host() -> Host {
    Host::new(&setup("hd44780", "6800-4bit"))
}

#[test]
fn reads_take_two_nibbles_and_keep_the_phase() {
    clean(&format!("{FOUR_BITS}; text \"Az\"; status 2; ddram 0; read 0x41 0x7A; status 2"));
}

#[test]
fn a_host_in_step_has_no_finding() {
    let mut host = host();
    host.slow_nibbles(&[2, 2, 8]);
    let report = show_a_letter(host);
    assert_eq!((ids(&report), &*report.text()[0]), (vec![], "A"));
}

#[test]
fn the_switch_sent_as_two_nibbles_is_named() {
    for low in [0x0, 0x8] {
        let mut host = host();
        host.slow_nibbles(&[2, low]);
        assert_says(&show_a_letter(host), "nibble_phase", "seems to be sent as two nibbles");
    }
}

#[test]
fn the_switch_sent_with_rw_high_is_named() {
    let mut host = host();
    host.strobe(0, 1, 2).wait_us(5000).slow_nibbles(&[2, 8]);
    assert_says(&show_a_letter(host), "nibble_phase", "with R/W high");
}

#[test]
fn an_extra_strobe_after_a_good_switch_is_not_blamed_on_it() {
    let mut host = host();
    host.slow_nibbles(&[2, 2, 8, 0]);
    let report = show_a_letter(host);
    assert_says(&report, "nibble_phase", "`command` as the first half of a byte and `data` as");
    assert_says(&report, "nibble_phase", "a strobe is missing or extra");
    assert!(!report.passed());
}

#[test]
fn data_in_step_clears_the_switch_of_suspicion() {
    let mut host = host();
    host.slow_nibbles(&[2, 0, 0xC]).data(b'A').wait_us(5000).strobe(0, 1, 0).wait_us(5000);
    assert_says(&show_a_letter(host), "nibble_phase", "a read of the busy flag needs two");
}

#[test]
fn a_capture_with_no_switch_may_begin_inside_a_byte() {
    let mut running = setup("hd44780", "6800-4bit");
    running.already_running = true;
    let mut host = Host::new(&running);
    host.slow_nibbles(&[8]);
    assert_says(&show_a_letter(host), "nibble_phase", "in the middle of a byte");
}

#[test]
fn a_run_that_ends_on_half_a_byte_is_a_warning() {
    let report = only(&["partial_transfer"], "chip hd44780; bus 6800-4bit; nibble 2 8");
    assert_says(&report, "partial_transfer", "sent as two nibbles");
}

#[test]
fn three_threes_and_a_two_recover_from_either_phase() {
    for stray in [&[][..], &[0]] {
        let mut host = host();
        host.slow_nibbles(&[2, 2, 8]).slow_nibbles(stray).slow_nibbles(&[3, 3, 3, 2, 2, 8]);
        let report = show_a_letter(host);
        assert_eq!((ids(&report), &*report.text()[0]), (vec![], "A"));
    }
}

#[test]
fn data_with_no_switch_at_all_is_an_error() {
    let mut host = host();
    host.slow_nibbles(&[0]).strobe(1, 0, 0x4).wait_us(50).strobe(1, 0, 0x2);
    let report = host.finish();
    assert_says(&report, "bus_width", "each nibble becomes a character");
    assert_eq!((report.passed(), &*report.text()[0]), (false, "O/"));
}

#[test]
fn an_8_bit_port_can_use_its_upper_half_alone() {
    let mut host = Host::new(&setup("ml9041", "6800"));
    host.command(0x20).wait_us(100).command(0x05).command(0xC5).wait_us(100).data(0x45).data(0x15);
    let report = host.finish();
    assert_eq!((ids(&report), &*report.text()[0]), (vec![], "A"));
}
