//! Finds the uses of the chip that its datasheet warns of.

use super::Model;
use crate::Time;
use crate::chips::character::concerns::{
    BUS_WIDTH, DISPLAY_NEVER_ON, INVALID_ADDRESS, ONE_LINE_MODE, STALE_READ, STRAY_CURSOR,
    UNWRITTEN_PATTERN, UNWRITTEN_READ,
};
use crate::chips::character::memory::{Memory, Ram};
use crate::chips::character::registers::{Layout, Registers};
use crate::log::Log;

const OUTSIDE_RAM: &str = "outside the RAM, a write is lost and the address counts on in binary";
const STRAY_STROBE: &str = "; 0xFF before the start-up is usually a stray strobe on undriven pins";
const SPLIT_PANEL: &str = "a 16x1 panel in two-line mode is wired as 8x2 (option `wiring_16x1`)";

impl Model {
    /// The cell at the address counter. If there is none, `event` says what happens there.
    #[inline]
    pub(super) fn cell_or_flag(&self, event: &str, at: Time, log: &mut Log) -> Option<usize> {
        let (Memory { ram, address, .. }, layout) = (&self.memory, self.registers.layout);
        let cell = self.memory.cell(layout);
        if cell.is_none() {
            log.assume(OUTSIDE_RAM);
            log.flag(INVALID_ADDRESS, at, || {
                let is_stray = *address == 0x7F && self.start_up.is_to_come();
                let (range, cause) = (ram.range(layout), if is_stray { STRAY_STROBE } else { "" });
                format!("{ram} address {address:#04X} {event}; {ram} has {range}{cause}")
            });
        }
        cell
    }

    pub(super) fn check_cursor(&self, at: Time, log: &mut Log) {
        let ram = self.memory.ram;
        if ram != Ram::Ddram && self.registers.marks_the_address() {
            log.flag(STRAY_CURSOR, at, || {
                format!(
                    "the cursor or the blink is on while the address is in {ram}, so it shows \
                     at an unrelated place; turn it off first"
                )
            });
        }
    }

    #[inline]
    pub(super) fn check_width(&self, at: Time, log: &mut Log) {
        if self.four_bit_bus && self.registers.eight_bits {
            log.flag(BUS_WIDTH, at, || {
                "the chip still takes 8 bits at once, so each nibble becomes a character; the \
                 switch to 4 bits is one lone nibble 0x2, with RS and R/W low"
                    .to_owned()
            });
        }
    }

    pub(super) fn check_read(&self, at: Time, log: &mut Log) {
        let cell = self.cell_or_flag("is read", at, log);
        let Memory { ram, address, .. } = self.memory;
        let unwritten = cell.is_some_and(|cell| !self.memory.cells(ram)[cell].known);
        if !self.fetched {
            log.flag(STALE_READ, at, || {
                format!(
                    "{ram} is read with no address setting just before, so the chip returns \
                     what its data register last held; set the address first"
                )
            });
        } else if unwritten && !self.already_running {
            log.flag(UNWRITTEN_READ, at, || {
                format!("{ram} address {address:#04X} was never written; the model returns 0")
            });
        }
    }

    pub(super) fn check_last_screen(&self, at: Time, log: &mut Log) {
        let Registers { layout, on, .. } = self.registers;
        if self.text_written && !self.ever_on {
            log.flag_alone(DISPLAY_NEVER_ON, at, || {
                "text is written, but the display is never turned on, so the panel shows \
                 nothing; send `display on` (0x0C)"
                    .to_owned()
            });
        }
        if on && layout != Layout::TwoLines && self.panel.needs_two_lines() {
            log.flag_alone(ONE_LINE_MODE, at, || {
                "the chip is left in one-line mode, so half of the panel stays blank; set N \
                 (0x08) in the function setting"
                    .to_owned()
            });
        }
        if let Some(code) = self.view().unwritten_pattern().filter(|_| on && !self.already_running)
        {
            log.flag_alone(UNWRITTEN_PATTERN, at, || {
                format!(
                    "the screen shows code {code:#04X}, but not all of its rows in CGRAM were \
                     written; a real chip shows random dots there"
                )
            });
        }
        if self.panel.is_split_by_guess(layout) {
            log.assume(SPLIT_PANEL);
        }
    }
}
