//! Legal traffic. Every piece expects and leaves two lines, no cursor, and a counter that counts up
//! in DDRAM.

use fastrand::Rng;

use super::instruction::Instruction;
use super::memory::{LINE_CELLS, SECOND_LINE};
use crate::setup::Setup;

pub fn start_up(setup: &Setup) -> String {
    let switch = if setup.bus.is_four_bit() { "nibble 0x2\n" } else { "" };
    format!("{switch}{}\ndisplay on\n", function(setup))
}

pub fn hd44780_piece(setup: &Setup, rng: &mut Rng) -> String {
    let right = rng.bool();
    match rng.u8(..20) {
        // These two take forty times as long as the rest.
        0 => "clear\n".to_owned(),
        1 => "home\n".to_owned(),
        2 => format!("{}\n", function(setup)),
        3 | 4 => format!("{}\n", Instruction::MoveCursor { right }),
        5 | 6 => format!("{}\n", Instruction::ShiftDisplay { right }),
        7 | 8 => {
            let entry = Instruction::EntryMode { increment: rng.bool(), shift: rng.bool() };
            format!("{entry}\ndata{}\nentry increment\n", characters(rng))
        }
        9 | 10 => {
            let display = Instruction::Display { on: right, cursor: rng.bool(), blink: rng.bool() };
            format!("{display}\ndisplay on\n")
        }
        11 | 12 => read_back(Instruction::CgramAddress(rng.u8(..64)), &bytes(rng, 0), rng),
        13 | 14 => read_back(ddram_address(rng), &characters(rng), rng),
        15 | 16 => {
            let address = ddram_address(rng);
            format!("{address}\nstatus {:#04X}\n", address.encode().1 - 0x80)
        }
        _ => format!("data{}\n", characters(rng)),
    }
}

pub fn ml9041_piece(setup: &Setup, rng: &mut Rng) -> String {
    match rng.u8(..12) {
        0 => format!("{}\n", Instruction::Arbitrator { top: rng.bool() }),
        1 => format!("contrast {0}\nread contrast {0}\n", rng.u8(..32)),
        2 => read_back(Instruction::AbramAddress(rng.u8(..=20 - MOST_BYTES)), &bytes(rng, 0), rng),
        _ => hd44780_piece(setup, rng),
    }
}

const MOST_BYTES: u8 = 4;

fn function(setup: &Setup) -> Instruction {
    let eight_bits = !setup.bus.is_four_bit();
    Instruction::Function { eight_bits, two_lines: true, large_font: false }
}

fn ddram_address(rng: &mut Rng) -> Instruction {
    Instruction::DdramAddress(rng.u8(..2) * SECOND_LINE + rng.u8(..LINE_CELLS as u8))
}

fn bytes(rng: &mut Rng, lowest: u8) -> String {
    (0..rng.u8(1..=MOST_BYTES)).map(|_| format!(" {:#04X}", rng.u8(lowest..))).collect()
}

/// No code among them selects CGRAM, which may be unwritten.
fn characters(rng: &mut Rng) -> String {
    bytes(rng, b' ')
}

fn read_back(address: Instruction, bytes: &str, rng: &mut Rng) -> String {
    format!("{address}\ndata{bytes}\n{address}\nread{bytes}\n{}\n", ddram_address(rng))
}
