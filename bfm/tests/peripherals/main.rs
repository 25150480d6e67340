//! The chips with peripherals beside their display, the ML9092 and the ML2002, against their
//! datasheets.

#[path = "../graphic/rig.rs"]
#[allow(dead_code, reason = "only its assertions are shared")]
mod checks;
#[path = "../common/mod.rs"]
mod common;
mod ml2002;
mod ml9092;
mod rig;
mod tables;
mod traffic;
mod vectors;
