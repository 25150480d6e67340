//! The same engines around designs that `lcdsim sim` compiles, each with faults to switch on.

use serde_json::Value;

use crate::common::{command, outcome};

const HEADER: &str = "chip ml9052\nbus 8080\nvdd 3.3\nreset\n";

fn sim(design: &str, statements: &str, arguments: &str) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let vector = folder.path().join("test.lcd");
    std::fs::write(&vector, format!("{HEADER}{statements}")).unwrap();
    let mut command = command();
    command.args(["sim", design, "--json", "--vector"]);
    outcome(command.arg(vector).args(arguments.split(' '))).report()
}

#[track_caller]
fn assert_passes(report: &Value) {
    assert_eq!(
        report["verdict"], "pass",
        "{:#} {:#}",
        report["findings"], report["upstream"]["findings"]
    );
}

#[track_caller]
fn failure<'a>(report: &'a Value, rule: &str) -> &'a str {
    assert_eq!(report["verdict"], "fail");
    let finding = report["findings"].as_array().unwrap().iter().find(|it| it["rule"] == rule);
    finding
        .and_then(|it| it["message"].as_str())
        .unwrap_or_else(|| panic!("{:#}", report["findings"]))
}

fn receiver(statements: &str, arguments: &str) -> Value {
    let ports = "--receiver --port rs=out_rs --port data=out_data";
    sim("examples/receiver/receiver_8080.v", statements, &format!("{ports} {arguments}"))
}

const WRITES: &str = "command 0xAF\nrepeat 8 { data 0x55 0xAA }";

#[test]
fn a_receiver_works_down_to_one_sample_in_the_setup_time() {
    let report = receiver(WRITES, "--clock 100MHz");
    assert_passes(&report);
    // The data is valid for 40 ns before the strobe ends.
    let slowest = report["min_clock_hz"].as_u64().unwrap();
    assert!((24_500_000..=25_200_000).contains(&slowest), "{slowest}");
    failure(&receiver(WRITES, "--clock 24MHz --no-clock-search"), "mismatch");
}

#[test]
fn a_receiver_that_reads_the_data_after_its_hold_time_is_caught() {
    let late = "--clock 50MHz --param SAMPLES_LATE=1 --no-clock-search";
    let report = receiver(WRITES, late);
    let message = failure(&report, "mismatch");
    assert!(
        message.starts_with("transfer 1 is command 0xAF, but the design received"),
        "{message}"
    );
    assert!(message.contains("phase"), "{message}");
    assert_passes(&receiver(WRITES, &format!("{late} --pace relaxed")));
}

#[test]
fn a_receiver_that_answers_late_is_caught() {
    let statements = "status 0x60\ncommand 0xAF";
    assert_passes(&receiver(statements, "--clock 100MHz --no-clock-search"));
    // With 13 clocks more, the data comes 140 to 150 ns after the strobe, where 140 is allowed.
    let report = receiver(statements, "--clock 100MHz --param ANSWER_DELAY=13 --no-clock-search");
    assert!(failure(&report, "read_access").contains("drives no data"));
}

#[test]
fn a_receiver_that_answers_wrongly_is_caught() {
    let report = receiver("command 0xAF\nstatus _", "--clock 100MHz --no-clock-search");
    assert_eq!(
        failure(&report, "mismatch"),
        "the read returned 0x60, where the golden model has 0x40"
    );
}

#[test]
fn a_bridge_whose_fifo_is_too_short_is_caught() {
    let bridge = |bursts: u32| {
        let statements = format!("command 0x2F 0xAF\nrepeat {bursts} {{ data 0x55 0xAA }}");
        let arguments = "--bridge --bus serial --clock 50MHz --phases 1 --no-clock-search";
        sim("examples/receiver/small_bridge.v", &statements, arguments)
    };
    assert_passes(&bridge(30));
    let report = bridge(60);
    assert!(failure(&report, "overflow").contains("of 122 transfers"));
    assert!(failure(&report, "mismatch").contains("the screen differs"));
}

fn writer(ties: &str) -> Value {
    let ports = "--clock 4MHz --port rs=in_rs --port data=in_data --no-clock-search";
    sim(
        "tests/cosim/designs/writer_8080.v",
        "command 0xAF 0xB1\ndata 1 2 3",
        &format!("{ports} {ties}"),
    )
}

#[test]
fn a_drivers_own_start_up_is_allowed_for_and_noted() {
    let report = writer("--tie start_up=3");
    assert_passes(&report);
    assert!(report["notes"].to_string().contains("3 transfers of its own"), "{}", report["notes"]);
}

#[test]
fn a_driver_that_loses_or_repeats_a_transfer_is_caught() {
    for (ties, expected) in [
        ("--tie loses=2", "transfer 4 is data 0x02, but the design never sent it"),
        ("--tie loses=175", "transfer 1 is command 0xAF, but the design never sent it"),
        ("--tie repeats=3", "the design sent data 0x03 after transfer 5, with none due"),
        ("--tie repeats=175", "transfer 2 is command 0xB1, but the design sent command 0xAF"),
        (
            "--tie repeats=1 --tie start_up=2",
            "transfer 4 is data 0x02, but the design sent data 0x01",
        ),
    ] {
        assert_eq!(failure(&writer(ties), "mismatch"), expected, "{ties}");
    }
}
