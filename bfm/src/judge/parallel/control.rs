//! What the control and address pins of a parallel bus say at one instant.

use crate::bus::Strobe;
use crate::judge::selection;
use crate::pins::{Pin, Pins};
use crate::transfer::Kind;

pub const ADDRESS: u64 = Pin::Rs.mask() | Pin::Rs1.mask() | Pin::Rw.mask();
pub const CONTROL: u64 =
    Pin::CsN.mask() | Pin::Cs2.mask() | Pin::E.mask() | Pin::WrN.mask() | Pin::RdN.mask();

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Control {
    Idle,
    /// `wr_n` is low, or `e` is high and `rw` gives the direction.
    Strobe,
    ReadStrobe,
    BothStrobes,
    Unclear,
}

/// An address pin is neither 0 nor 1.
pub struct Unclear;

impl Control {
    #[inline]
    pub fn decode(strobe: Strobe, levels: Pins) -> Self {
        let (ones, zeros) = (levels.ones(), levels.zeros());
        let (wr_n, rd_n) = (Pin::WrN.mask(), Pin::RdN.mask());
        let strobes = match strobe {
            Strobe::Enable if levels.is_low(Pin::E) => return Self::Idle,
            Strobe::Enable if levels.is_high(Pin::E) => Self::Strobe,
            Strobe::ReadWrite if ones & wr_n != 0 && ones & rd_n != 0 => return Self::Idle,
            Strobe::ReadWrite if zeros & wr_n != 0 && ones & rd_n != 0 => Self::Strobe,
            Strobe::ReadWrite if ones & wr_n != 0 && zeros & rd_n != 0 => Self::ReadStrobe,
            Strobe::ReadWrite if zeros & wr_n != 0 && zeros & rd_n != 0 => Self::BothStrobes,
            _ => Self::Unclear,
        };
        match selection(levels) {
            Some(true) => strobes,
            Some(false) => Self::Idle,
            None => Self::Unclear,
        }
    }

    #[inline]
    pub fn is_read(self, levels: Pins) -> bool {
        self == Self::ReadStrobe || levels.is_high(Pin::Rw)
    }

    /// The transfer that this strobe makes at that address, or none if no register is there.
    #[inline]
    pub fn kind(self, levels: Pins) -> Result<Option<Kind>, Unclear> {
        if (levels.unknown | levels.floating) & ADDRESS != 0 {
            return Err(Unclear);
        }
        Ok(Kind::addressed(levels.is_high(Pin::Rs), levels.is_high(Pin::Rs1), self.is_read(levels)))
    }
}
