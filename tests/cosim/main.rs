//! The built-in RTL and the co-simulation around it.

#[path = "../common/mod.rs"]
mod common;

mod bridge;
mod command;
mod constants;
mod driver;
mod receiver;
mod scoreboard;
mod skipping;
mod support;
mod user_designs;
mod verilator;
