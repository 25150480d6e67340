//! What the models find.

use crate::rule::Concern;

pub const INVALID_ADDRESS: Concern =
    Concern::warning("invalid_address", "an address is outside the RAM");
pub const UNDEFINED_COMMAND: Concern =
    Concern::warning("undefined_command", "a code is no instruction of this chip");
pub const STALE_READ: Concern =
    Concern::warning("stale_read", "RAM is read with no address set since the last write");
pub const UNWRITTEN_READ: Concern =
    Concern::warning("unwritten_read", "CGRAM is read where it was never written");
pub const UNWRITTEN_PATTERN: Concern =
    Concern::warning("unwritten_pattern", "the screen shows CGRAM that was never written");
pub const STRAY_CURSOR: Concern =
    Concern::warning("stray_cursor", "the cursor is on while the address is not in DDRAM");
pub const INIT_WAIT: Concern =
    Concern::warning("init_wait", "a wait of the initialisation by instruction is too short");
pub const FUNCTION_CHANGED: Concern =
    Concern::warning("function_changed", "the number of lines or the font changes after start-up");
pub const ONE_LINE_MODE: Concern =
    Concern::warning("one_line_mode", "a panel of several lines is left in one-line mode");
pub const DISPLAY_NEVER_ON: Concern =
    Concern::warning("display_never_on", "text is written and the display is never turned on");
pub const NO_WAIT_AFTER_CLEAR: Concern =
    Concern::warning("no_wait_after_clear", "a transfer is lost while Clear or Home executes");
pub const NO_WAIT_AFTER_SWITCH: Concern =
    Concern::warning("no_wait_after_switch", "a transfer is lost just after the switch to 4 bits");
pub const CGRAM_TOO_FAST: Concern =
    Concern::warning("cgram_too_fast", "a row of a custom character is lost");
pub const SLOW_OSCILLATOR: Concern =
    Concern::warning("slow_oscillator", "a wait is long enough only for a typical oscillator");
pub const BUS_WIDTH: Concern =
    Concern::error("bus_width", "data crosses a 4-bit bus while the chip takes 8 bits at once");

pub const ALL: &[Concern] = &[
    INVALID_ADDRESS,
    UNDEFINED_COMMAND,
    STALE_READ,
    UNWRITTEN_READ,
    UNWRITTEN_PATTERN,
    STRAY_CURSOR,
    INIT_WAIT,
    FUNCTION_CHANGED,
    ONE_LINE_MODE,
    DISPLAY_NEVER_ON,
    NO_WAIT_AFTER_CLEAR,
    NO_WAIT_AFTER_SWITCH,
    CGRAM_TOO_FAST,
    SLOW_OSCILLATOR,
    BUS_WIDTH,
];
