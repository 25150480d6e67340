//! Pairs the strobes of a chip that takes each byte as two nibbles on DB7 to DB4.

use super::target::{Asked, Target, Word};
use crate::transfer::{Answer, Kind};
use crate::{Time, concerns};

#[derive(Default)]
pub struct Nibbles {
    /// The upper half of a byte, waiting for its lower half.
    first: Option<Word>,
}

impl Nibbles {
    /// What the chip puts on DB7 to DB0 for a strobe that begins now. The second half of a read
    /// comes from the byte that the first half fixed.
    pub fn ask(&self, at: Time, kind: Kind, target: &mut Target) -> Asked {
        let Some(first) = self.first else { return target.ask(at, kind) };
        let whole = first.asked.filter(|_| first.transfer.kind == kind);
        let Asked { answer, condition } = whole.unwrap_or_else(|| target.ask(at, kind));
        let answer = Answer { value: answer.value << 4, defined: answer.defined << 4, ..answer };
        Asked { answer, condition }
    }

    /// Takes one strobe, of which only DB7 to DB4 count.
    pub fn latch(&mut self, half: Word, target: &mut Target) {
        let Some(first) = self.first.take() else {
            self.first = Some(half);
            return;
        };
        let mut whole = Word { started: first.started, ..half };
        whole.transfer.value = first.transfer.value & 0xF0 | half.transfer.value >> 4;
        whole.unseen = first.unseen & 0xF0 | half.unseen >> 4;
        let (upper, lower) = (first.transfer.kind, half.transfer.kind);
        if upper == lower {
            whole.asked = first.asked;
        } else {
            whole.asked = None;
            target.log.flag_in_flight(concerns::NIBBLE_PHASE, half.transfer.at, || {
                format!(
                    "the 4-bit bus is one nibble out of step: half a {} is paired with half a {}",
                    upper.name(),
                    lower.name()
                )
            });
        }
        target.complete(whole);
    }

    pub fn finish(&mut self, target: &mut Target) {
        if let Some(first) = self.first.take() {
            target.log.flag_in_flight(concerns::PARTIAL_TRANSFER, first.transfer.at, || {
                "the run ends on half a byte: it was cut there, or the 4-bit bus is one nibble \
                 out of step"
                    .to_owned()
            });
        }
    }
}
