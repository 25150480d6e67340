//! The named statements.

use super::instruction::{FONTS, Instruction, LINES, ROWS, SIDES, STEPS, WIDTHS};
use super::memory::{LINE_CELLS, SECOND_LINE};
use super::screen::DEFAULT_COLUMNS;
use crate::transfer::Kind;
use crate::vector::Operand::{Bytes, Choice, Expected, Flags, Number};
use crate::vector::{Arguments, Expansion, Form, Operand};
use crate::{Error, Result};

pub const COMMON: &[Form] = &[
    Form::new("clear", &[], |_, out| send(out, Instruction::Clear)),
    Form::new("home", &[], |_, out| send(out, Instruction::Home)),
    Form::new("entry", &[Choice(STEPS), Flags(&["shift"])], |given, out| {
        send(out, Instruction::EntryMode { increment: given.is_set(0), shift: given.is_set(1) })
    }),
    Form::new("display", &[Operand::ON_OFF, Flags(&["cursor", "blink"])], |given, out| {
        let (cursor, blink) = (given.byte(1) & 1 != 0, given.byte(1) & 2 != 0);
        send(out, Instruction::Display { on: given.is_set(0), cursor, blink })
    }),
    Form::new("cursor", &[Choice(SIDES)], |given, out| {
        send(out, Instruction::MoveCursor { right: given.is_set(0) })
    }),
    Form::new("shift", &[Choice(SIDES)], |given, out| {
        send(out, Instruction::ShiftDisplay { right: given.is_set(0) })
    }),
    Form::new("function", &[Choice(WIDTHS), Choice(LINES), Choice(FONTS)], |given, out| {
        let [eight_bits, two_lines, large_font] = [0, 1, 2].map(|index| given.is_set(index));
        send(out, Instruction::Function { eight_bits, two_lines, large_font })
    }),
    Form::new("cgram", &[Number(0, 0x3F)], |given, out| {
        send(out, Instruction::CgramAddress(given.byte(0)))
    }),
    Form::new("ddram", &[Number(0, 0x7F)], |given, out| {
        send(out, Instruction::DdramAddress(given.byte(0)))
    }),
    Form::new("locate", &[Number(1, 4), Number(1, 40)], locate),
    Form::new("pattern", &[Number(0, 7), Bytes], |given, out| {
        send(out, Instruction::CgramAddress(given.byte(0) * 8))?;
        out.data(given.bytes.iter().copied())
    }),
];

/// The ML9041's expansion instructions.
pub const EXPANSION: &[Form] = &[
    Form::new("arbitrator", &[Choice(ROWS)], |given, out| {
        send(out, Instruction::Arbitrator { top: given.is_set(0) })
    }),
    Form::new("contrast", &[Number(0, 0x1F)], |given, out| {
        send(out, Instruction::Contrast(given.byte(0)))
    }),
    Form::new("read contrast", &[Expected], |given, out| {
        out.read(Kind::ExtendedRead, given.expected.iter().copied())
    }),
    Form::new("abram", &[Number(0, 0x1F)], |given, out| {
        send(out, Instruction::AbramAddress(given.byte(0)))
    }),
];

fn send(out: &mut Expansion, instruction: Instruction) -> Result<()> {
    let (kind, value) = instruction.encode();
    out.write(kind, [value])
}

/// Sets the address of a line and a column of the unshifted panel, both counted from 1.
fn locate(given: &Arguments, out: &mut Expansion) -> Result<()> {
    let (line, column) = (usize::from(given.byte(0) - 1), usize::from(given.byte(1) - 1));
    let (width, height) =
        out.setup.size.map_or((DEFAULT_COLUMNS, 2), |size| (size.width, size.height));
    if line >= height {
        return Err(Error::new(format!("the panel has no line {}", line + 1))
            .help(format!("its last is line {height}; `size` gives the panel's size")));
    }
    let start = line / 2 * width;
    if start + column >= LINE_CELLS {
        return Err(Error::new(format!("line {} has no column {}", line + 1, column + 1))
            .help(format!("its last is column {}", LINE_CELLS - start)));
    }
    let address = line % 2 * usize::from(SECOND_LINE) + start + column;
    send(out, Instruction::DdramAddress(address as u8))
}
