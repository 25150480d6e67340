//! The words `request_i` and `response_o`. Each event is a bit that toggles, so a wrapper can put
//! any handshake behind them, and Rust hears of each event once however long `ready` stays high.
//!
//! ```text
//! both words   [7:0] data   [8] rs   [9] extended (rs1 low)   [10] read
//!              [11] control: [11:8] is 8 for close, 9 for reset and 10 for recover
//!              [12] short: a lone nibble or a single bit
//! request_i    [16] toggles to offer a request, which then stands until it is taken
//! response_o   [16] takes the value of request_i[16] when the design takes the request
//!              [17] toggles with each answer to a read, or each transfer received, in [12:0]
//!              [18] high while the design is still at work, if it can tell
//!              [19] toggles with each write that was not acknowledged
//!              [20] goes high when a bridge has lost a transfer, if it can tell
//! ```

use lcdsim_bfm::transfer::Kind;
use lcdsim_bfm::vector::{Access, Action};

const RS: u64 = 1 << 8;
const EXTENDED: u64 = 1 << 9;
const READ: u64 = 1 << 10;
const SHORT: u64 = 1 << 12;
const CLOSE: u64 = 8 << 8;
const RESET: u64 = 9 << 8;
const RECOVER: u64 = 10 << 8;

pub const OFFERED: u64 = 1 << 16;
pub const TAKEN: u64 = 1 << 16;
pub const DELIVERED: u64 = 1 << 17;
pub const WORKING: u64 = 1 << 18;
pub const REFUSED: u64 = 1 << 19;
pub const OVERFLOWED: u64 = 1 << 20;

/// What a design's handshake can carry, beside writes.
#[derive(Clone, Copy, Debug, Default)]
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
}

/// The request for an action, if it is one that a host carries out.
#[inline]
pub fn request(action: &Action) -> Option<u64> {
    match action {
        Action::Access(access) => Some(word(access)),
        Action::Close => Some(CLOSE),
        Action::Reset => Some(RESET),
        Action::Recover => Some(RECOVER),
        Action::Wait(_) | Action::Stimulate(..) | Action::Expect(_) => None,
    }
}

#[inline]
fn word(access: &Access) -> u64 {
    let address = match access.kind {
        Kind::Command => 0,
        Kind::Data => RS,
        Kind::Extended => EXTENDED,
        Kind::Status => READ,
        Kind::Read => READ | RS,
        Kind::ExtendedRead => READ | EXTENDED,
    };
    address | u64::from(access.value) | if access.bits <= 4 { SHORT } else { 0 }
}

/// The transfer that a receiver delivers. Its kind is none if it addresses no register.
pub fn received(response: u64) -> (Option<Kind>, u8) {
    let is_set = |bit| response & bit != 0;
    (Kind::addressed(is_set(RS), !is_set(EXTENDED), is_set(READ)), response as u8)
}
