//! Recorded waveforms: their formats, their pins and their sample rates.

#[path = "../common/mod.rs"]
mod common;

mod binary;
mod csv;
mod mapping;
mod real;
mod sampling;
mod sigrok;
mod start;
mod vcd;
mod waves;
