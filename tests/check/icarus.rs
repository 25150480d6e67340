//! The built-in RTL gives the same result in Icarus Verilog, by its dump, as in Verilator.

use std::process::Command;

use lcdsim::rtl::{Request, sources};
use lcdsim::{Options, Vector};
use serde_json::Value;

use crate::common::{available, outcome};
use crate::scratch::Scratch;

const GRAPHIC: &str = "reset\ncommand 0x2F 0xAF 0xB1 0x10 0x02\ndata 0x55 0xAA 0x0F 0xF0\n";
const NIBBLES: &str = "nibble 0x2\ncommand 0x28 0x0C\ntext \"Hi\"\n";

fn requests(text: &str, chip: &str, bus: &str) -> String {
    let vector = Vector::parse("a", text, &Options::new(chip, bus)).unwrap();
    let requests = vector.steps().filter_map(|step| Request::of(&step.action));
    requests.map(|it| format!("{}{:x}{:02x}\n", u8::from(it.short), it.op, it.data)).collect()
}

fn dump(scratch: &Scratch) {
    sources::export(&scratch.path("")).unwrap();
    let files = sources::all().into_iter().filter_map(|file| file.path().to_str());
    let modules = files.filter(|path| !path.contains('/') && *path != "lcd_pkg.sv");
    let mut iverilog = Command::new("iverilog");
    iverilog.args(["-g2012", "-s", "driver_tb", "lcd_pkg.sv", "driver_tb.sv"]);
    iverilog.current_dir(scratch.path("")).args(modules);
    outcome(&mut iverilog).expect_status(0);
    // Icarus never leaves an instant in which two processes keep waking each other.
    let mut vvp = Command::new("timeout");
    outcome(vvp.args(["-s", "KILL", "120", "vvp", "a.out"]).current_dir(scratch.path("")))
        .expect_status(0);
}

/// The slack table, without when each worst case came, since the two benches start differently.
fn slacks(report: &Value) -> Vec<Value> {
    let mut rules = report["rules"].as_array().unwrap().clone();
    rules.iter_mut().for_each(|rule| rule["worst_at_ps"] = Value::Null);
    rules
}

#[test]
fn a_dump_by_icarus_gives_the_result_of_verilators_run() {
    if !available("iverilog", Command::new("iverilog").arg("-V").output().is_ok()) {
        return;
    }
    for (chip, bus, vdd, megahertz, vector) in [
        ("ml9052", "8080", "3.3", 50, GRAPHIC),
        ("ml9052", "6800", "3.3", 50, GRAPHIC),
        ("st7565", "serial", "3.3", 50, GRAPHIC),
        // A slow clock makes the wait for power-on cheap.
        ("ml9041", "6800-4bit", "5", 2, NIBBLES),
    ] {
        let scratch = Scratch::with(&[
            ("a.lcd", vector),
            ("requests.hex", &requests(vector, chip, bus)),
            ("driver_tb.sv", include_str!("driver_tb.sv")),
        ]);
        let chip = format!("--chip {chip} --bus {bus} --vdd {vdd}");
        let clocked = format!("{chip} --clock {megahertz}MHz");
        let params = scratch.run(&format!("params {clocked}"), 0).stdout;
        scratch
            .write("params.svh", format!("{params}localparam HalfPeriod = {};", 500 / megahertz));
        dump(&scratch);

        let verilator = scratch.run(&format!("run a.lcd {clocked} --json"), 0).report();
        let icarus = scratch.run(&format!("check dump.vcd {chip} --json"), 0).report();
        assert_eq!(slacks(&icarus), slacks(&verilator), "{chip}");
        for key in ["writes", "screen", "state"] {
            assert_eq!(icarus[key], verilator[key], "{key} of {chip}");
        }
    }
}
