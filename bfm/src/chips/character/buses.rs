//! The host interfaces and their pins.

use crate::bus::{Bus, Frame, Protocol, Serial, Strobe, Wire};
use crate::pins::Pin;

const RS: Wire = Wire::input(Pin::Rs, &["RS"]);
const RS0: Wire = Wire::input(Pin::Rs, &["RS0"]);
const RS1: Wire = Wire::input(Pin::Rs1, &["RS1"]);
const RW: Wire = Wire::input(Pin::Rw, &["R/W"]);
const E: Wire = Wire::input(Pin::E, &["E"]);
const BYTE: Wire = Wire::bidirectional(Pin::Db, &["DB"]).wide(8);
const NIBBLE: Wire = BYTE.wide(4);

/// DB3 to DB0, which a board that uses four bits leaves open.
const LOW_NIBBLE: u64 = 0x0F << Pin::Db.offset();

const fn parallel(name: &'static str, pins: &'static [Wire], pull_ups: u64) -> Bus {
    // Every data pin has a pull-up, so a busy flag that is sampled outside a read is set.
    let idle_high = Pin::Db.mask();
    Bus { pull_ups, idle_high, ..Bus::new(name, Protocol::Parallel(Strobe::Enable), pins) }
}

const SERIAL: Bus = Bus {
    name: "serial",
    protocol: Protocol::Serial(Serial {
        frame: Frame::Prefixed,
        answer: Some(Pin::Sdo),
        setup_to_rise: false,
    }),
    pins: &[
        Wire::input(Pin::CsN, &["CS"]),
        Wire::input(Pin::Sclk, &["SHT"]),
        Wire::input(Pin::Sdi, &["SI"]),
        Wire::output(Pin::Sdo, &["SO"]),
    ],
    pull_ups: 0,
    idle_high: 0,
    assumes: &[
        "a serial frame is five ones, R/W, the two RS bits (option `serial_frame`), then D0 to D7, \
         with read data on SO in the last eight clocks",
        "tSSU runs from the clock's last edge to select, and tSH from deselect to its next edge",
    ],
};

pub const ML9041: &[Bus] = &[
    parallel("6800", &[RS0, RS1, RW, E, BYTE], RS1.mask() | LOW_NIBBLE),
    parallel("6800-4bit", &[RS0, RS1, RW, E, NIBBLE], RS1.mask()),
    SERIAL,
];

pub const HD44780: &[Bus] = &[
    parallel("6800", &[RS, RW, E, BYTE], LOW_NIBBLE),
    parallel("6800-4bit", &[RS, RW, E, NIBBLE], 0),
];
