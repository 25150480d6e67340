//! Co-simulation: a Verilated design, stepped against the golden model.

mod built_in;
mod driver;
mod ffi;
mod halt;
pub mod handshake;
mod linger;
mod plan;
mod receiver;
mod rig;
mod scoreboard;
mod simulation;

pub use built_in::{BuiltIn, FrontEnd};
pub use driver::drive;
pub use ffi::{Factory, Inputs, MAX_CLOCKS, Outputs, Status, Wires};
pub use handshake::Handshake;
pub use plan::{Plan, Shape};
pub use receiver::{PaceArgs, PaceName, ReceiverOptions, bridge, host_at_rest, receive};
pub use rig::Rig;
pub use simulation::{Design, Schedule, Simulation};

pub use crate::suite::Context;
pub use crate::verilator::{
    CXX_FLAGS, VERILATOR_FLAGS, Verilator, generated_sources, trim_evaluation,
};

/// The C++ that a user's design is compiled with: each file's name and text.
pub const CXX_SOURCES: [(&str, &str); 4] = [
    ("model.h", include_str!("../cxx/model.h")),
    ("clocked.h", include_str!("../cxx/clocked.h")),
    ("runtime.h", include_str!("../cxx/runtime.h")),
    ("runtime.cpp", include_str!("../cxx/runtime.cpp")),
];

/// Finds Verilator, with the one that lcdsim was built with among the candidates.
pub fn verilator() -> crate::Result<Verilator> {
    Verilator::find(&[env!("LCDSIM_BUILT_WITH").into()]).map_err(crate::Error::new)
}
