//! What the ML9055A's datasheet warns of, beyond what every graphic chip's does.

use super::registers::Registers;
use crate::chips::common::concerns::{VOLTAGE_HIGH, VOLTAGE_LOW};
use crate::chips::common::{DriveWatch, rises};
use crate::log::Log;
use crate::rule::Concern;
use crate::setup::Setup;
use crate::{Time, Voltage};

pub const INVALID_SETTING: Concern =
    Concern::warning("invalid_setting", "a setting is one that the datasheet does not allow");
pub const OSCILLATOR_OFF: Concern =
    Concern::warning("oscillator_off", "the display is on while its oscillator is stopped");
pub const HALF_COLUMN: Concern =
    Concern::warning("half_column", "a column gets the first of its two bytes and not the second");
pub const FLAT_GREYS: Concern =
    Concern::warning("flat_greys", "the pulse widths make black and white look the same");
pub const DC_BIAS: Concern =
    Concern::warning("dc_bias", "the inversion or the pulse widths leave DC on the panel");
pub const SELECT_TIED: Concern =
    Concern::warning("select_tied", "the serial bus's chip select never returns high");

const FLIPPED_SCAN: &str =
    "with the scan direction reversed, the ML9055A's whole scan is mirrored about its middle COM";

/// The booster multiplies VCI, which lies between the logic supply and this.
const HIGHEST_VCI_MILLIVOLTS: u32 = 3_000;
const HIGHEST_VOUT: Voltage = Voltage::from_millivolts(16_000);
/// How far V0 has to stay below VOUT.
const HEADROOM_MILLIVOLTS: u32 = 1_000;

pub struct Checks {
    pub drive: DriveWatch,
    /// The registers when the display last showed anything.
    pub shown: Option<Registers>,
    lowest_vci: Voltage,
    unclocked: bool,
    overboosted: bool,
}

impl Checks {
    pub fn new(setup: &Setup) -> Self {
        Self {
            drive: DriveWatch::new(setup),
            shown: None,
            lowest_vci: setup.vdd.unwrap_or(setup.table.supply.min),
            unclocked: false,
            overboosted: false,
        }
    }

    pub fn reset(&mut self) {
        self.drive.reset();
        (self.unclocked, self.overboosted) = (false, false);
    }

    pub fn update(&mut self, registers: &Registers, at: Time, log: &mut Log) {
        self.drive.update(registers.drive(), at, log);
        if rises(&mut self.unclocked, registers.is_showing() && !registers.oscillator_on) {
            log.flag(OSCILLATOR_OFF, at, || {
                "the display is on while the oscillator is stopped, so the panel is blank; \
                 send 0xAB after the reset"
                    .to_owned()
            });
        }
        let (vci, times) = (self.lowest_vci, registers.multiplier);
        let vout = Voltage::from_millivolts(vci.as_millivolts() * u32::from(times));
        let is_boosting = registers.circuits.has_booster() && !registers.power_save;
        if rises(&mut self.overboosted, is_boosting && vout > HIGHEST_VOUT) {
            log.flag(VOLTAGE_HIGH, at, || {
                format!(
                    "the booster makes {vout} from {times} x {vci}; the rating is {HIGHEST_VOUT}"
                )
            });
        }
        if registers.is_showing() {
            self.shown = Some(*registers);
        }
    }

    /// Judges the settings that the panel was left with, and not those on the way to them.
    pub fn finish(&self, has_data: bool, at: Time, log: &mut Log) {
        self.drive.finish(has_data, at, log);
        let Some(shown) = &self.shown else { return };
        if shown.flip && !shown.scans_from_end_to_end() {
            log.assume(FLIPPED_SCAN);
        }
        if !self.drive.seen.every_register {
            return;
        }
        if self.drive.knows_voltage(&shown.drive()) && shown.circuits.has_booster() {
            check_headroom(shown, at, log);
        }
        check_balance(shown, at, log);
        if has_data && !shown.all_dots {
            check_greys(shown, at, log);
        }
    }
}

fn check_headroom(shown: &Registers, at: Time, log: &mut Log) {
    let (wanted, times) = (shown.drive().voltage, shown.multiplier);
    let vout = HIGHEST_VCI_MILLIVOLTS * u32::from(times);
    let reachable = Voltage::from_millivolts(vout - HEADROOM_MILLIVOLTS);
    if wanted > reachable {
        log.flag(VOLTAGE_LOW, at, || {
            format!(
                "the ratio and the contrast ask for {wanted}, but a booster at {times} times \
                 gives the regulator {reachable} at best; raise the multiplier"
            )
        });
    }
}

fn check_balance(shown: &Registers, at: Time, log: &mut Log) {
    let (lines, every) = (shown.display_lines, shown.line_inversion);
    if (2 * u16::from(lines)).checked_rem(every.into()) == Some(0) {
        log.flag(DC_BIAS, at, || {
            format!(
                "inverting every {every} of {lines} lines leaves DC on the panel; \
                 choose a count that does not divide twice the lines"
            )
        });
    }
    if let Some(level) = shown.greys.unbalanced_level() {
        log.flag(DC_BIAS, at, || {
            format!(
                "the pulse widths of {level} leave DC on the panel; \
                 frames 1 and 3 must add up to the same as frames 2 and 4"
            )
        });
    }
}

fn check_greys(shown: &Registers, at: Time, log: &mut Log) {
    let [white, .., black] = shown.greys.shades();
    if white == black {
        log.flag(FLAT_GREYS, at, || {
            format!(
                "black is lit no longer than white, so the picture cannot be seen; a pulse width \
                 above the {} steps of the PWM mode counts as 0, and a reset leaves black at 15",
                shown.greys.modulation.steps
            )
        });
    }
}
