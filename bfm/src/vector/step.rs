//! What a host is asked to do. The BFM and the RTL are both fed these.

use crate::Time;
use crate::pins::Pin;
use crate::transfer::Kind;

/// One step of a vector, and the line that it came from.
#[derive(Clone, Copy, Debug)]
pub struct Step {
    pub line: u32,
    pub action: Action,
}

#[derive(Clone, Copy, Debug)]
pub enum Action {
    Access(Access),
    /// Ends the selection or frame that the accesses since the last `Close` have opened.
    Close,
    /// START and STOP with nothing between, which resets an acknowledged frame's decoder.
    Recover,
    /// Pulses the reset pin.
    Reset,
    /// Lets time pass, counted from when the chip is ready for another access.
    Wait(Time),
    /// Sets a pin that the board drives and the host does not.
    Stimulate(Pin, u32),
    /// Tests the golden model against the vector's expectation with this index, once every
    /// earlier access has reached it.
    Expect(usize),
}

/// One transfer, or on a 4-bit bus, one half of one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Access {
    pub kind: Kind,
    /// What to write. 0 for a read.
    pub value: u8,
    /// 8, or 4 for a lone nibble, or 6 or 1 in an acknowledged frame. A shift frame's load is a
    /// command of 1 bit.
    pub bits: u8,
    /// What a read has to return.
    pub expected: Option<u8>,
    /// How long the table says that the chip is busy after it. This is the generator's own
    /// reckoning, which owes nothing to the golden model.
    pub busy: Time,
    /// The least time from the start of the previous access with this value and a `spacing`.
    pub spacing: Time,
}
