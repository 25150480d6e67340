//! lcdsim and its peers, as programs that make any number of rounds of the same writes.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use crate::traffic::{PARALLEL, Traffic};
use crate::workshop::{Recipe, Workshop, built_in_sources, source};
use crate::{Result, process};

/// The simulated time of a round of the design that mostly waits, as peers/bare.cpp has it.
const WAITING_ROUND_MS: u64 = 50;

pub const WRITER: &str = "benches/designs/writer.v";
const TICKER: &str = "benches/designs/ticker.v";
const WIRING: &str = "--clock clk_i=50MHz --reset rst_ni=low";
const HANDSHAKE: &str =
    "--port valid=valid_i --port ready=ready_o --port rs=rs_i --port data=data_i";

pub struct Contender<'w> {
    pub name: String,
    pub folder: PathBuf,
    command: Box<dyn Fn(u64) -> Result<Command> + 'w>,
}

impl Contender<'_> {
    pub fn command(&self, rounds: u64) -> Result<Command> {
        (self.command)(rounds)
    }

    /// Fails unless the run finds nothing wrong.
    pub fn run(&self, rounds: u64) -> Result<process::Cost> {
        let cost = process::run(&mut self.command(rounds)?)?;
        match cost.number("errors") {
            Some(errors) if errors > 0.0 => Err(format!("{} found errors", self.name).into()),
            _ => Ok(cost),
        }
    }

    /// A peer that takes its number of rounds as a plusarg.
    fn peer(name: &str, folder: PathBuf, start: impl Fn() -> Command + 'static) -> Self {
        let place = folder.clone();
        let command = move |rounds| {
            let mut command = start();
            command.current_dir(&place).arg(format!("+rounds={rounds}"));
            Ok(command)
        };
        Self { name: name.into(), folder, command: Box::new(command) }
    }

    /// Makes sure that a testbench's monitor is awake, by doubling the clock.
    fn proven(self) -> Result<Self> {
        match process::run(self.command(1)?.arg("+overclock"))?.number("errors") {
            Some(errors) if errors > 0.0 => Ok(self),
            _ => Err(format!("the monitor of {} misses violations", self.name).into()),
        }
    }
}

/// The RTL in a bare loop.
#[derive(Clone, Copy)]
pub enum Bare {
    /// The built-in driver, with its timing in registers as lcdsim has it.
    BuiltIn(Traffic),
    /// The same on the 8080 bus, with its timing tied to constants.
    Tied,
    /// The same with its timing in registers, and with `--trace`.
    Traced,
    Writer,
    Ticker,
}

impl Workshop {
    /// `words` are a command line, which ends where the vector's path goes.
    pub fn playing(&self, words: &str, traffic: Traffic) -> Result<Contender<'_>> {
        let words: Vec<_> = words.split(' ').map(String::from).collect();
        let name = format!("lcdsim {}, {} {}", words.join(" "), traffic.chip, traffic.bus);
        self.with_vector(name, words, traffic)
    }

    /// `lcdsim sim`, feeding the design in `writer`.
    pub fn feeding(&self, writer: &Path) -> Result<Contender<'_>> {
        let options = format!("{WIRING} {HANDSHAKE} --vector");
        let words = ["sim", &writer.to_string_lossy()].map(String::from);
        let words = words.into_iter().chain(options.split(' ').map(String::from));
        self.with_vector("lcdsim sim, writer.v".into(), words.collect(), PARALLEL)
    }

    fn with_vector(
        &self,
        name: String,
        words: Vec<String>,
        traffic: Traffic,
    ) -> Result<Contender<'_>> {
        let folder = self.folder(&name)?;
        let place = folder.clone();
        let command = move |rounds| {
            fs::write(place.join("traffic.lcd"), traffic.vector(rounds))?;
            let mut command = self.lcdsim(&place);
            command.args(&words).args(["traffic.lcd", "--json"]);
            Ok(command)
        };
        Ok(Contender { name, folder, command: Box::new(command) })
    }

    /// `lcdsim sim`, on the design that mostly waits.
    pub fn waiting(&self) -> Result<Contender<'_>> {
        let name = "lcdsim sim, ticker.v".to_owned();
        let folder = self.folder(&name)?;
        let place = folder.clone();
        let command = move |rounds| {
            let time = rounds * WAITING_ROUND_MS;
            let options =
                format!("{WIRING} --chip hd44780 --bus 6800 --vdd 5 --for {time}ms --json");
            let mut command = self.lcdsim(&place);
            command.arg("sim").arg(source(TICKER)).args(options.split(' '));
            Ok(command)
        };
        Ok(Contender { name, folder, command: Box::new(command) })
    }

    /// Around the model as Verilator writes it.
    pub fn bare(&self, design: Bare) -> Result<Contender<'static>> {
        self.bare_loop(design, false)
    }

    /// Around the model as lcdsim trims it.
    pub fn trimmed(&self, design: Bare) -> Result<Contender<'static>> {
        self.bare_loop(design, true)
    }

    fn bare_loop(&self, design: Bare, is_trimmed: bool) -> Result<Contender<'static>> {
        let (what, traffic, flags) = match design {
            Bare::BuiltIn(traffic) => (format!("{} {}", traffic.chip, traffic.bus), traffic, None),
            Bare::Tied => ("timing tied".into(), PARALLEL, Some("-DTIED")),
            Bare::Traced => ("--trace".into(), PARALLEL, Some("--trace")),
            Bare::Writer => ("writer.v".into(), PARALLEL, None),
            Bare::Ticker => ("ticker.v".into(), PARALLEL, None),
        };
        let (top, sources) = match design {
            Bare::Writer => ("writer", vec![source(WRITER)]),
            Bare::Ticker => ("ticker", vec![source(TICKER)]),
            _ => ("built_in", built_in_sources()?),
        };
        let mut verilator_flags = Vec::from_iter(flags);
        let only_pins = source("benches/peers/only_pins.vlt");
        verilator_flags.push("--no-timing");
        let (sources, main) =
            ([vec![only_pins], sources].concat(), source("benches/peers/bare.cpp"));
        let recipe = Recipe {
            top,
            sources,
            verilator_flags,
            main: Some(main),
            link_flags: vec![],
            is_trimmed,
        };
        let name = format!("{} loop, {what}", if is_trimmed { "trimmed" } else { "bare" });
        let folder = self.folder_for(&name, traffic)?;
        let program = self.build(&folder, &recipe)?;
        Ok(Contender::peer(&name, folder, move || Command::new(&program)))
    }

    pub fn verilator_testbench(&self) -> Result<Contender<'static>> {
        let name = "SystemVerilog on Verilator";
        let folder = self.folder_for(name, PARALLEL)?;
        let recipe = Recipe {
            top: "testbench",
            sources: testbench_sources()?,
            verilator_flags: vec!["-DTIED", "--timing", "--main"],
            ..Recipe::default()
        };
        let program = self.build(&folder, &recipe)?;
        Contender::peer(name, folder, move || Command::new(&program)).proven()
    }

    pub fn icarus_testbench(&self) -> Result<Contender<'static>> {
        let name = "SystemVerilog on Icarus";
        let folder = self.folder_for(name, PARALLEL)?;
        let mut compile = Command::new("iverilog");
        compile.current_dir(&folder).args("-g2012 -DTIED -s testbench -o testbench".split(' '));
        process::run(compile.args(testbench_sources()?))?;
        let start = || {
            let mut command = Command::new("vvp");
            command.args(["-n", "testbench"]);
            command
        };
        Contender::peer(name, folder, start).proven()
    }

    /// With the flags and the environment that cocotb's own makefile uses.
    pub fn cocotb_testbench(&self) -> Result<Contender<'static>> {
        let ask = |what: &str| -> Result<String> {
            Ok(process::run(Command::new("cocotb-config").arg(what))?.printed.trim().into())
        };
        let (name, libraries) = ("cocotb on Verilator", ask("--lib-dir")?);
        let folder = self.folder_for(name, PARALLEL)?;
        let recipe = Recipe {
            top: "built_in",
            sources: built_in_sources()?,
            verilator_flags: vec!["-DTIED", "--vpi", "--public-flat-rw"],
            main: Some(Path::new(&ask("--share")?).join("lib/verilator/verilator.cpp")),
            link_flags: vec![
                format!("-Wl,-rpath,{libraries}"),
                format!("-L{libraries}"),
                "-lcocotbvpi_verilator".into(),
            ],
            is_trimmed: false,
        };
        let program = self.build(&folder, &recipe)?;
        let environment = [
            ("GPI_USERS", format!("{};{}", ask("--libpython")?, ask("--pygpi-entry-point")?)),
            ("PYGPI_PYTHON_BIN", ask("--python-bin")?),
            ("PYTHONPATH", source("benches/peers").to_string_lossy().into()),
            ("COCOTB_TEST_MODULES", "testbench".into()),
            ("COCOTB_TOPLEVEL", "built_in".into()),
            ("COCOTB_TRUST_INERTIAL_WRITES", "1".into()),
        ];
        let start = move || {
            let mut command = Command::new(&program);
            command.envs(environment.clone());
            command
        };
        Contender::peer(name, folder, start).proven()
    }
}

fn testbench_sources() -> Result<Vec<PathBuf>> {
    Ok([built_in_sources()?, vec![source("benches/peers/testbench.sv")]].concat())
}
