//! What a user says about a design. The command line, the bench file and the API all fill these.

use std::path::PathBuf;
use std::str::FromStr;

use crate::cosim::PaceArgs;
use crate::{Error, Frequency, Options, Result, Time};

/// The two sides of `NAME=VALUE`.
pub type Pair = (String, String);

/// The design, and how it is wired.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Design")]
pub struct DesignArgs {
    /// Verilog and SystemVerilog files
    #[arg(value_name = "SOURCE")]
    pub sources: Vec<PathBuf>,
    /// The top module [default: the only one that nothing instantiates]
    #[arg(long, value_name = "MODULE")]
    pub top: Option<String>,
    /// A file that lists sources, +incdir+ folders and +define+ macros
    #[arg(short = 'f', long = "file-list", value_name = "FILE")]
    pub file_lists: Vec<PathBuf>,
    /// A folder to search for includes, modules and $readmem files
    #[arg(short = 'I', long = "include", short_alias = 'y', value_name = "DIR")]
    pub includes: Vec<PathBuf>,
    /// A macro
    #[arg(short = 'D', long = "define", value_name = "NAME[=VALUE]")]
    pub defines: Vec<String>,
    /// A parameter of the top module: a number or a text
    #[arg(long = "param", short = 'G', value_name = "NAME=VALUE", value_parser = pair)]
    pub params: Vec<Pair>,
    /// A clock input. The first is the main one
    #[arg(long = "clock", value_name = "[PORT=]FREQUENCY")]
    pub clocks: Vec<Clock>,
    /// A reset input and its active level, or `none` [default: found by name]
    #[arg(long = "reset", value_name = "PORT=low|high")]
    pub resets: Vec<Reset>,
    /// How long the reset lasts [default: 16 cycles of the slowest clock]
    #[arg(long, value_name = "TIME")]
    pub reset_for: Option<Time>,
    /// A constant input: a number or a text
    #[arg(long = "tie", value_name = "PORT=VALUE", value_parser = pair)]
    pub ties: Vec<Pair>,
    /// An input's value from a given time on, such as button=1@20ms
    #[arg(long = "change", value_name = "PORT=VALUE@TIME")]
    pub changes: Vec<Change>,
    /// The port that is one of the chip's pins: a name, a bit, a slice, a list, 0 or 1
    #[arg(long = "pin", value_name = "ROLE=SIGNAL", value_parser = pair)]
    pub pins: Vec<Pair>,
    /// A port of the handshake: valid, ready, start, done, busy, rs, data, read, extended, nibble,
    /// rdata, rvalid, answer or overflow
    #[arg(long = "port", value_name = "ROLE=PORT", value_parser = pair)]
    pub ports: Vec<Pair>,
    /// Put the design's own signals into the waveform that --out writes
    #[arg(long)]
    pub signals: bool,
    /// Do not re-run the design to search for its fastest or slowest clock
    #[arg(long)]
    pub no_clock_search: bool,
}

/// What drives the design, and when the run stops.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Run")]
pub struct RunArgs {
    /// Stop after this much simulated time [default: 250 million clocks, or 1 s with no transfer]
    #[arg(long = "for", value_name = "TIME")]
    pub limit: Option<Time>,
    /// Stop when the display shows this text, and fail if it never does
    #[arg(long, value_name = "TEXT", conflicts_with = "vector", allow_hyphen_values = true)]
    pub until: Option<String>,
    /// Stop when the display shows this picture, and fail if it never does
    #[arg(long, value_name = "PNG", conflicts_with_all = ["vector", "until"])]
    pub until_screen: Option<PathBuf>,
    /// Feed this vector through the design's handshake, or play it at a receiver or a bridge
    #[arg(long, value_name = "FILE")]
    pub vector: Option<PathBuf>,
    /// The design takes the chip's place. Each clock with `valid` high is one transfer
    #[arg(long, conflicts_with = "bridge")]
    pub receiver: bool,
    /// The design receives the vector on one bus, and drives --chip on --bus
    #[arg(long)]
    pub bridge: bool,
    /// The chip that a bridge stands in for [default: --chip, or the vector's]
    #[arg(long, value_name = "CHIP")]
    pub host_chip: Option<String>,
    /// The bus that a bridge receives [default: the vector's]
    #[arg(long, value_name = "BUS")]
    pub host_bus: Option<String>,
    /// As --pin, for the bus that a bridge receives
    #[arg(long = "host-pin", value_name = "ROLE=SIGNAL", value_parser = pair)]
    pub host_pins: Vec<Pair>,
    #[command(flatten)]
    pub pace: PaceArgs,
    /// The seed of --pace random [default: 1]
    #[arg(long, value_name = "N")]
    pub seed: Option<u64>,
}

/// One bench: a design, a chip, and a way to run them.
#[derive(Clone, Debug, Default)]
pub struct Plan {
    /// The run's name, if it is not the top module's.
    pub name: Option<String>,
    /// Where the design's own relative paths start. Empty for the current folder.
    pub folder: PathBuf,
    pub design: DesignArgs,
    pub run: RunArgs,
    pub options: Options,
}

#[derive(Clone, Debug)]
pub struct Clock {
    /// None to find it by its name.
    pub port: Option<String>,
    pub frequency: Frequency,
}

#[derive(Clone, Debug)]
pub enum Reset {
    /// No port is a reset, whatever its name.
    None,
    Port {
        name: String,
        active: bool,
    },
}

#[derive(Clone, Debug)]
pub struct Change {
    pub port: String,
    pub value: String,
    pub at: Time,
}

/// Splits `NAME=VALUE`. The value keeps its spaces, which count in a text.
fn pair(text: &str) -> Result<Pair> {
    match text.split_once('=') {
        Some((name, value)) if !name.trim().is_empty() => Ok((name.trim().into(), value.into())),
        _ => Err(Error::new("expected NAME=VALUE")),
    }
}

impl FromStr for Clock {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (port, frequency) =
            pair(text).map_or((None, text.into()), |(port, it)| (Some(port), it));
        Ok(Self { port, frequency: frequency.parse()? })
    }
}

impl Reset {
    pub fn new(port: &str, level: &str) -> Result<Self> {
        let active = match level.trim().to_lowercase().as_str() {
            "low" | "0" => false,
            "high" | "1" => true,
            _ => return Err(Error::unknown("active level", level, ["low", "high"])),
        };
        Ok(Self::Port { name: port.to_owned(), active })
    }
}

impl FromStr for Reset {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match pair(text) {
            Ok((port, level)) => Self::new(&port, &level),
            Err(_) if text.trim().eq_ignore_ascii_case("none") => Ok(Self::None),
            Err(_) => Err(Error::new("expected PORT=low, PORT=high or none")),
        }
    }
}

impl FromStr for Change {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let malformed = || Error::new("expected PORT=VALUE@TIME, such as button=1@20ms");
        let (assignment, at) = text.rsplit_once('@').ok_or_else(malformed)?;
        let (port, value) = pair(assignment).map_err(|_| malformed())?;
        Ok(Self { port, value, at: at.parse()? })
    }
}

impl Plan {
    /// What its vector is loaded with. A bridge's vector is for the bus that the bridge receives.
    pub fn vector_options(&self) -> Options {
        let mut options = self.options.clone();
        if self.run.bridge {
            options.bus.clone_from(&self.run.host_bus);
            if self.run.host_chip.is_some() {
                options.chip.clone_from(&self.run.host_chip);
                (options.osc, options.table) = (None, None);
                options.chip_options.clear();
            }
        }
        options
    }

    /// This plan, with `base`'s choices wherever this one makes none.
    pub fn over(self, base: Self) -> Self {
        Self {
            name: self.name.or(base.name),
            folder: if self.folder.as_os_str().is_empty() { base.folder } else { self.folder },
            design: self.design.over(base.design),
            run: self.run.over(base.run),
            options: self.options.or(base.options),
        }
    }
}

impl DesignArgs {
    fn over(self, base: Self) -> Self {
        Self {
            sources: [base.sources, self.sources].concat(),
            top: self.top.or(base.top),
            file_lists: [base.file_lists, self.file_lists].concat(),
            includes: [self.includes, base.includes].concat(),
            defines: [base.defines, self.defines].concat(),
            params: overlay(self.params, base.params),
            clocks: overlay_clocks(self.clocks, base.clocks),
            resets: if self.resets.is_empty() { base.resets } else { self.resets },
            reset_for: self.reset_for.or(base.reset_for),
            ties: overlay(self.ties, base.ties),
            changes: [base.changes, self.changes].concat(),
            pins: overlay(self.pins, base.pins),
            ports: overlay(self.ports, base.ports),
            signals: self.signals || base.signals,
            no_clock_search: self.no_clock_search || base.no_clock_search,
        }
    }
}

impl RunArgs {
    fn over(self, base: Self) -> Self {
        // These three exclude one another, so one that is given replaces all of the base's.
        let aims = self.until.is_some() || self.until_screen.is_some() || self.vector.is_some();
        let aimed = if aims { self.clone() } else { base.clone() };
        Self {
            limit: self.limit.or(base.limit),
            until: aimed.until,
            until_screen: aimed.until_screen,
            vector: aimed.vector,
            receiver: self.receiver || base.receiver,
            bridge: self.bridge || base.bridge,
            host_chip: self.host_chip.or(base.host_chip),
            host_bus: self.host_bus.or(base.host_bus),
            host_pins: overlay(self.host_pins, base.host_pins),
            pace: PaceArgs {
                pace: self.pace.pace.or(base.pace.pace),
                phases: self.pace.phases.or(base.pace.phases),
            },
            seed: self.seed.or(base.seed),
        }
    }
}

fn overlay(pairs: Vec<Pair>, mut base: Vec<Pair>) -> Vec<Pair> {
    base.retain(|(old, _)| pairs.iter().all(|(new, _)| new != old));
    [base, pairs].concat()
}

/// A clock with no port is the main one, so `--clock 25MHz` retunes a bench.
fn overlay_clocks(clocks: Vec<Clock>, mut base: Vec<Clock>) -> Vec<Clock> {
    let mut added = Vec::new();
    for clock in clocks {
        let is_same =
            |old: &&mut Clock| clock.port.is_none() || old.port.is_none() || old.port == clock.port;
        match base.iter_mut().find(is_same) {
            Some(old) => *old = Clock { port: clock.port.or(old.port.take()), ..clock },
            None => added.push(clock),
        }
    }
    [base, added].concat()
}
