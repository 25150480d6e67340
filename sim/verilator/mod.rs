//! Finds and runs Verilator.
