//! The findings that the ML9092's model can raise.

pub use crate::chips::common::concerns::{
    DISPLAY_NEVER_ON, INVALID_ADDRESS, SUPPLY_OFF, TEST_COMMAND, UNDEFINED_COMMAND,
    UNFINISHED_INSTRUCTION, UNWRITTEN_READ,
};
use crate::rule::Concern;

pub const EXTRA_DATA: Concern =
    Concern::warning("extra_data", "a frame goes on after its instruction is complete");
pub const INVALID_SETTING: Concern =
    Concern::warning("invalid_setting", "a register is given a value that it must not have");
pub const KEYS_OR_PORTS: Concern =
    Concern::warning("keys_or_ports", "keys or ports C and D are used while KPS selects the other");
pub const GHOST_KEY: Concern =
    Concern::warning("ghost_key", "three or more keys make an open one read as pressed");
pub const ENCODER_OVERFLOW: Concern =
    Concern::warning("encoder_overflow", "a step is lost because the encoder's counter is full");
pub const LATE_ENCODER_READ: Concern =
    Concern::warning("late_encoder_read", "the encoder is read over 12 ms after it raised KREQ");

pub const ALL: &[Concern] = &[
    TEST_COMMAND,
    UNDEFINED_COMMAND,
    UNFINISHED_INSTRUCTION,
    EXTRA_DATA,
    INVALID_ADDRESS,
    INVALID_SETTING,
    UNWRITTEN_READ,
    DISPLAY_NEVER_ON,
    SUPPLY_OFF,
    KEYS_OR_PORTS,
    GHOST_KEY,
    ENCODER_OVERFLOW,
    LATE_ENCODER_READ,
];
