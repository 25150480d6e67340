//! Writes waveform files.
