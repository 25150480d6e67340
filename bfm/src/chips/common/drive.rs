//! Why a panel stays blank: the display, its supply or its voltage.

use std::fmt::{self, Display};

use super::concerns::{DISPLAY_NEVER_ON, SUPPLY_OFF, VOLTAGE_HIGH, VOLTAGE_LOW};
use crate::chip::{ChipOption, Fact};
use crate::log::Log;
use crate::setup::Setup;
use crate::{Time, Voltage};

pub const LCD_SUPPLY: ChipOption = ChipOption {
    name: "lcd_supply",
    values: &["internal", "external"],
    about: "whether the board feeds every LCD voltage, so that the chip's circuits may stay off",
};

pub const REGULATOR: ChipOption = ChipOption {
    name: "regulator",
    values: &["internal", "external"],
    about: "whether the board's resistors or reference set the LCD voltage, which is then unknown",
};

/// The circuits of the LCD supply that are on, as the power command's low three bits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Circuits(pub u8);

impl Circuits {
    pub const NONE: Self = Self(0b000);
    pub const ALL: Self = Self(0b111);
    /// The lowest bit first.
    pub const NAMES: [&str; 3] = ["follower", "regulator", "booster"];

    pub const fn has_booster(self) -> bool {
        self.0 & 0b100 != 0
    }

    pub const fn has_regulator(self) -> bool {
        self.0 & 0b010 != 0
    }

    /// Whether the datasheet lists the combination: each circuit feeds the next, up to the panel.
    pub const fn is_listed(self) -> bool {
        matches!(self.0, 0b000 | 0b001 | 0b011 | 0b111)
    }

    fn each(self) -> impl DoubleEndedIterator<Item = (&'static str, bool)> {
        Self::NAMES.into_iter().enumerate().map(move |(bit, name)| (name, self.0 >> bit & 1 != 0))
    }

    pub fn facts(self) -> impl Iterator<Item = Fact> {
        self.each().rev().map(|(name, on)| Fact::on_off(name, on))
    }
}

/// The named statement.
impl Display for Circuits {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("power")?;
        self.each().rev().filter(|&(_, on)| on).try_for_each(|(name, _)| write!(f, " {name}"))
    }
}

/// How a chip's registers drive its panel.
#[derive(Clone, Copy, Debug)]
pub struct Drive {
    pub display_on: bool,
    pub power_save: bool,
    pub circuits: Circuits,
    /// What the regulator makes with the chip's own resistors and reference.
    pub voltage: Voltage,
    pub lowest: Voltage,
    pub highest: Voltage,
}

impl Drive {
    pub const fn is_showing(&self) -> bool {
        self.display_on && !self.power_save
    }
}

/// The registers whose values the pins have shown. In a run that starts after the chip was set up,
/// the others are only taken to be the usual ones, and no finding may rest on them.
#[derive(Clone, Copy, Debug)]
pub struct Seen {
    pub display: bool,
    pub mirror: bool,
    pub ratio: bool,
    pub contrast: bool,
    pub every_register: bool,
}

impl Seen {
    const fn all(seen: bool) -> Self {
        Self { display: seen, mirror: seen, ratio: seen, contrast: seen, every_register: seen }
    }
}

/// Follows the drive through a run. Harm is reported when it starts. A voltage that is too low is
/// reported only if it stays so, because drivers pass through low ones on their way up.
pub struct DriveWatch {
    pub seen: Seen,
    external_supply: bool,
    external_regulator: bool,
    unpowered: bool,
    too_high: bool,
    /// The drive when the display last showed anything.
    shown: Option<Drive>,
    on_in_power_save: bool,
}

impl DriveWatch {
    pub fn new(setup: &Setup) -> Self {
        Self {
            seen: Seen::all(!setup.already_running),
            external_supply: setup.option_is(LCD_SUPPLY.name, "external"),
            external_regulator: setup.option_is(REGULATOR.name, "external"),
            unpowered: false,
            too_high: false,
            shown: None,
            on_in_power_save: false,
        }
    }

    /// The reset pin has put every register in a known state.
    pub fn reset(&mut self) {
        (self.seen, self.unpowered, self.too_high) = (Seen::all(true), false, false);
    }

    /// Whether the pins tell the LCD voltage.
    pub fn knows_voltage(&self, drive: &Drive) -> bool {
        let is_regulated = drive.circuits.has_regulator() && !self.external_regulator;
        is_regulated && self.seen.ratio && self.seen.contrast
    }

    pub fn update(&mut self, drive: Drive, at: Time, log: &mut Log) {
        let circuits = drive.circuits;
        let powered = circuits.is_listed() && (circuits != Circuits::NONE || self.external_supply);
        if rises(&mut self.unpowered, self.seen.display && drive.is_showing() && !powered) {
            log.flag(SUPPLY_OFF, at, || unpowered_message(circuits));
        }
        let is_made = self.knows_voltage(&drive) && !drive.power_save;
        if rises(&mut self.too_high, is_made && drive.voltage > drive.highest) {
            log.flag(VOLTAGE_HIGH, at, || {
                let Drive { voltage, highest, .. } = drive;
                format!("the ratio and the contrast ask for {voltage}; the rating is {highest}")
            });
        }
        if drive.is_showing() {
            self.shown = Some(drive);
        }
        self.on_in_power_save = drive.display_on && drive.power_save;
    }

    pub fn finish(&self, has_data: bool, at: Time, log: &mut Log) {
        match self.shown {
            Some(drive) if self.knows_voltage(&drive) && drive.voltage < drive.lowest => {
                log.flag(VOLTAGE_LOW, at, || {
                    format!(
                        "the ratio and the contrast leave the LCD voltage at {}, below the {} \
                         that it needs, so the panel is faint or blank; check those commands",
                        drive.voltage, drive.lowest
                    )
                });
            }
            None if has_data && self.seen.every_register => log.flag(DISPLAY_NEVER_ON, at, || {
                let cause = match self.on_in_power_save {
                    true => "the chip never leaves power save",
                    false => "the display is never turned on (0xAF)",
                };
                format!("data is written, but {cause}, so the panel stays blank")
            }),
            _ => {}
        }
    }
}

/// Stores a condition, and says whether it has just begun to hold.
pub fn rises(held: &mut bool, holds: bool) -> bool {
    !std::mem::replace(held, holds) && holds
}

fn unpowered_message(circuits: Circuits) -> String {
    if circuits == Circuits::NONE {
        return "the display is on while the LCD supply is off, so the panel is blank; send 0x2F \
                first, or set the option lcd_supply to external if the board feeds the panel"
            .to_owned();
    }
    format!("the display is on with only part of the LCD supply (`{circuits}`); send 0x2F first")
}
