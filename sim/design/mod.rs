//! A user's own RTL: built at run time, wired to a chip, run, and told what to do about it.

mod alone;
mod analysis;
pub mod api;
mod args;
pub mod bench_file;
mod build;
mod goal;
mod library;
mod loaded;
mod ports;
mod showcase;
mod signals;
mod sources;
pub mod template;
mod testbench;
mod value;
mod wiring;
mod wrapper;

pub use args::{DesignArgs, Plan, RunArgs};
pub use loaded::Loaded;

use crate::suite::Context;
use crate::{Report, Result, Vector};

/// Builds the design of `plan`, runs it, and judges it.
pub fn run(plan: &Plan, context: Context) -> Result<Report> {
    let vector = plan.run.vector.as_ref().map(|path| Vector::load(path, &plan.vector_options()));
    let vector = vector.transpose()?;
    Loaded::new(plan, vector.as_ref())?.run(vector.as_ref(), context)
}
