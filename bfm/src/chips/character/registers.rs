//! The settings that instructions leave behind.

use super::instruction::{FONTS, ROWS, STEPS, word};
use super::memory::{DDRAM_CELLS, LINE_CELLS};
use crate::chip::Fact;
use crate::setup::Setup;

/// What the N and F bits come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Layout {
    #[strum(to_string = "one line of 5x7 dots")]
    OneLine,
    #[strum(to_string = "one line of 5x10 dots")]
    OneLargeLine,
    #[strum(to_string = "two lines")]
    TwoLines,
}

impl Layout {
    pub fn new(two_lines: bool, large_font: bool) -> Self {
        match (two_lines, large_font) {
            (true, _) => Self::TwoLines,
            (false, true) => Self::OneLargeLine,
            (false, false) => Self::OneLine,
        }
    }

    pub fn lines(self) -> usize {
        if self == Self::TwoLines { 2 } else { 1 }
    }

    /// How many cells of DDRAM make one line.
    pub fn line_cells(self) -> usize {
        if self == Self::TwoLines { LINE_CELLS } else { DDRAM_CELLS }
    }

    /// The rows of dots in one line, the cursor's included.
    pub fn rows(self) -> usize {
        if self == Self::OneLargeLine { 11 } else { 8 }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Registers {
    pub eight_bits: bool,
    pub layout: Layout,
    pub increment: bool,
    pub shift_on_write: bool,
    pub on: bool,
    pub cursor: bool,
    pub blink: bool,
    /// How many cells the display has moved to the left, round the whole of DDRAM.
    pub shift: usize,
    pub arbitrator_on_top: bool,
    pub contrast: u8,
}

impl Registers {
    /// As the built-in reset leaves them.
    const RESET: Self = Self {
        eight_bits: true,
        layout: Layout::OneLine,
        increment: true,
        shift_on_write: false,
        on: false,
        cursor: false,
        blink: false,
        shift: 0,
        arbitrator_on_top: false,
        contrast: 0x1F,
    };

    pub fn new(setup: &Setup) -> Self {
        if !setup.already_running {
            return Self::RESET;
        }
        let eight_bits = !setup.bus.is_four_bit();
        Self { eight_bits, layout: Layout::TwoLines, on: true, ..Self::RESET }
    }

    pub fn shift_display(&mut self, right: bool) {
        let leftwards = if right { DDRAM_CELLS - 1 } else { 1 };
        self.shift = (self.shift + leftwards) % DDRAM_CELLS;
    }

    pub fn marks_the_address(&self) -> bool {
        self.on && (self.cursor || self.blink)
    }

    pub fn facts(&self) -> [Fact; 9] {
        [
            Fact::on_off("display", self.on),
            Fact::on_off("cursor", self.cursor),
            Fact::on_off("blink", self.blink),
            Fact::new("bits", if self.eight_bits { 8 } else { 4 }),
            Fact::new("lines", self.layout.lines()),
            Fact::new("font", word(FONTS, self.layout == Layout::OneLargeLine)),
            Fact::new("entry", word(STEPS, self.increment)),
            Fact::on_off("entry_shift", self.shift_on_write),
            Fact::new("shift", self.shift % self.layout.line_cells()),
        ]
    }

    pub fn expansion_facts(&self) -> [Fact; 2] {
        [
            Fact::new("arbitrator", word(ROWS, self.arbitrator_on_top)),
            Fact::new("contrast", self.contrast),
        ]
    }
}
