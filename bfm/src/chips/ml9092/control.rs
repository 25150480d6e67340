//! Control register 1.

use std::fmt::{self, Display};

/// Bits 2 to 7 as the `control` statement names them. Each is a departure from the reset value.
pub const FLAGS: [&str; 6] = ["ports", "doubler", "flip", "fast_scan", "six_bit", "y_first"];

const INC: u8 = 0x80;
const WLS: u8 = 0x40;
const KT: u8 = 0x20;
const SHL: u8 = 0x10;
const BE: u8 = 0x08;
const PE: u8 = 0x04;
const DTY: u8 = 0x03;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Control(pub u8);

impl Control {
    pub const RESET: Self = Self(INC + KT);
    /// What a start-up usually leaves: every line, with the doubler and the ports on.
    pub const RUNNING: Self = Self::new(10, 0b11);

    /// `flags` has a bit for each of [`FLAGS`].
    pub const fn new(lines: u8, flags: u8) -> Self {
        Self(((flags << 2) ^ Self::RESET.0) + (lines - 8))
    }

    /// The n of 1/n duty.
    pub fn lines(self) -> u8 {
        8 + (self.0 & DTY).min(2)
    }

    pub fn counts_x_first(self) -> bool {
        self.0 & INC != 0
    }

    pub fn word_bits(self) -> u8 {
        if self.0 & WLS != 0 { 6 } else { 8 }
    }

    /// The oscillator cycles in one scan of the keys.
    pub fn scan_cycles(self) -> u128 {
        if self.0 & KT != 0 { 3072 } else { 1536 }
    }

    pub fn is_flipped(self) -> bool {
        self.0 & SHL != 0
    }

    pub fn doubles(self) -> bool {
        self.0 & BE != 0
    }

    pub fn drives_ports(self) -> bool {
        self.0 & PE != 0
    }
}

impl Display for Control {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "control {}", self.lines())?;
        let departures = self.0 ^ Self::RESET.0;
        let mut named = (2..).zip(FLAGS).filter(|(bit, _)| departures >> bit & 1 != 0);
        named.try_for_each(|(_, flag)| write!(f, " {flag}"))
    }
}
