//! The shift register that runs through a cascade, and the latch that drives the segments.

use bitvec::prelude::*;

use super::concerns::{DISPLAY_NEVER_ON, WRONG_LENGTH};
use super::{CASCADE, DUTY, DUTY2, DUTY3, DUTY4};
use crate::Time;
use crate::chip::Fact;
use crate::log::Log;
use crate::setup::Setup;

const SEGMENTS: usize = 48;
const HALF_DUTY_ORDER: &str =
    "at half duty, a chip's first 48 bits are for COM1B, then 48 for COM1A";

/// Room for four chips at half duty. Bit 0 is the newest, at SEG1 of the first chip.
type Bits = BitArr!(for 8 * SEGMENTS, in u64);

/// How many common lines each chip has, from the one that the host feeds.
pub fn commons(setup: &Setup) -> Vec<usize> {
    let chips = setup.option(CASCADE.name).and_then(|count| count.parse().ok()).unwrap_or(1);
    let lines = [DUTY, DUTY2, DUTY3, DUTY4].map(|duty| {
        let name = if setup.option_is(duty.name, "same") { DUTY.name } else { duty.name };
        if setup.option_is(name, "half") { 2 } else { 1 }
    });
    lines[..chips].to_vec()
}

/// How many bits fill the chain.
pub fn length(commons: &[usize]) -> usize {
    commons.iter().sum::<usize>() * SEGMENTS
}

pub struct Segments {
    commons: Vec<usize>,
    shifted: Bits,
    latched: Bits,
    bits_since_load: u64,
    was_loaded: bool,
    /// Bits may have been shifted in before the run began.
    has_past: bool,
}

impl Segments {
    pub fn new(setup: &Setup) -> Self {
        Self {
            commons: commons(setup),
            shifted: Bits::ZERO,
            latched: Bits::ZERO,
            bits_since_load: 0,
            was_loaded: setup.already_running,
            has_past: setup.already_running,
        }
    }

    pub fn reset(&mut self) {
        (self.shifted, self.latched) = (Bits::ZERO, Bits::ZERO);
        (self.bits_since_load, self.has_past) = (0, false);
    }

    /// Takes the low `bits` of `value`, the highest first.
    pub fn shift(&mut self, value: u8, bits: u8) {
        let mut carry = u64::from(value) % (1 << bits);
        for word in self.shifted.as_raw_mut_slice() {
            let wide = (u128::from(*word) << bits) + u128::from(carry);
            (*word, carry) = (wide as u64, (wide >> 64) as u64);
        }
        self.bits_since_load += u64::from(bits);
    }

    /// In a run that began late, the count is not known until a load.
    pub fn is_partly_filled(&self) -> bool {
        !self.has_past && !self.bits_since_load.is_multiple_of(length(&self.commons) as u64)
    }

    pub fn load(&mut self, at: Time, log: &mut Log) {
        let (sent, length) = (std::mem::take(&mut self.bits_since_load), length(&self.commons));
        let began_unseen = std::mem::take(&mut self.has_past) && sent < length as u64;
        if sent != 0 && sent != length as u64 && !began_unseen {
            log.flag(WRONG_LENGTH, at, || {
                format!(
                    "{sent} bits are loaded into a chain of {length}; check the count, and the \
                     options `duty` and `cascade`"
                )
            });
        }
        if self.commons.contains(&2) {
            log.assume(HALF_DUTY_ORDER);
        }
        (self.latched, self.was_loaded) = (self.shifted, true);
    }

    pub fn finish(&self, at: Time, log: &mut Log) {
        if self.bits_since_load > 0 && !self.was_loaded {
            log.flag_alone(DISPLAY_NEVER_ON, at, || {
                "segment data is shifted in, but no load ever puts it on the display".to_owned()
            });
        }
    }

    /// COM1A's row, and COM1B's if any chip has it, with the chips side by side.
    pub fn dots(&self, is_lit: bool) -> Vec<Vec<u8>> {
        let mut rows = vec![Vec::new(); self.commons.iter().copied().max().unwrap_or(1)];
        let mut bits = self.latched.iter().by_vals().map(|bit| u8::from(bit && is_lit));
        for (chip, &commons) in (1..).zip(&self.commons) {
            rows[..commons].iter_mut().for_each(|row| row.extend(bits.by_ref().take(SEGMENTS)));
            rows.iter_mut().for_each(|row| row.resize(chip * SEGMENTS, 0));
        }
        rows
    }

    pub fn facts(&self) -> [Fact; 2] {
        let digest = |name, bits: &Bits| {
            let held = bits[..length(&self.commons)].iter().by_vals();
            Fact::digest(name, &held.map(u8::from).collect::<Vec<_>>())
        };
        [digest("shift_register", &self.shifted), digest("latch", &self.latched)]
    }
}
