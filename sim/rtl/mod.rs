//! The built-in RTL: its sources and its timing constants.
