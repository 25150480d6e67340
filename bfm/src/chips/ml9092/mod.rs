//! The ML9092-01 to -04: up to 60 by 10 dots, a key scanner, a rotary encoder and output ports.

pub(super) mod concerns;
mod control;
mod encoder;
mod forms;
mod instruction;
mod keys;
mod model;
mod ports;
mod ram;
mod traffic;
mod variant;

use crate::Size;
use crate::bus::{Bus, Frame, Protocol, Serial, Wire};
use crate::chip::{ChipOption, Part, Traffic};
use crate::pins::Pin;

pub const PARTS: &[Part] = &[ML9092_01, ML9092_02, ML9092_03, ML9092_04];

const ML9092_01: Part = Part {
    name: "ml9092-01",
    aliases: &["ml9092"],
    summary: "56x10 driver with 5x5 keys or ports, an encoder, PWM and a doubler",
    table: include_str!("../../../tables/ml9092.toml"),
    buses: &[serial(&[RESET, CS, CP, DIO, KREQ, PA, PB, PC, PD, KEYS, A, B, OSC])],
    options: &[BIT_ORDER, DUMMY_READ, KEY_DIODES, LCD_SUPPLY, KPS],
    concerns: concerns::ALL,
    instructions: variant::ML9092_01.instruction_names(),
    forms: &[forms::SHARED, forms::FIVE_BY_FIVE, forms::PORT_B, forms::PORTS_C_D],
    busy_flag: 0,
    encode: Part::ascii,
    panels: &[Size { width: 56, height: 10 }],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::piece },
    build: model::Model::build,
};

const ML9092_02: Part = Part {
    name: "ml9092-02",
    aliases: &[],
    summary: "60x10 driver with 6x4 keys, an encoder and a doubler",
    buses: &[serial(&[RESET, CS, CP, DIO, KREQ, PA, KEYS.wide(24), A, B, OSC])],
    options: &[BIT_ORDER, DUMMY_READ, KEY_DIODES, LCD_SUPPLY],
    instructions: variant::ML9092_02.instruction_names(),
    forms: &[forms::SHARED, forms::SIX_BY_FOUR],
    panels: &[Size { width: 60, height: 10 }],
    ..ML9092_01
};

const ML9092_03: Part = Part {
    name: "ml9092-03",
    summary: "60x10 driver with 6x4 keys, an encoder and standby",
    options: &[BIT_ORDER, DUMMY_READ, KEY_DIODES],
    instructions: variant::ML9092_03.instruction_names(),
    forms: &[forms::SHARED, forms::SIX_BY_FOUR, forms::STANDBY],
    ..ML9092_02
};

const ML9092_04: Part = Part {
    name: "ml9092-04",
    summary: "60x10 driver with 5x5 keys, an encoder, PWM and standby",
    buses: &[serial(&[RESET, CS, CP, DIO, KREQ, PA, PB, KEYS, A, B, OSC])],
    instructions: variant::ML9092_04.instruction_names(),
    forms: &[forms::SHARED, forms::FIVE_BY_FIVE, forms::PORT_B, forms::STANDBY],
    ..ML9092_03
};

const BIT_ORDER: ChipOption = ChipOption {
    name: "bit_order",
    values: &["msb", "lsb"],
    about: "the bit of each byte that crosses first",
};
const DUMMY_READ: ChipOption = ChipOption {
    name: "dummy_read",
    values: &["off", "on"],
    about: "whether a read of the RAM starts with a byte that means nothing",
};
const KEY_DIODES: ChipOption = ChipOption {
    name: "key_diodes",
    values: &["off", "on"],
    about: "whether each key has a diode, which prevents ghost keys",
};
const LCD_SUPPLY: ChipOption = ChipOption {
    name: "lcd_supply",
    values: &["internal", "external"],
    about: "whether the doubler or the board makes the LCD voltage",
};
const KPS: ChipOption = ChipOption {
    name: "kps",
    values: &["high", "low"],
    about: "the KPS pin: high scans keys, and low makes their pins ports C and D",
};

const RESET: Wire = Wire::input(Pin::ResN, &["RESET"]);
const CS: Wire = Wire::input(Pin::CsN, &["CS"]);
const CP: Wire = Wire::input(Pin::Sclk, &["CP"]);
const DIO: Wire = Wire::bidirectional(Pin::Sdi, &["DI/O", "DIO"]);
const KREQ: Wire = Wire::output(Pin::Kreq, &["KREQ"]);
const PA: Wire = Wire::output(Pin::Pa, &["PA0"]);
const PB: Wire = Wire::output(Pin::Pb, &["PB"]).wide(3);
const PC: Wire = Wire::output(Pin::Pc, &["PC"]).wide(5);
const PD: Wire = Wire::output(Pin::Pd, &["PD"]).wide(5);
const KEYS: Wire = Wire::stimulus(Pin::Keys, &[]).wide(25);
const A: Wire = Wire::stimulus(Pin::EncA, &["A"]);
const B: Wire = Wire::stimulus(Pin::EncB, &["B"]);
const OSC: Wire = Wire::stimulus(Pin::Osc, &["OSC1"]);

const fn serial(pins: &'static [Wire]) -> Bus {
    let serial = Serial { frame: Frame::Opcode, answer: Some(Pin::Sdi), setup_to_rise: false };
    Bus { pull_ups: Pin::ResN.mask(), ..Bus::new("serial", Protocol::Serial(serial), pins) }
}
