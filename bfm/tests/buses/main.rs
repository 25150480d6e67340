//! The generator and the judge, on every chip and bus.

#[path = "../common/mod.rs"]
mod common;

mod walk;
