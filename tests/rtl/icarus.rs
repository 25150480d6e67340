//! The RTL in a simulator with four states, which shows what rests on an X.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use lcdsim::Frequency;
use lcdsim::rtl::{BusyWait, DriverConfig, ReceiverConfig, sources};
use lcdsim_bfm::setup::Setup;
use tempfile::TempDir;

use crate::common::{available, outcome};
use crate::params;

struct Testbench(TempDir);

impl Testbench {
    /// None without Icarus.
    fn compile(top: &str, text: &str) -> Option<Self> {
        let has_icarus = Command::new("iverilog").arg("-V").output().is_ok();
        let bench = available("iverilog", has_icarus).then(|| Self(TempDir::new().unwrap()))?;
        sources::export(bench.0.path()).unwrap();
        fs::write(bench.file("tb.sv"), text).unwrap();
        let paths = sources::all().into_iter().map(|file| file.path());
        let modules = paths.filter(|path| {
            path.parent() == Some(Path::new("")) && *path != Path::new("lcd_pkg.sv")
        });
        let mut iverilog = Command::new("iverilog");
        iverilog.current_dir(&bench.0).args(["-g2012", "-s", top, "lcd_pkg.sv", "tb.sv"]);
        outcome(iverilog.args(modules)).expect_status(0);
        Some(bench)
    }

    fn file(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn run(&self, input: &str) -> String {
        fs::write(self.file("input"), input).unwrap();
        let input = File::open(self.file("input")).unwrap();
        outcome(Command::new("vvp").arg(self.file("a.out")).stdin(input)).expect_status(0).stdout
    }
}

fn configurations(chip: &str, bus: &str) -> String {
    let mut options = lcdsim::Options::default();
    (options.chip, options.bus) = (Some(chip.to_owned()), Some(bus.to_owned()));
    let setup = Setup::new(&options).unwrap();
    let mhz = |mhz: u64| Frequency::from_hz(mhz * 1_000_000);
    let mut driver = DriverConfig::new(&setup, mhz(50), BusyWait::Timed).unwrap();
    // The receiver is never busy, and the long waits would only cost time.
    driver.constants.iter_mut().for_each(|constant| constant.clocks = constant.clocks.min(100));
    let receiver = ReceiverConfig::new(&setup, mhz(101)).unwrap();
    let hex = |words: Vec<u32>| words.iter().rev().map(|w| format!("{w:08x}")).collect::<String>();
    format!("{} {}", hex(driver.words()), hex(receiver.words()))
}

/// A chip, a bus, the requests and the transfers. Each is an op and a byte, and a leading 1 makes a
/// request short. The receiver answers 0x1D, then 0x1E.
const LOOPS: [(&str, &str, &str, &str); 7] = [
    ("ml9052", "8080", "900 0af 15a 500 1c3 400 800", "0af 15a 51d 1c3 41e"),
    ("ml9041", "6800", "038 23f 600 141 500", "038 23f 61d 141 51e"),
    (
        "ml9041",
        "6800-4bit",
        "1003 1002 028 400 141 500 038 1002",
        "03f 02f 028 41d 141 51e 038 02f",
    ),
    ("ml9041", "serial", "038 23f 600 141 500", "038 23f 61d 141 51e"),
    ("ml9052", "serial", "0af 15a 800 1c3 0e3", "0af 15a 1c3 0e3"),
    ("ml9055a", "serial3", "081 0e8 0e8 001 1e8 1c3 0af", "081 0e8 0e8 001 1e8 1c3 0af"),
    ("ml9092", "serial", "0c1 15a 0e1 500 500 0c2 1c3", "0c1 15a 0e1 51d 51e 0c2 1c3"),
];

#[test]
fn the_receiver_gets_what_the_driver_sends_and_the_driver_its_answers() {
    let Some(bench) = Testbench::compile("loopback_tb", include_str!("loopback_tb.sv")) else {
        return;
    };
    for (chip, bus, requests, transfers) in LOOPS {
        let printed = bench.run(&format!("{} {requests}\n", configurations(chip, bus)));
        let after = |word| printed.lines().filter_map(move |line| line.strip_prefix(word));
        assert_eq!(after("received ").collect::<Vec<_>>().join(" "), transfers, "{chip} {bus}");
        let answers = transfers.split(' ').filter(|it| *it >= "400").map(|it| &it[1..]);
        assert!(after("read ").eq(answers), "{chip} {bus}: {printed}");
    }
}

#[test]
fn the_fifo_keeps_order_and_overflows_only_when_it_is_full() {
    let Some(bench) = Testbench::compile("fifo_tb", include_str!("fifo_tb.sv")) else { return };
    assert!(bench.run("").starts_with("5 words, overflow 0\n6 words, overflow 1\n"));
}

#[test]
fn a_header_and_a_package_put_each_value_in_its_field() {
    let chip = "--chip ml9055a --bus serial3 --vdd 2.7 --clock 100MHz";
    let header = params(chip).stdout;
    let package = params(&format!("{chip} --receiver --package")).stdout;
    let text = format!(
        "{package}
        module fields_tb;
          {header}
          lcd_driver_cfg_t driver;
          lcd_receiver_cfg_t receiver;
          assign driver = LCD_CFG;
          assign receiver = lcd_params_pkg::LCD_RX_CFG;
          initial #1 $display(\"%0d %0d %0d %h\",
            driver.frame, driver.clock_low, driver.reset_pulse, receiver.length_command);
        endmodule"
    );
    let Some(bench) = Testbench::compile("fields_tb", &text) else { return };
    // tWLS is 25 ns, and tRES is 1.5 us.
    assert_eq!(bench.run(""), "3 3 150 e8\n");
}
