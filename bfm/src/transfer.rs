//! What crosses a bus, as the chip sees it.

use std::fmt::{self, Display};

use crate::Time;

/// The register that a transfer reaches, and its direction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Command,
    Data,
    /// A write to the expansion register.
    Extended,
    Status,
    Read,
    /// A read of the expansion register.
    ExtendedRead,
}

impl Kind {
    /// The kind that the address pins select. `rs` high with `rs1` low selects nothing.
    #[inline]
    pub const fn addressed(rs: bool, rs1: bool, read: bool) -> Option<Self> {
        match (rs, rs1, read) {
            (false, true, false) => Some(Self::Command),
            (true, true, false) => Some(Self::Data),
            (false, false, false) => Some(Self::Extended),
            (false, true, true) => Some(Self::Status),
            (true, true, true) => Some(Self::Read),
            (false, false, true) => Some(Self::ExtendedRead),
            (true, false, _) => None,
        }
    }

    #[inline]
    pub const fn is_read(self) -> bool {
        matches!(self, Self::Status | Self::Read | Self::ExtendedRead)
    }

    /// The name in `transfers.csv`, where both reads of a value are `read`.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Command => "command",
            Self::Data => "data",
            Self::Extended => "extended",
            Self::Status => "status",
            Self::Read | Self::ExtendedRead => "read",
        }
    }
}

/// One whole word that the chip took or gave.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transfer {
    /// The edge that completed it.
    pub at: Time,
    pub kind: Kind,
    pub value: u8,
    /// How many low bits of `value` crossed: 8, except in some serial frames.
    pub bits: u8,
}

impl Display for Transfer {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:#04X}", self.kind.name(), self.value)
    }
}

/// What a chip puts on the bus for a read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Answer {
    /// Where it is not `defined`, this is the value that two-state RTL is fed.
    pub value: u8,
    /// The bits that the datasheet promises. A waveform shows the others as `x`.
    pub defined: u8,
    /// Whether it depends on when it is asked, so that two hosts at different paces may differ.
    pub timed: bool,
}

impl Answer {
    pub const fn exactly(value: u8) -> Self {
        Self { value, defined: 0xFF, timed: false }
    }

    pub const fn undefined(stand_in: u8) -> Self {
        Self { value: stand_in, defined: 0, timed: false }
    }

    /// Whether `value` agrees in every bit that is defined.
    pub const fn allows(&self, value: u8) -> bool {
        (self.value ^ value) & self.defined == 0
    }
}
