//! `lcdsim check` and `lcdsim signals`, as a user runs them.

#[path = "../common/mod.rs"]
mod common;
#[path = "../output/scratch.rs"]
#[allow(dead_code, reason = "these tests use a few of its parts")]
mod scratch;

mod commands;
mod icarus;
mod round_trip;
