//! The ML9055A's settings, and the screen that they make of its RAM.

use super::greys::Greys;
use super::instruction::StartCodes;
use crate::Voltage;
use crate::chip::Fact;
use crate::chips::common::{Circuits, Drive, Ram};
use crate::screen::Screen;

/// The commons, the segments, and the lines and columns of the RAM.
pub const SIDE: u8 = 128;
pub const FEWEST_LINES: u8 = 16;
const BLACK: u8 = 3;

/// V4, which is V0 times the bias, has to reach this.
const LOWEST_V4_MILLIVOLTS: u32 = 800;
/// A volt below the highest VOUT.
const HIGHEST_V0: Voltage = Voltage::from_millivolts(15_000);

#[derive(Clone, Copy, Debug)]
pub struct Registers {
    pub display_on: bool,
    pub oscillator_on: bool,
    pub power_save: bool,
    pub circuits: Circuits,
    pub multiplier: u8,
    /// The n of 1/n.
    pub bias: u8,
    pub ratio: u8,
    pub contrast: u8,
    pub scan_start: u8,
    pub start_line: u8,
    pub display_lines: u8,
    /// 0 for frame inversion.
    pub line_inversion: u8,
    pub mirror: bool,
    pub flip: bool,
    pub all_dots: bool,
    pub invert: bool,
    pub greys: Greys,
}

impl Registers {
    pub const RESET: Self = Self {
        display_on: false,
        oscillator_on: false,
        power_save: false,
        circuits: Circuits::NONE,
        multiplier: 3,
        bias: 12,
        ratio: 0,
        contrast: 32,
        scan_start: 0,
        start_line: 0,
        display_lines: SIDE,
        line_inversion: 0,
        mirror: false,
        flip: false,
        all_dots: false,
        invert: false,
        greys: Greys::RESET,
    };

    /// For a chip that was set up before the run. Its bias is the one that asks least of V0.
    pub const STARTED: Self = Self {
        display_on: true,
        oscillator_on: true,
        circuits: Circuits::ALL,
        multiplier: 5,
        bias: 5,
        ratio: 5,
        greys: Greys::EVEN,
        ..Self::RESET
    };

    /// Of the two start registers, the reset command clears the one that 0x40 sets.
    pub fn software_reset(&mut self, codes: StartCodes) {
        let Self { ratio, contrast, greys, .. } = Self::RESET;
        *self = Self { ratio, contrast, greys, ..*self };
        match codes.scan_start {
            0x40 => self.scan_start = 0,
            _ => self.start_line = 0,
        }
    }

    pub fn is_showing(&self) -> bool {
        self.display_on && !self.power_save
    }

    pub fn scans_from_end_to_end(&self) -> bool {
        (self.scan_start, self.display_lines) == (0, SIDE)
    }

    /// V0 is gain x (1 - (63 - contrast) / 210) x 2.1 V, and the gain is 2.3 + 0.7 x ratio.
    pub fn drive(&self) -> Drive {
        let gain_tenths = 23 + 7 * u32::from(self.ratio);
        Drive {
            display_on: self.display_on,
            power_save: self.power_save,
            circuits: self.circuits,
            voltage: Voltage::from_millivolts(gain_tenths * (147 + u32::from(self.contrast))),
            lowest: Voltage::from_millivolts(LOWEST_V4_MILLIVOLTS * u32::from(self.bias)),
            highest: HIGHEST_V0,
        }
    }

    pub fn screen(&self, ram: &Ram) -> Screen {
        let side = usize::from(SIDE);
        let mut dots = vec![vec![0; side]; side];
        let scanned = if self.is_showing() { self.display_lines.into() } else { 0 };
        for step in 0..scanned {
            let line = (usize::from(self.start_line) + step) % side;
            dots[(usize::from(self.scan_start) + step) % side] = self.row(ram, line);
        }
        if self.flip {
            dots.reverse();
        }
        // Neither a blank display nor one with all dots lit goes through the pulse widths.
        let greys = if self.is_showing() && !self.all_dots { self.greys } else { Greys::EVEN };
        Screen { shades: greys.shades().into(), ..Screen::monochrome(self.is_showing(), dots) }
    }

    fn row(&self, ram: &Ram, line: usize) -> Vec<u8> {
        let level = |segment: u8| {
            let column = if self.mirror { SIDE - 1 - segment } else { segment };
            match ram.level(line, column.into()) {
                _ if self.all_dots => BLACK,
                level if self.invert => BLACK - level,
                level => level,
            }
        };
        (0..SIDE).map(level).collect()
    }

    pub fn facts(&self) -> impl Iterator<Item = Fact> {
        let facts = [
            Fact::on_off("display", self.display_on),
            Fact::on_off("oscillator", self.oscillator_on && !self.power_save),
            Fact::on_off("power_save", self.power_save),
            Fact::new("scan_start", self.scan_start),
            Fact::new("start_line", self.start_line),
            Fact::new("display_lines", self.display_lines),
            Fact::new("line_inversion", self.line_inversion),
            Fact::on_off("mirror", self.mirror),
            Fact::on_off("flip", self.flip),
            Fact::on_off("invert", self.invert),
            Fact::on_off("all_dots", self.all_dots),
            Fact::new("multiplier", self.multiplier),
            Fact::new("bias", self.bias),
            Fact::new("ratio", self.ratio),
            Fact::new("contrast", self.contrast),
            Fact::new("lcd_millivolts", self.drive().voltage.as_millivolts()),
        ];
        facts.into_iter().chain(self.circuits.facts()).chain(self.greys.facts())
    }
}
