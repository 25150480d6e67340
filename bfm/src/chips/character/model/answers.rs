//! What a read returns, and which of its bits the datasheet promises.

use super::Model;
use crate::Time;
use crate::chip::Condition;
use crate::chips::character::BUSY_FLAG;
use crate::transfer::Answer;

impl Model {
    pub(super) fn status(&self, at: Time, condition: Condition) -> Answer {
        let address = self.memory.address;
        if condition != Condition::Ready {
            return Answer { value: BUSY_FLAG | !address, defined: BUSY_FLAG, timed: true };
        }
        if !self.memory.address_known {
            return Answer { value: address, defined: BUSY_FLAG, timed: false };
        }
        match self.lagging.filter(|&(_, until)| at < until) {
            Some((old, _)) => Answer { value: old, defined: !(old ^ address), timed: true },
            None => Answer::exactly(address),
        }
    }

    pub(super) fn data(&self, condition: Condition) -> Answer {
        let Some(cell) = self.memory.cell(self.registers.layout) else {
            return Answer::undefined(0xFF);
        };
        let cell = self.memory.cells(self.memory.ram)[cell];
        let seen = !self.already_running || cell.known && self.memory.address_known;
        promise(cell.value, seen && self.fetched && condition == Condition::Ready)
    }

    pub(super) fn contrast(&self, condition: Condition) -> Answer {
        promise(self.registers.contrast, self.contrast_known && condition == Condition::Ready)
    }
}

/// `value`, or if the datasheet does not promise it, its opposite.
fn promise(value: u8, promised: bool) -> Answer {
    if promised { Answer::exactly(value) } else { Answer::undefined(!value) }
}
