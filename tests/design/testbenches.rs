//! A user's own testbench, with a chip module in it.

use lcdsim_bfm::bus::{Bus, Direction};
use lcdsim_bfm::chip::Part;
use lcdsim_bfm::pins::Pins;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Vector, chips, generate};

use crate::*;

fn poller(sample_after: u32, drives_reads: u32) -> String {
    format!("poller_tb.v --vdd 5 -D SAMPLE_AFTER={sample_after} -D DRIVES_READS={drives_reads}")
}

#[test]
fn a_testbench_polls_the_chip_until_it_finishes() {
    let report = passes(&poller(6, 0));
    assert_eq!((first_line(&report), &report["chip"]), ("Hi", &"hd44780".into()));
    assert_eq!(report["simulated_ps"], 56_000_100_000_u64);
    assert_refused(sim(&format!("{} --chip ml9052", poller(6, 0))), &["chip module is hd44780"]);
}

#[test]
fn an_early_read_and_a_driven_bus_are_named_in_a_testbench_too() {
    assert!(errors(&fails(&poller(2, 0))).contains(&"read_access"));
    let report = fails(&poller(6, 1));
    assert!(
        errors(&report).contains(&"contention") && !errors(&report).contains(&"design_stopped")
    );
}

#[test]
fn what_a_testbench_writes_after_a_zero_delay_reaches_the_pins_at_once() {
    let bench = "module bench;
        reg [3:0] step = 0;
        reg e = 0;
        wire [7:0] db = 8'h38;
        lcdsim_hd44780 lcd (.rs(step != 1), .rw(1'b0), .e, .db);
        initial begin
          #20_000_000; #0 step = 1;
          #100 e = 1;
          #500 e = 0;
          #100 step = 2;
          #100 $finish;
        end
        endmodule";
    let folder = folder_with(&[("bench.sv", bench)]);
    let report = lcdsim_in(folder.path(), "sim --json bench.sv --vdd 5").expect_status(0).report();
    // The datasheet's tAS is 40 ns.
    let setup = report["rules"].as_array().unwrap().iter().find(|it| it["id"] == "address_setup");
    assert_eq!(setup.unwrap()["worst_slack_ps"], 60_000);
}

/// Verilog that replays the BFM's pins for `vector` at the module of its chip.
fn replay(part: &Part, bus: &Bus, vector: &Vector) -> String {
    let (mut nets, mut ports, mut steps) = (String::new(), Vec::new(), String::new());
    for wire in bus.pins.iter().filter(|wire| wire.direction != Direction::Output) {
        let (pin, top, offset) = (wire.pin, wire.width - 1, wire.pin.offset());
        nets += &format!(
            "wire [{top}:0] {pin} = driven[{offset}] ? high[{offset} +: {top} + 1] : 'z;\n"
        );
        ports.push(format!(".{pin}"));
    }
    let mut now = 0;
    for (at, Pins { high, floating, .. }) in generate::waveform(vector).unwrap() {
        let (wait, driven) = (at.as_ps() - now, !floating);
        steps += &format!("#(64'd{wait}) {{high, driven}} = 128'h{high:016x}{driven:016x};\n");
        now = at.as_ps();
    }
    let (module, choice) = match part.name.split_once('-') {
        Some((family, _)) => (family, format!(".CHIP(\"{}\")", part.name)),
        None => (part.name, format!(".BUS(\"{}\")", bus.name)),
    };
    format!(
        "`timescale 1ps/1ps\nmodule bench;\nreg [63:0] high, driven;\n{nets}\
         lcdsim_{module} #({choice}) chip ({});\n\
         initial begin\n{steps}#1000000 $finish;\nend\nendmodule\n",
        ports.join(", ")
    )
}

#[test]
fn every_chips_module_takes_its_start_up_on_every_bus() {
    // The variants of one chip share a module, so the first stands for them.
    let parts = chips::all().filter(|part| !part.name.contains("-0") || part.name.ends_with("-01"));
    let buses = parts.flat_map(|part| part.buses.iter().map(move |bus| (part, bus)));
    for (part, bus) in buses {
        let options = Options::new(part.name, bus.name);
        let start_up = (part.traffic.start_up)(&Setup::new(&options).unwrap());
        let vector = Vector::parse("start-up", &start_up, &options).unwrap();
        let folder = folder_with(&[("bench.sv", &replay(part, bus, &vector))]);
        let report = lcdsim_in(folder.path(), "sim --json bench.sv").expect_status(0).report();
        let expected = serde_json::to_value(generate(&vector).unwrap()).unwrap();
        for key in ["chip", "bus", "writes", "instructions", "screen"] {
            assert_eq!(report[key], expected[key], "{key} of {} on {}", part.name, bus.name);
        }
    }
}
