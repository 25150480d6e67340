//! The settings of an ML9052 or an ST7565, and the screen that they make of its RAM.

use super::instruction::INDICATOR_STATES;
use super::variant::{LOWEST_VOLTAGE, Variant};
use crate::chip::Fact;
use crate::chips::common::{Circuits, Drive, Ram};
use crate::screen::Screen;

#[derive(Clone, Copy, Debug)]
pub struct Registers {
    pub display_on: bool,
    pub invert: bool,
    pub all_dots: bool,
    pub mirror: bool,
    pub power_save: bool,
    pub circuits: Circuits,
    /// The n of 1/n.
    pub bias: u8,
    pub booster_ratio: u8,
    pub soft: SoftRegisters,
}

/// The registers that the reset command restores as well as the pin.
#[derive(Clone, Copy, Debug)]
pub struct SoftRegisters {
    /// The static indicator's register, while it is on.
    pub indicator: Option<u8>,
    pub start_line: u8,
    pub flip: bool,
    pub ratio: u8,
    pub contrast: u8,
    /// None for frame inversion.
    pub line_inversion: Option<u8>,
    pub test_mode: bool,
}

impl SoftRegisters {
    pub const RESET: Self = Self {
        indicator: None,
        start_line: 0,
        flip: false,
        ratio: 4,
        contrast: 32,
        line_inversion: None,
        test_mode: false,
    };
}

impl Registers {
    pub fn after_reset(variant: &Variant) -> Self {
        Self {
            display_on: false,
            invert: false,
            all_dots: false,
            mirror: false,
            power_save: false,
            circuits: Circuits::NONE,
            bias: variant.biases[0],
            booster_ratio: 0,
            soft: SoftRegisters::RESET,
        }
    }

    pub fn after_start_up(variant: &Variant) -> Self {
        Self { display_on: true, circuits: Circuits::ALL, ..Self::after_reset(variant) }
    }

    pub fn is_showing(&self) -> bool {
        self.display_on && !self.power_save
    }

    pub fn drive(&self, variant: &Variant) -> Drive {
        Drive {
            display_on: self.display_on,
            power_save: self.power_save,
            circuits: self.circuits,
            voltage: variant.voltage(self.soft.ratio, self.soft.contrast),
            lowest: LOWEST_VOLTAGE,
            highest: variant.highest_voltage,
        }
    }

    /// The indicator line comes last, and neither scrolls nor flips.
    pub fn screen(&self, ram: &Ram) -> Screen {
        let lines = ram.layout().lines();
        let scanned = (0..lines).map(|com| {
            let step = if self.soft.flip { lines - 1 - com } else { com };
            (usize::from(self.soft.start_line) + step) % lines
        });
        let dots = scanned.chain([lines]).map(|line| self.row(ram, line)).collect();
        Screen { icon_rows: vec![lines], ..Screen::monochrome(self.is_showing(), dots) }
    }

    fn row(&self, ram: &Ram, line: usize) -> Vec<u8> {
        let lit = |column| self.all_dots || (ram.level(line, column) != 0) != self.invert;
        let columns = 0..usize::from(ram.layout().columns);
        let mut row: Vec<u8> =
            columns.map(|column| (self.is_showing() && lit(column)).into()).collect();
        if self.mirror {
            row.reverse();
        }
        row
    }

    pub fn facts(&self, variant: &Variant) -> Vec<Fact> {
        let soft = &self.soft;
        let power_save = match (self.power_save, soft.indicator) {
            (false, _) => "off",
            (true, None) => "sleep",
            (true, Some(_)) => "standby",
        };
        let indicator = soft.indicator.map_or(0, |state| usize::from(state) + 1);
        let mut facts = vec![
            Fact::on_off("display", self.display_on),
            Fact::new("start_line", soft.start_line),
            Fact::on_off("mirror", self.mirror),
            Fact::on_off("flip", soft.flip),
            Fact::on_off("invert", self.invert),
            Fact::on_off("all_dots", self.all_dots),
            Fact::new("power_save", power_save),
            Fact::new("indicator", INDICATOR_STATES[indicator]),
            Fact::on_off("test_mode", soft.test_mode),
            Fact::new("bias", self.bias),
            Fact::new("ratio", soft.ratio),
            Fact::new("contrast", soft.contrast),
            Fact::new("lcd_millivolts", self.drive(variant).voltage.as_millivolts()),
            match variant.is_st7565 {
                true => Fact::new("booster_ratio", self.booster_ratio),
                false => Fact::new("line_inversion", soft.line_inversion.unwrap_or(0)),
            },
        ];
        facts.extend(self.circuits.facts());
        facts
    }
}
