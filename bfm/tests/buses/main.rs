//! The generator and the judge, on every chip and bus.

#[path = "../common/mod.rs"]
mod common;

mod language;
mod observed;
mod pace;
mod parallel;
mod serial;
mod tables;
mod waits;
mod walk;
mod wires;
