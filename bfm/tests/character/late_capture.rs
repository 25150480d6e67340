use lcdsim_bfm::chip::Condition::Ready;
use lcdsim_bfm::transfer::{Answer, Kind};

use crate::host::{Host, setup};

fn running(bus: &str) -> Host {
    let mut setup = setup("ml9041", bus);
    setup.already_running = true;
    Host::new(&setup)
}

#[test]
fn a_running_chip_shows_two_lines_on_either_bus() {
    for bus in ["6800", "6800-4bit"] {
        let mut host = running(bus);
        host.command(0xC0).wait_us(40).data(b'A').wait_us(40).data(0);
        let report = host.finish();
        assert_eq!(report.text(), ["", "A⓪"]);
        assert!(report.screen.on && report.findings.is_empty(), "{:?}", report.findings);
    }
}

#[test]
fn only_what_was_seen_is_promised() {
    let mut host = running("6800");
    assert_eq!(host.answer(Kind::Status, Ready).defined, 0x80);
    assert_eq!(host.answer(Kind::ExtendedRead, Ready).defined, 0);
    host.data(b'?').wait_us(40).command(0x80).wait_us(40);
    assert_eq!(host.answer(Kind::Status, Ready), Answer::exactly(0));
    assert_eq!(host.answer(Kind::Read, Ready).defined, 0, "it was written at an unseen address");
    host.data(b'A').wait_us(40).command(0x80).wait_us(40);
    assert_eq!(host.answer(Kind::Read, Ready), Answer::exactly(b'A'));
}

#[test]
fn reads_and_function_settings_raise_no_start_up_warning() {
    let mut host = running("6800");
    host.strobe(1, 1, 0x55).wait_us(40).command(0x30).wait_us(40).command(0x30);
    assert_eq!(host.finish().findings.len(), 0);
}
