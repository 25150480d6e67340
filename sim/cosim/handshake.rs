//! The words `request_i` and `response_o`. Each event is a bit that toggles, so a wrapper can put
//! any handshake behind them, and Rust hears of each event once however long `ready` stays high.
//!
//! ```text
//! both words   [7:0] data   [8] rs   [9] extended (rs1 low)   [10] read
//!              [11] control: [11:8] is 8 for close, 9 for reset and 10 for recover
//!              [12] short: a lone nibble or a single bit
//! request_i    [16] toggles to offer a request, which then stands until it is taken
//!              For a receiver, [7:0] is the golden model's answer to the read in progress
//! response_o   [16] takes the value of request_i[16] when the design takes the request
//!              [17] toggles with each answer to a read, or each transfer received, in [12:0]
//!              [18] high while the design is still at work, if it can tell
//!              [19] toggles with each write that was not acknowledged
//!              [20] goes high when a bridge has lost a transfer, if it can tell
//!              [21] high while a built-in design is at a fixed point, which only an input can end
//! ```

use lcdsim_bfm::transfer::Kind;

use crate::rtl::Request;

pub const OFFERED: u64 = 1 << 16;
pub const TAKEN: u64 = 1 << 16;
pub const DELIVERED: u64 = 1 << 17;
pub const WORKING: u64 = 1 << 18;
pub const REFUSED: u64 = 1 << 19;
pub const OVERFLOWED: u64 = 1 << 20;
pub const IDLE: u64 = 1 << 21;

/// What a design's handshake can carry, beside writes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Handshake {
    /// It tells commands from data.
    pub rs: bool,
    /// It can reach the expansion register.
    pub extended: bool,
    /// It can be asked to read.
    pub reads: bool,
    /// It hands back what it has read.
    pub answers: bool,
    /// It takes lone nibbles and single bits.
    pub short: bool,
    /// It takes close, reset and recover.
    pub controls: bool,
}

impl Handshake {
    pub const COMPLETE: Self =
        Self { rs: true, extended: true, reads: true, answers: true, short: true, controls: true };

    /// What `kind` looks like through this handshake.
    pub(super) fn blurred(self, kind: Kind) -> Kind {
        match kind {
            Kind::Data if !self.rs => Kind::Command,
            Kind::Read if !self.rs => Kind::Status,
            Kind::Extended if !self.extended => Kind::Command,
            Kind::ExtendedRead if !self.extended => Kind::Status,
            _ => kind,
        }
    }
}

#[inline]
pub fn word(Request { op, short, data }: Request) -> u64 {
    u64::from(data) | u64::from(op) << 8 | u64::from(short) << 12
}

/// The transfer that a receiver delivers. Its kind is none if it addresses no register.
pub fn received(response: u64) -> (Option<Kind>, u8) {
    (Request::kind_of((response >> 8) as u8 & 0xF), response as u8)
}
