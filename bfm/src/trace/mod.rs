//! Judges a recorded waveform.
