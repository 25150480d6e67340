//! The ML9052, the ST7565 and the ML9055A against their datasheets.

#[path = "../common/mod.rs"]
mod common;
mod ml9052;
mod ml9055a;
mod rig;
mod st7565;
mod tables;
mod traffic;
mod vectors;
