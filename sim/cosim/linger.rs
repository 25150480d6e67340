//! Keeps a read's data on a design's inputs after the chip has stopped holding it. The judge does not
//! see that, so only a design that samples too late acts differently.

use lcdsim_bfm::pins::Pin;

use super::Wires;
use crate::Time;

pub struct Linger {
    length: Time,
    /// What the design was last fed during a read.
    answer: u64,
    /// When that goes. None during a read.
    until: Option<Time>,
}

impl Linger {
    pub fn new(length: Time) -> Self {
        Self { length, answer: 0, until: Some(Time::LONG_AGO) }
    }

    /// Puts the answer into `fed`, but for the bits in `own`, and says when it next changes that.
    #[cold]
    pub fn apply(&mut self, now: Time, is_answering: bool, fed: &mut Wires, own: u64) -> Time {
        if is_answering {
            (self.answer, self.until) = (fed.levels, None);
            return Time::NEVER;
        }
        let until = *self.until.get_or_insert(now + self.length);
        if now >= until {
            return Time::NEVER;
        }
        let kept = Pin::Db.mask() & !own;
        fed.levels = fed.levels & !kept | self.answer & kept;
        fed.driven |= kept;
        until
    }
}
