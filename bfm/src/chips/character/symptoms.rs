//! Says what a transfer that the busy chip ignored does to the screen.

use super::concerns::{CGRAM_TOO_FAST, NO_WAIT_AFTER_CLEAR, NO_WAIT_AFTER_SWITCH, SLOW_OSCILLATOR};
use super::instruction::Instruction;
use super::memory::Ram;
use crate::Time;
use crate::log::Log;
use crate::transfer::{Kind, Transfer};

/// The latest instruction that made the chip busy.
#[derive(Clone, Copy, Debug)]
pub struct Work {
    pub instruction: Instruction,
    pub at: Time,
    pub busy: Time,
    /// Whether it took the chip from 8 bits to 4.
    pub switched: bool,
}

/// `ram` is the one that the address counter is in.
pub fn explain(lost: Transfer, work: Work, ram: Ram, log: &mut Log) {
    let Work { instruction, busy, .. } = work;
    let (at, waited) = (lost.at, lost.at - work.at);
    let (osc, typical) = (log.setup().osc, log.setup().table.oscillator.typical);
    if waited >= typical.rescale(busy, osc) {
        log.flag(SLOW_OSCILLATOR, at, || {
            format!(
                "the wait of {waited} after `{instruction}` is enough only for a typical \
                 oscillator ({typical}); at {osc} it takes {busy}, so {lost} is lost"
            )
        });
    }
    if instruction.is_slow() {
        log.flag(NO_WAIT_AFTER_CLEAR, at, || {
            format!(
                "{lost} came {waited} after `{instruction}`, which takes {busy}, so the first \
                 characters will be missing; wait longer, or poll the busy flag"
            )
        });
    } else if work.switched {
        log.flag(NO_WAIT_AFTER_SWITCH, at, || {
            format!(
                "{lost} came {waited} after the switch to 4 bits, which takes {busy}; without \
                 its function setting, a display may show one line and not two"
            )
        });
    } else if ram == Ram::Cgram && lost.kind == Kind::Data {
        log.flag(CGRAM_TOO_FAST, at, || {
            format!(
                "CGRAM is written faster than the chip executes: {lost} came after {waited} and \
                 not {busy}, so a custom character will be wrong"
            )
        });
    }
}
