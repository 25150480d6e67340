//! A 5x7 font.
