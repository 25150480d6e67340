//! Pieces of named statements and of random traffic.

use fastrand::Rng;

use super::Circuits;
use crate::vector::Operand;
use crate::{Error, Result, font};

pub const ON_OFF: &[Operand] = &[Operand::ON_OFF];
pub const END_BEGIN: &[Operand] = &[Operand::Choice(&["end", "begin"])];
pub const CIRCUITS: &[Operand] = &[Operand::Flags(&Circuits::NAMES)];

/// Text in the 5x7 font as one page's columns, with a blank one after each character.
pub fn text_columns(text: &str) -> Result<Vec<u8>> {
    let mut columns = Vec::new();
    for character in text.chars() {
        let rows = font::glyph(character).ok_or_else(|| {
            Error::new(format!("the font has no `{}`", character.escape_debug()))
                .help("it has ASCII and half-width katakana; draw anything else with `data`")
        })?;
        let column = |bit: u8| rows.iter().rev().fold(0, |byte, row| byte * 2 + (row >> bit & 1));
        columns.extend((0..5).rev().map(column).chain([0]));
    }
    Ok(columns)
}

/// Random bytes, as the operands of a statement.
pub fn random_bytes(rng: &mut Rng, count: u8) -> String {
    (0..count).map(|_| format!(" {:#04X}", rng.u8(..))).collect()
}
