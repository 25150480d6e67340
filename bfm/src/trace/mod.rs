//! Judges a recorded waveform.

pub mod mapping;
