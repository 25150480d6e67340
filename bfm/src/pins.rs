//! The chip's pins by role, and their levels at one instant.

use strum::{Display, EnumIter, IntoStaticStr};

/// A pin, or a group of pins that carries one value, named by its role.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Display, EnumIter, IntoStaticStr,
)]
#[strum(serialize_all = "snake_case")]
pub enum Pin {
    ResN,
    CsN,
    Cs2,
    Rs,
    Rs1,
    Rw,
    E,
    WrN,
    RdN,
    /// On a 4-bit bus, the low four bits hold DB7 to DB4.
    Db,
    Sclk,
    Sdi,
    Sdo,
    Load,
    /// An external clock in place of the chip's own oscillator.
    Osc,
    EncA,
    EncB,
    /// The key matrix, one bit a switch, high while it is closed.
    Keys,
    Kreq,
    Int,
    Pa,
    Pb,
    Pc,
    Pd,
}

impl Pin {
    /// The lowest bit and the most bits that the pin takes in [`Pins`].
    const fn field(self) -> (u32, u32) {
        match self {
            Self::Db => (0, 8),
            Self::ResN => (8, 1),
            Self::CsN => (9, 1),
            Self::Cs2 => (10, 1),
            Self::Rs => (11, 1),
            Self::Rs1 => (12, 1),
            Self::Rw => (13, 1),
            Self::E => (14, 1),
            Self::WrN => (15, 1),
            Self::RdN => (16, 1),
            Self::Sclk => (17, 1),
            Self::Sdi => (18, 1),
            Self::Sdo => (19, 1),
            Self::Load => (20, 1),
            Self::Osc => (21, 1),
            Self::EncA => (22, 1),
            Self::EncB => (23, 1),
            // No chip has both, and sharing a bit lets every pin fit one word.
            Self::Kreq | Self::Int => (24, 1),
            Self::Pa => (25, 1),
            Self::Pb => (26, 3),
            Self::Pc => (29, 5),
            Self::Pd => (34, 5),
            Self::Keys => (39, 25),
        }
    }

    /// The position of the pin's lowest bit in the words of [`Pins`].
    pub const fn offset(self) -> u32 {
        self.field().0
    }

    /// The pin's bits in the words of [`Pins`].
    pub const fn mask(self) -> u64 {
        let (offset, width) = self.field();
        ((1 << width) - 1) << offset
    }

    pub fn name(self) -> &'static str {
        self.into()
    }
}

/// The level of every pin: 0, 1, unknown (`x`) or floating (`z`). Each word has a bit for each
/// wire, placed by [`Pin::mask`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pins {
    /// Under an unknown bit, this holds the wrong value that two-state RTL is fed in its place.
    pub high: u64,
    pub unknown: u64,
    /// Never set together with `high` or `unknown`.
    pub floating: u64,
}

impl Pins {
    /// Nothing is driven.
    pub const FLOATING: Self = Self { high: 0, unknown: 0, floating: u64::MAX };

    /// Two-state levels, of which only the bits in `enabled` are driven.
    #[inline]
    pub const fn driven(high: u64, enabled: u64) -> Self {
        Self { high: high & enabled, unknown: 0, floating: !enabled }
    }

    /// The pin's value, with a floating bit as 0 and an unknown one as its stand-in.
    #[inline]
    pub const fn value(&self, pin: Pin) -> u32 {
        ((self.high & pin.mask()) >> pin.offset()) as u32
    }

    /// The bits of the pin's value that are neither 0 nor 1.
    #[inline]
    pub const fn unclear(&self, pin: Pin) -> u32 {
        (((self.unknown | self.floating) & pin.mask()) >> pin.offset()) as u32
    }

    /// The bits that are a solid 1.
    #[inline]
    pub const fn ones(&self) -> u64 {
        self.high & !self.unknown
    }

    /// The bits that are a solid 0.
    #[inline]
    pub const fn zeros(&self) -> u64 {
        !(self.high | self.unknown | self.floating)
    }

    #[inline]
    pub const fn is_high(&self, pin: Pin) -> bool {
        self.ones() & pin.mask() != 0
    }

    #[inline]
    pub const fn is_low(&self, pin: Pin) -> bool {
        self.zeros() & pin.mask() != 0
    }

    #[inline]
    pub const fn is_floating(&self, pin: Pin) -> bool {
        self.floating & pin.mask() == pin.mask()
    }

    /// The bits whose level differs from `other`'s.
    #[inline]
    pub const fn changes(&self, other: &Self) -> u64 {
        (self.ones() ^ other.ones())
            | (self.unknown ^ other.unknown)
            | (self.floating ^ other.floating)
    }

    /// These levels, with the bits in `mask` taken from `other`.
    #[inline]
    pub const fn merged(self, mask: u64, other: Self) -> Self {
        Self {
            high: self.high & !mask | other.high & mask,
            unknown: self.unknown & !mask | other.unknown & mask,
            floating: self.floating & !mask | other.floating & mask,
        }
    }

    /// These levels, with `pin` driven to `value`.
    #[inline]
    pub const fn with(self, pin: Pin, value: u32) -> Self {
        self.merged(pin.mask(), Self::driven((value as u64) << pin.offset(), u64::MAX))
    }

    /// These levels, with the driven bits in `mask` turned unknown and their stand-ins wrong.
    #[inline]
    pub const fn spoiled(self, mask: u64) -> Self {
        let mask = mask & !self.floating & !self.unknown;
        Self { high: self.high ^ mask, unknown: self.unknown | mask, ..self }
    }

    /// These levels, with the bits in `mask` no longer driven.
    #[inline]
    pub const fn released(self, mask: u64) -> Self {
        self.merged(mask, Self::FLOATING)
    }

    /// These levels, with the floating bits in `mask` high.
    #[inline]
    pub const fn pulled_up(self, mask: u64) -> Self {
        Self { high: self.high | self.floating & mask, floating: self.floating & !mask, ..self }
    }

    /// The level of one bit of a pin, as a waveform writes it: `0`, `1`, `x` or `z`.
    pub const fn symbol(&self, pin: Pin, bit: u32) -> char {
        // A table, since no branch on the bits of data can be predicted.
        let place = pin.offset() + bit;
        let (high, unknown) = (self.high >> place & 1, self.unknown >> place & 1);
        b"01xxzzzz"[(high | unknown << 1 | (self.floating >> place & 1) << 2) as usize] as char
    }

    /// Fills `symbols` with the levels of a pin's low bits, highest first.
    #[inline]
    pub(crate) fn spell(&self, pin: Pin, symbols: &mut [u8]) {
        let bits = (0..).zip(symbols.iter_mut().rev());
        if self.unclear(pin) == 0 {
            let value = self.value(pin);
            bits.for_each(|(bit, symbol)| *symbol = b'0' + (value >> bit & 1) as u8);
        } else {
            bits.for_each(|(bit, symbol)| *symbol = self.symbol(pin, bit) as u8);
        }
    }

    /// The levels of the low `width` bits of a pin, highest first.
    pub fn symbols(&self, pin: Pin, width: u32) -> String {
        (0..width).rev().map(|bit| self.symbol(pin, bit)).collect()
    }
}
