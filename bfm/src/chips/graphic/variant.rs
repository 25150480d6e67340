//! Where the ML9052 and the ST7565 differ.

use std::ops::Range;

use super::instruction::Name;
use crate::Voltage;
use crate::chips::common::Layout;
use crate::setup::Setup;

#[derive(Debug)]
pub struct Variant {
    pub layout: Layout,
    /// The ST7565 sets its start line in one command, has a booster command, and lacks the choice
    /// of inversion.
    pub is_st7565: bool,
    /// Its instructions, as a run of [`Name`].
    pub instructions: Range<usize>,
    /// The n of the 1/n bias that 0xA2 and 0xA3 choose.
    pub biases: [u8; 2],
    /// The regulator's gain at each resistor ratio, in tenths.
    pub gains: [u32; 8],
    pub reference: Voltage,
    pub highest_voltage: Voltage,
}

pub const LOWEST_VOLTAGE: Voltage = Voltage::from_millivolts(6_000);

pub const ML9052: Variant = Variant {
    layout: Layout {
        pages: 12,
        indicator_page: true,
        columns: 132,
        planes: 1,
        wraps: false,
        reads_ahead: true,
    },
    is_st7565: false,
    instructions: 0..Name::StartLine as usize,
    biases: [11, 9],
    gains: [30, 35, 40, 45, 50, 55, 60, 64],
    reference: Voltage::from_millivolts(3_000),
    highest_voltage: Voltage::from_millivolts(18_000),
};

pub const ST7565: Variant = Variant {
    layout: Layout { pages: 8, ..ML9052.layout },
    is_st7565: true,
    instructions: Name::Display as usize..Name::Opening as usize,
    biases: [9, 7],
    gains: [30, 35, 40, 45, 50, 55, 60, 65],
    reference: Voltage::from_millivolts(2_100),
    highest_voltage: Voltage::from_millivolts(13_500),
};

impl Variant {
    pub fn of(setup: &Setup) -> &'static Self {
        if setup.part.name == "st7565" { &ST7565 } else { &ML9052 }
    }

    pub const fn instruction_names(&self) -> &'static [&'static str] {
        let names = <Name as strum::VariantNames>::VARIANTS;
        names.split_at(self.instructions.end).0.split_at(self.instructions.start).1
    }

    /// Equation A-1: gain x (1 - alpha / 162) x reference, where alpha is 63 less the contrast.
    pub fn voltage(&self, ratio: u8, contrast: u8) -> Voltage {
        let full = self.gains[usize::from(ratio)] * self.reference.as_millivolts() / 10;
        Voltage::from_millivolts(full * (99 + u32::from(contrast)) / 162)
    }
}
