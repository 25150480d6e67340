//! Pieces of named statements and of random traffic.

use fastrand::Rng;

use super::Circuits;
use crate::vector::Operand;

pub const ON_OFF: &[Operand] = &[Operand::ON_OFF];
pub const END_BEGIN: &[Operand] = &[Operand::Choice(&["end", "begin"])];
pub const CIRCUITS: &[Operand] = &[Operand::Flags(&Circuits::NAMES)];

/// Random bytes, as the operands of a statement.
pub fn random_bytes(rng: &mut Rng, count: u8) -> String {
    (0..count).map(|_| format!(" {:#04X}", rng.u8(..))).collect()
}
