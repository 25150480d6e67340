//! The findings that the ML2002's model can raise.

pub use crate::chips::common::concerns::{
    DISPLAY_NEVER_ON, UNDEFINED_COMMAND, UNFINISHED_INSTRUCTION,
};
pub use crate::chips::ml9092::concerns::{EXTRA_DATA, INVALID_SETTING};
use crate::rule::Concern;

pub const INVALID_ADDRESS: Concern =
    Concern::warning("invalid_address", "an address is none of the clock's registers");
pub const INVALID_DATE: Concern =
    Concern::warning("invalid_date", "the calendar counts on from a date that does not exist");
pub const WRONG_LENGTH: Concern =
    Concern::warning("wrong_length", "a load follows more or fewer bits than the chain holds");

pub const ALL: &[Concern] = &[
    UNDEFINED_COMMAND,
    UNFINISHED_INSTRUCTION,
    EXTRA_DATA,
    INVALID_ADDRESS,
    INVALID_SETTING,
    INVALID_DATE,
    WRONG_LENGTH,
    DISPLAY_NEVER_ON,
];
