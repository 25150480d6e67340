//! The ML9055A: 128x128 dots in four greys.

mod checks;
mod forms;
mod greys;
mod instruction;
mod model;
mod registers;
mod traffic;

use instruction::{DATA_LENGTH, StartCodes, takes_operand};

use super::common::{LCD_SUPPLY, PANEL_SEGMENTS, REGULATOR, concerns};
use crate::Size;
use crate::bus::{Bus, Frame, Protocol, Serial, Strobe, Wire};
use crate::chip::{ChipOption, Part, Traffic};
use crate::pins::Pin;
use crate::setup::Setup;

pub const PARTS: &[Part] = &[Part {
    name: "ml9055a",
    aliases: &["ml9055a-02", "ml9055"],
    summary: "128x128 graphic controller with four greys",
    table: include_str!("../../../tables/ml9055a.toml"),
    buses: BUSES,
    options: &[START_CODES, MODIFY_END, LCD_SUPPLY, REGULATOR, PANEL_SEGMENTS],
    concerns: &[
        concerns::TEST_COMMAND,
        concerns::UNDEFINED_COMMAND,
        concerns::UNFINISHED_INSTRUCTION,
        concerns::UNWRITTEN_READ,
        concerns::DISPLAY_NEVER_ON,
        concerns::SUPPLY_OFF,
        concerns::VOLTAGE_LOW,
        concerns::VOLTAGE_HIGH,
        concerns::SHIFTED_PICTURE,
        concerns::WRAPPED_PICTURE,
        checks::INVALID_SETTING,
        checks::OSCILLATOR_OFF,
        checks::HALF_COLUMN,
        checks::FLAT_GREYS,
        checks::DC_BIAS,
        checks::SELECT_TIED,
    ],
    instructions: instruction::NAMES,
    forms: &[forms::FORMS],
    busy_flag: 0,
    encode: Part::ascii,
    panels: &[Size { width: 128, height: 128 }],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::piece },
    build: model::Model::build,
}];

const START_CODES: ChipOption = ChipOption {
    name: "start_codes",
    values: &["datasheet", "swapped"],
    about: "whether 0x40 sets the first COM and 0x44 the start line, or the other way round",
};

const MODIFY_END: ChipOption = ChipOption {
    name: "modify_end",
    values: &["stay", "return"],
    about: "whether the column returns to where read-modify-write began, when it ends",
};

fn start_codes(setup: &Setup) -> StartCodes {
    match setup.option_is(START_CODES.name, "swapped") {
        true => StartCodes::SWAPPED,
        false => StartCodes::AS_WRITTEN,
    }
}

const RESET: Wire = Wire::input(Pin::ResN, &["RESET"]);
const CS: Wire = Wire::input(Pin::CsN, &["CS"]);
const RS: Wire = Wire::input(Pin::Rs, &["RS"]);
const DB: Wire = Wire::bidirectional(Pin::Db, &["DB"]).wide(8);
const WR: Wire = Wire::input(Pin::WrN, &["WR"]);
const RD: Wire = Wire::input(Pin::RdN, &["RD"]);
const RW: Wire = Wire::input(Pin::Rw, &["R/W"]);
const E: Wire = Wire::input(Pin::E, &["E"]);
const SCLK: Wire = Wire::input(Pin::Sclk, &["SCLK"]);
const SDATA: Wire = Wire::input(Pin::Sdi, &["SDATA"]);

const COUNTED: Frame = Frame::Counted { length_command: DATA_LENGTH, takes_operand };

const BUSES: &[Bus] = &[
    Bus::new("8080", Protocol::Parallel(Strobe::ReadWrite), &[RESET, CS, RS, WR, RD, DB]),
    Bus::new("6800", Protocol::Parallel(Strobe::Enable), &[RESET, CS, RS, RW, E, DB]),
    Bus::new("serial", serial(Frame::Addressed), &[RESET, CS, RS, SCLK, SDATA]),
    Bus::new("serial3", serial(COUNTED), &[RESET, CS, SCLK, SDATA]),
];

const fn serial(frame: Frame) -> Protocol {
    Protocol::Serial(Serial { frame, answer: None, setup_to_rise: false })
}
