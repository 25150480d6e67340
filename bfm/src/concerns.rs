//! The checks that are not about timing and apply to every chip.

use crate::rule::Concern;

pub const CONTENTION: Concern =
    Concern::error("contention", "the host and the chip drive the same wire");
pub const UNKNOWN_LEVEL: Concern =
    Concern::error("unknown_level", "a pin is x or z when the chip depends on it");
pub const MISMATCH: Concern =
    Concern::error("mismatch", "an expectation or the scoreboard saw another value");
pub const NO_TRAFFIC: Concern = Concern::error("no_traffic", "no transfer reached the chip");
pub const BOTH_STROBES: Concern = Concern::error("both_strobes", "WR and RD are low together");
pub const ACCESS_IN_RESET: Concern =
    Concern::error("access_in_reset", "a transfer is lost because the reset pin is low");
pub const BAD_FRAME: Concern =
    Concern::error("bad_frame", "a serial frame does not start as the chip requires");
pub const NIBBLE_PHASE: Concern = Concern::error(
    "nibble_phase",
    "the two halves of a byte on a 4-bit bus do not belong together",
);
pub const STALLED: Concern = Concern::error("stalled", "the RTL stopped answering");
pub const DESIGN_STOPPED: Concern =
    Concern::error("design_stopped", "the design ended the run with an error, or never settled");
pub const INTERRUPTED: Concern =
    Concern::error("interrupted", "the run was stopped before its end");
pub const OVERFLOW: Concern = Concern::error("overflow", "a bridge lost transfers to a full FIFO");
pub const MARGIN: Concern = Concern::error("margin", "a rule has less slack than `--margin` asks");
pub const NO_RESET: Concern =
    Concern::warning("no_reset", "the chip is accessed before its reset pin was ever pulsed");
pub const PARTIAL_TRANSFER: Concern =
    Concern::warning("partial_transfer", "a transfer was begun and not completed");
pub const STUCK_STROBE: Concern =
    Concern::warning("stuck_strobe", "a strobe starts and never ends, so nothing is latched");
pub const NO_REGISTER: Concern =
    Concern::warning("no_register", "the address pins select no register");
pub const UNANSWERED_READ: Concern =
    Concern::warning("unanswered_read", "the waveform holds a read that no chip answered");
pub const SHORT_READ: Concern = Concern::warning(
    "short_read",
    "a recorded read only worked because the chip beat its worst case",
);
pub const SLOW_CHIP: Concern =
    Concern::warning("slow_chip", "the busy flag is still set after the datasheet's time");
pub const UNDERSAMPLED: Concern =
    Concern::warning("undersampled", "a clock or a strobe is sampled too slowly to be sure of it");
pub const TRUNCATED: Concern = Concern::warning("truncated", "the waveform file is cut off");

pub const ALL: &[Concern] = &[
    CONTENTION,
    UNKNOWN_LEVEL,
    MISMATCH,
    NO_TRAFFIC,
    BOTH_STROBES,
    ACCESS_IN_RESET,
    BAD_FRAME,
    NIBBLE_PHASE,
    STALLED,
    DESIGN_STOPPED,
    INTERRUPTED,
    OVERFLOW,
    MARGIN,
    NO_RESET,
    PARTIAL_TRANSFER,
    STUCK_STROBE,
    NO_REGISTER,
    UNANSWERED_READ,
    SHORT_READ,
    SLOW_CHIP,
    UNDERSAMPLED,
    TRUNCATED,
];
