//! Pairs the strobes of a chip that takes each byte as two nibbles on DB7 to DB4.

use crate::judge::target::{Asked, Target, Word};
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Time, concerns};

#[derive(Default)]
pub struct Nibbles {
    /// The upper half of a byte, waiting for its lower half.
    first: Option<Word>,
    /// The counts of writes and reads after the last pair. If they have moved since, the chip has
    /// been taking whole bytes.
    counts: (u64, u64),
    suspect: Suspect,
}

/// The likely cause, should the bus turn out to be out of step.
#[derive(Clone, Copy, Default)]
enum Suspect {
    /// The waveform has shown no switch to 4 bits.
    #[default]
    LateStart,
    SwitchAsTwoNibbles,
    SwitchAsRead,
    LostStrobe,
}

impl Suspect {
    /// A host that is in step follows the switch with a function setting. One that is not has
    /// just spent that setting's upper half on the switch.
    fn after_switch(next: Transfer, has_read: bool) -> Self {
        match (next.kind, next.value, has_read) {
            (Kind::Command, ..0x20 | 0x40.., false) => Self::SwitchAsTwoNibbles,
            (Kind::Command, ..0x20 | 0x40.., true) => Self::SwitchAsRead,
            _ => Self::LostStrobe,
        }
    }

    fn explanation(self) -> &'static str {
        match self {
            Self::LateStart => "the waveform may begin in the middle of a byte",
            Self::SwitchAsTwoNibbles => {
                "the switch to 4 bits seems to be sent as two nibbles, and must be one lone 0x2"
            }
            Self::SwitchAsRead => {
                "the switch to 4 bits seems to be sent with R/W high, which makes it a read, or \
                 as two nibbles; it must be one lone 0x2 with R/W low"
            }
            Self::LostStrobe => {
                "a strobe is missing or extra, and a read of the busy flag needs two like any other"
            }
        }
    }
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
            if self.counts != (target.writes, target.reads) {
                self.suspect = Suspect::after_switch(half.transfer, target.reads > self.counts.1);
            }
            self.first = Some(half);
            return;
        };
        let mut whole = Word { started: first.started, ..half };
        whole.transfer.value = first.transfer.value & 0xF0 | half.transfer.value >> 4;
        whole.unseen = first.unseen & 0xF0 | half.unseen >> 4;
        let (upper, lower) = (first.transfer.kind, half.transfer.kind);
        if upper == lower {
            whole.asked = first.asked;
            // A change of register between bytes shows that the bus has been in step so far.
            if target.last.is_some_and(|(last, _)| last.kind != upper) {
                self.suspect = Suspect::LostStrobe;
            }
        } else {
            whole.asked = None;
            target.log.flag_in_flight(concerns::NIBBLE_PHASE, half.transfer.at, || {
                format!(
                    "the 4-bit bus is one nibble out of step, with `{}` as the first half of a \
                     byte and `{}` as the second: {}",
                    upper.name(),
                    lower.name(),
                    self.suspect.explanation()
                )
            });
        }
        target.complete(whole);
        self.counts = (target.writes, target.reads);
    }

    pub fn finish(&mut self, target: &mut Target) {
        if let Some(first) = self.first.take() {
            target.log.flag_in_flight(concerns::PARTIAL_TRANSFER, first.transfer.at, || {
                format!(
                    "the run ends on half a byte; unless it was cut there, the 4-bit bus is one \
                     nibble out of step: {}",
                    self.suspect.explanation()
                )
            });
        }
    }
}
