//! Random traffic.
