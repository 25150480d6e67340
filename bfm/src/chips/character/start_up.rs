//! Holds the start-up to what the datasheets ask of it.

use super::Variant;
use super::concerns::{FUNCTION_CHANGED, INIT_WAIT};
use super::instruction::Instruction;
use super::registers::{Layout, Registers};
use crate::Time;
use crate::log::Log;
use crate::setup::Setup;

const FIRST_WAIT: Time = Time::from_us(4100);
const LATER_WAIT: Time = Time::from_us(100);

/// How far the initialisation by instruction has come. A host that sends a single function
/// setting relies on the built-in reset, and owes none of its waits.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    PoweredOn,
    FirstSent,
    SecondSent,
    ThirdSent,
    Switched,
    Over,
}

pub struct StartUp {
    variant: Variant,
    four_bit_bus: bool,
    stage: Stage,
    last_at: Time,
    /// The layout under which the other instructions have run.
    in_use: Option<Layout>,
    /// False while a capture that began late has shown no function setting.
    layout_known: bool,
}

impl StartUp {
    pub fn new(variant: Variant, setup: &Setup) -> Self {
        let has_waits = setup.bus.frame().is_none() && !setup.already_running;
        Self {
            variant,
            four_bit_bus: setup.bus.is_four_bit(),
            stage: if has_waits { Stage::PoweredOn } else { Stage::Over },
            last_at: Time::ZERO,
            in_use: None,
            layout_known: !setup.already_running,
        }
    }

    /// Sees each instruction but a status read, with the registers from before it.
    #[inline]
    pub fn observe(&mut self, next: Instruction, at: Time, before: &Registers, log: &mut Log) {
        if self.stage != Stage::Over {
            self.advance(next, at, log);
        }
        match next {
            Instruction::Function { eight_bits, two_lines, large_font } => {
                // A host on 4 bits that goes back to 8 is starting up afresh, and passes through
                // other layouts on its way to a known phase.
                let in_passing = if self.four_bit_bus {
                    eight_bits || before.eight_bits
                } else {
                    eight_bits != before.eight_bits
                };
                if in_passing {
                    self.in_use.take_if(|_| self.four_bit_bus);
                } else {
                    self.check_layout(Layout::new(two_lines, large_font), at, log);
                }
            }
            // A stray strobe before the start-up reads as an address setting.
            Instruction::DdramAddress(_) | Instruction::Undefined(..) => {}
            _ => self.in_use = self.layout_known.then_some(before.layout),
        }
    }

    /// Whether the chip has yet to see a function setting since power-on.
    pub fn is_to_come(&self) -> bool {
        self.stage == Stage::PoweredOn
    }

    fn advance(&mut self, next: Instruction, at: Time, log: &mut Log) {
        let eight_bits = match next {
            Instruction::Function { eight_bits, .. } => Some(eight_bits),
            _ => None,
        };
        let (stage, wait) = match (self.stage, eight_bits) {
            (Stage::PoweredOn, None) => (Stage::PoweredOn, None),
            (Stage::PoweredOn, Some(true)) => (Stage::FirstSent, None),
            (Stage::FirstSent, Some(true)) => {
                (Stage::SecondSent, Some((FIRST_WAIT, "the first function setting")))
            }
            (Stage::SecondSent, Some(true)) => {
                (Stage::ThirdSent, Some((LATER_WAIT, "the second function setting")))
            }
            (Stage::ThirdSent, Some(false)) if self.variant == Variant::Ml9041 => {
                (Stage::Switched, None)
            }
            (Stage::Switched, _) => (Stage::Over, Some((LATER_WAIT, "the switch to 4 bits"))),
            _ => (Stage::Over, None),
        };
        let waited = at - self.last_at;
        if let Some((wait, step)) = wait.filter(|&(wait, _)| waited + log.resolution() < wait) {
            log.flag(INIT_WAIT, at, || {
                format!(
                    "the initialisation by instruction waits {waited} after {step}, and should \
                     wait {wait}; this matters when the chip's own power-on reset fails"
                )
            });
        }
        (self.stage, self.last_at) = (stage, at);
    }

    fn check_layout(&mut self, layout: Layout, at: Time, log: &mut Log) {
        self.layout_known = true;
        if let Some(old) = self.in_use.take_if(|old| *old != layout) {
            log.flag(FUNCTION_CHANGED, at, || {
                format!(
                    "the function setting changes {old} to {layout} after other instructions \
                     have run; the datasheet forbids it, though real chips follow"
                )
            });
        }
    }
}
