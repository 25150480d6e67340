//! The Rust API: a bench as a `#[test]`.

use std::path::{Path, PathBuf};

use super::args::{Change, Clock, Plan, Reset};
use super::bench_file;
use crate::suite::Context;
use crate::{Frequency, Options, Report, Result, Time};

/// A design, a chip, and a way to run them: what one `lcdsim sim` command describes. Each method
/// is the option of the same name. Mistakes are reported by [`Bench::run`].
///
/// ```no_run
/// use lcdsim::{Bench, Options};
///
/// let report = Bench::new(["rtl/hello.v"], Options::new("hd44780", "6800"))
///     .clock("clk", "50MHz".parse()?)
///     .until("Hello")
///     .run()?;
/// assert!(report.passed(), "{:#?}", report.findings);
/// # Ok::<(), lcdsim::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use = "a bench does nothing until it is run"]
pub struct Bench(Plan);

/// The level at which a reset is active.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Active {
    /// It resets while it is 0.
    Low,
    /// It resets while it is 1.
    High,
}

impl Bench {
    /// The design in these Verilog files, to be judged as `options` say.
    pub fn new<P: Into<PathBuf>>(sources: impl IntoIterator<Item = P>, options: Options) -> Self {
        let mut plan = Plan { options, ..Plan::default() };
        plan.design.sources = sources.into_iter().map(Into::into).collect();
        Self(plan)
    }

    /// Every bench of a bench file, which can hold any option of `lcdsim sim`.
    pub fn load(path: impl AsRef<Path>) -> Result<Vec<Self>> {
        Ok(bench_file::load(path.as_ref())?.into_iter().map(Self).collect())
    }

    /// Names the top module.
    pub fn top(mut self, module: &str) -> Self {
        self.0.design.top = Some(module.into());
        self
    }

    /// Adds a folder to search for includes, modules and `$readmem` files.
    pub fn include(mut self, folder: impl Into<PathBuf>) -> Self {
        self.0.design.includes.push(folder.into());
        self
    }

    /// Defines a macro, as `NAME` or `NAME=VALUE`.
    pub fn define(mut self, definition: &str) -> Self {
        self.0.design.defines.push(definition.into());
        self
    }

    /// Sets a parameter of the top module to a number or a text.
    pub fn param(mut self, name: &str, value: impl ToString) -> Self {
        self.0.design.params.push((name.into(), value.to_string()));
        self
    }

    /// Drives a clock input, or retunes it. The first is the main clock.
    pub fn clock(self, port: &str, frequency: Frequency) -> Self {
        let mut plan = Plan::default();
        plan.design.clocks.push(Clock { port: Some(port.into()), frequency });
        Self(plan.over(self.0))
    }

    /// Names a reset input.
    pub fn reset(mut self, port: &str, active: Active) -> Self {
        self.0
            .design
            .resets
            .push(Reset::Port { name: port.into(), active: active == Active::High });
        self
    }

    /// Sets how long the reset lasts.
    pub fn reset_for(mut self, length: Time) -> Self {
        self.0.design.reset_for = Some(length);
        self
    }

    /// Holds an input at a number or a text.
    pub fn tie(mut self, port: &str, value: impl ToString) -> Self {
        self.0.design.ties.push((port.into(), value.to_string()));
        self
    }

    /// Gives an input a value from the time `at` on.
    pub fn change(mut self, port: &str, value: impl ToString, at: Time) -> Self {
        self.0.design.changes.push(Change { port: port.into(), value: value.to_string(), at });
        self
    }

    /// Says which port, bit, slice or list is one of the chip's pins.
    pub fn pin(mut self, role: &str, signal: &str) -> Self {
        self.0.design.pins.push((role.into(), signal.into()));
        self
    }

    /// Says which port has a role in the handshake.
    pub fn port(mut self, role: &str, port: &str) -> Self {
        self.0.design.ports.push((role.into(), port.into()));
        self
    }

    /// Feeds a vector through the handshake.
    pub fn vector(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.run.vector = Some(path.into());
        self
    }

    /// Puts the design in the chip's place, where it receives the vector.
    pub fn receiver(mut self) -> Self {
        self.0.run.receiver = true;
        self
    }

    /// Stops when the display shows `text`. The run fails if it never does.
    pub fn until(mut self, text: &str) -> Self {
        self.0.run.until = Some(text.into());
        self
    }

    /// Stops when the display shows the picture in a PNG file. The run fails if it never does.
    pub fn until_screen(mut self, picture: impl Into<PathBuf>) -> Self {
        self.0.run.until_screen = Some(picture.into());
        self
    }

    /// Stops after this much simulated time, as `--for` does.
    pub fn run_for(mut self, limit: Time) -> Self {
        self.0.run.limit = Some(limit);
        self
    }

    /// Compiles the design unless it is cached, runs it, and judges it. A design that fails gives a
    /// report too: an error means that there is no verdict.
    pub fn run(&self) -> Result<Report> {
        super::run(&self.0, Context { observer: None, progress: &|_, _| true })
    }
}
