//! The character controllers: the ML9041, and the HD44780 that it extends.

mod buses;
mod charset;
mod concerns;
mod forms;
mod instruction;
mod memory;
mod model;
mod registers;
mod rom;
mod screen;
mod start_up;
mod symptoms;
mod traffic;

use crate::Size;
use crate::chip::{ChipOption, Part, Traffic};
use instruction::Opcode;
use model::Model;

pub const PARTS: &[Part] = &[ML9041, HD44780];

const BUSY_FLAG: u8 = 0x80;

/// Which of the two chips a model is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Variant {
    Ml9041,
    Hd44780,
}

const FONT: ChipOption = ChipOption {
    name: "font",
    values: &[],
    about: "a file of character patterns, in place of the stand-in ROM",
};

const ML9041: Part = Part {
    name: "ml9041",
    aliases: &[],
    summary: "20x2 characters and 100 icons",
    table: include_str!("../../../tables/ml9041.toml"),
    buses: buses::ML9041,
    options: &[
        ChipOption {
            name: "csr",
            values: &["low", "high"],
            about: "the CSR strap: high scans the common lines in reverse",
        },
        ChipOption {
            name: "ssr",
            values: &["low", "high"],
            about: "the SSR strap: high drives the segments in reverse",
        },
        ChipOption {
            name: "serial_frame",
            values: &["rs0-first", "rs1-first"],
            about: "which register select bit follows R/W in a serial frame",
        },
        FONT,
    ],
    concerns: concerns::ALL,
    instructions: Opcode::ML9041,
    forms: &[forms::COMMON, forms::EXPANSION],
    busy_flag: BUSY_FLAG,
    encode: charset::encode,
    panels: &[Size { width: 20, height: 2 }],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::ml9041_piece },
    build: |setup| Ok(Box::new(Model::new(Variant::Ml9041, setup)?)),
};

const HD44780: Part = Part {
    name: "hd44780",
    aliases: &["hd44780u"],
    summary: "up to 40x2 or 20x4 characters",
    table: include_str!("../../../tables/hd44780.toml"),
    buses: buses::HD44780,
    options: &[
        ChipOption {
            name: "wiring_16x1",
            values: &["by-mode", "straight", "split"],
            about: "whether a 16x1 panel is wired as 8x2 (split); by-mode takes it to be in \
                    two-line mode",
        },
        FONT,
    ],
    concerns: concerns::ALL,
    instructions: Opcode::HD44780,
    forms: &[forms::COMMON],
    busy_flag: BUSY_FLAG,
    encode: charset::encode,
    panels: &[
        Size { width: 80, height: 1 },
        Size { width: 40, height: 2 },
        Size { width: 20, height: 4 },
    ],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::hd44780_piece },
    build: |setup| Ok(Box::new(Model::new(Variant::Hd44780, setup)?)),
};
