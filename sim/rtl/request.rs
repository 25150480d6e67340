//! The driver's host port.

use lcdsim_bfm::transfer::Kind;
use lcdsim_bfm::vector::{Access, Action};

/// The values on `req_op_i`, `req_short_i` and `req_data_i`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Request {
    /// One of `lcd_pkg::Op*`.
    pub op: u8,
    pub short: bool,
    pub data: u8,
}

impl Request {
    pub const CLOSE: Self = Self::control(8);
    pub const RESET: Self = Self::control(9);
    pub const RECOVER: Self = Self::control(10);

    const fn control(op: u8) -> Self {
        Self { op, short: false, data: 0 }
    }

    /// None for an action that is the host's own.
    #[inline]
    pub fn of(action: &Action) -> Option<Self> {
        match action {
            Action::Access(access) => Some(Self::access(access)),
            Action::Close => Some(Self::CLOSE),
            Action::Reset => Some(Self::RESET),
            Action::Recover => Some(Self::RECOVER),
            Action::Wait(_) | Action::Stimulate(..) | Action::Expect(_) => None,
        }
    }

    #[inline]
    pub fn access(access: &Access) -> Self {
        let op = match access.kind {
            Kind::Command => 0,
            Kind::Data => 1,
            Kind::Extended => 2,
            Kind::Status => 4,
            Kind::Read => 5,
            Kind::ExtendedRead => 6,
        };
        Self { op, short: matches!(access.bits, 1 | 4), data: access.value }
    }

    /// The kind of access that an op stands for, if it is one.
    #[inline]
    pub fn kind_of(op: u8) -> Option<Kind> {
        Kind::addressed(op & 1 != 0, op & 2 == 0, op & 4 != 0).filter(|_| op < 8)
    }
}
