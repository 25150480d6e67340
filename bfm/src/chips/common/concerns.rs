//! The findings that more than one graphic chip can raise.

use crate::rule::Concern;

pub const TEST_COMMAND: Concern =
    Concern::warning("test_command", "a command is reserved for the factory's test");
pub const UNDEFINED_COMMAND: Concern =
    Concern::warning("undefined_command", "a code is none of the chip's commands");
pub const UNFINISHED_INSTRUCTION: Concern = Concern::warning(
    "unfinished_instruction",
    "an instruction lacks the bytes that must follow it",
);
pub const INVALID_ADDRESS: Concern =
    Concern::warning("invalid_address", "a page, a column or a line is outside the RAM");
pub const COLUMN_OVERRUN: Concern =
    Concern::warning("column_overrun", "data goes on past the last column, and overwrites it");
pub const UNWRITTEN_READ: Concern =
    Concern::warning("unwritten_read", "RAM is read before it was ever written");
pub const DISPLAY_NEVER_ON: Concern =
    Concern::warning("display_never_on", "data is written and the display never shows it");
pub const SUPPLY_OFF: Concern =
    Concern::warning("supply_off", "the display is on while its LCD supply is off");
pub const VOLTAGE_LOW: Concern =
    Concern::warning("lcd_voltage_low", "the LCD voltage is left too low to drive a panel");
pub const VOLTAGE_HIGH: Concern =
    Concern::warning("lcd_voltage_high", "an LCD voltage is set beyond the chip's rating");
pub const SHIFTED_PICTURE: Concern =
    Concern::warning("shifted_picture", "the picture starts in columns that a narrow panel lacks");
pub const WRAPPED_PICTURE: Concern =
    Concern::warning("wrapped_picture", "a start line that never scrolls wraps the picture");
