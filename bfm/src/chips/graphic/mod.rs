//! The ML9052 and its relative the ST7565: 132 columns of black and white dots.

mod forms;
mod instruction;
mod model;
mod registers;
mod traffic;
mod variant;

use super::common::{LCD_SUPPLY, PANEL_SEGMENTS, REGULATOR, concerns};
use crate::Size;
use crate::bus::{Bus, Frame, Protocol, Serial, Strobe, Wire};
use crate::chip::{ChipOption, Part, Traffic};
use crate::pins::Pin;

pub const PARTS: &[Part] = &[ML9052, ST7565];

const ML9052: Part = Part {
    name: "ml9052",
    aliases: &[],
    summary: "132x97 graphic controller",
    table: include_str!("../../../tables/ml9052.toml"),
    buses: BUSES,
    options: &[STATUS_ADC, LCD_SUPPLY, REGULATOR, PANEL_SEGMENTS],
    concerns: &[
        concerns::TEST_COMMAND,
        concerns::UNDEFINED_COMMAND,
        concerns::UNFINISHED_INSTRUCTION,
        concerns::INVALID_ADDRESS,
        concerns::COLUMN_OVERRUN,
        concerns::UNWRITTEN_READ,
        concerns::DISPLAY_NEVER_ON,
        concerns::SUPPLY_OFF,
        concerns::VOLTAGE_LOW,
        concerns::VOLTAGE_HIGH,
        concerns::SHIFTED_PICTURE,
        concerns::WRAPPED_PICTURE,
    ],
    instructions: variant::ML9052.instruction_names(),
    forms: &[forms::SHARED, forms::ML9052],
    busy_flag: 0,
    encode: Part::ascii,
    panels: &[Size { width: 132, height: 97 }],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::piece },
    build: model::Model::build,
};

const ST7565: Part = Part {
    name: "st7565",
    aliases: &["st7565r"],
    summary: "132x65 graphic controller",
    table: include_str!("../../../tables/st7565.toml"),
    instructions: variant::ST7565.instruction_names(),
    forms: &[forms::SHARED, forms::ST7565],
    panels: &[Size { width: 132, height: 65 }],
    ..ML9052
};

const STATUS_ADC: ChipOption = ChipOption {
    name: "status_adc",
    values: &["forward", "reverse"],
    about: "the column direction in which the status bit ADC reads 1",
};

const RES: Wire = Wire::input(Pin::ResN, &["RES", "RST"]);
const CS1: Wire = Wire::input(Pin::CsN, &["CS1", "CS1B"]);
const CS2: Wire = Wire::input(Pin::Cs2, &["CS2"]);
const A0: Wire = Wire::input(Pin::Rs, &["A0"]);
const D: Wire = Wire::bidirectional(Pin::Db, &["D"]).wide(8);
const WR: Wire = Wire::input(Pin::WrN, &["WR"]);
const RD: Wire = Wire::input(Pin::RdN, &["RD"]);
const RW: Wire = Wire::input(Pin::Rw, &["R/W"]);
const E: Wire = Wire::input(Pin::E, &["E"]);
const SCL: Wire = Wire::input(Pin::Sclk, &["SCL"]);
const SI: Wire = Wire::input(Pin::Sdi, &["SI"]);

const BUSES: &[Bus] = &[
    Bus::new("8080", Protocol::Parallel(Strobe::ReadWrite), &[RES, CS1, CS2, A0, WR, RD, D]),
    Bus::new("6800", Protocol::Parallel(Strobe::Enable), &[RES, CS1, CS2, A0, RW, E, D]),
    Bus::new(
        "serial",
        Protocol::Serial(Serial { frame: Frame::Addressed, answer: None, setup_to_rise: true }),
        &[RES, CS1, CS2, A0, SCL, SI],
    ),
];
