//! The command line as users' scripts see it.

#[path = "../common/mod.rs"]
mod common;

mod commands;
mod manual;
mod random;
