//! The ML2002: 48 segments at static or half duty, in cascades of up to four, with a calendar.

mod calendar;
mod clock;
mod concerns;
mod forms;
mod instruction;
mod model;
mod segments;
mod traffic;

use instruction::{Instruction, Opcode};

use crate::Size;
use crate::bus::{Bus, Frame, Protocol, Serial, Wire};
use crate::chip::{ChipOption, Part, Traffic};
use crate::pins::Pin;

pub const PARTS: &[Part] = &[Part {
    name: "ml2002",
    aliases: &[],
    summary: "48-segment static or half-duty driver with a calendar",
    table: include_str!("../../../tables/ml2002.toml"),
    buses: &[SLAVE, MLS2, MLS4],
    options: &[DUTY, CASCADE, DUTY2, DUTY3, DUTY4, BLINK, LOAD_EDGE],
    concerns: concerns::ALL,
    instructions: Instruction::NAMES,
    forms: &[forms::ALL],
    busy_flag: 0,
    encode: Part::ascii,
    panels: &[Size { width: 192, height: 2 }],
    traffic: Traffic { start_up: traffic::start_up, piece: traffic::piece },
    build: model::Model::build,
}];

/// The datasheet's text does not give the MLS frame. This is the one that is built, as
/// [`Frame::Acknowledged`].
const MLS_FRAME: &str = "in an MLS frame, START and STOP are DIN falling and rising while DCLK is \
    high, bits go highest first, the chip acknowledges low in one extra clock after the 6-bit \
    opcode and after every 8 bits, and a register address is 8 bits";

const DUTY: ChipOption = ChipOption {
    name: "duty",
    values: &["static", "half"],
    about: "the DUTY pin: one common line and 48 bits, or two and 96",
};
const CASCADE: ChipOption = ChipOption {
    name: "cascade",
    values: &["1", "2", "3", "4"],
    about: "how many chips are in the chain",
};
const DUTY2: ChipOption = later_duty("duty2", "the second chip's duty, if not the first's");
const DUTY3: ChipOption = later_duty("duty3", "the third chip's duty, if not the first's");
const DUTY4: ChipOption = later_duty("duty4", "the fourth chip's duty, if not the first's");
const BLINK: ChipOption = ChipOption {
    name: "blink",
    values: &["off", "1Hz", "2Hz", "4Hz"],
    about: "the clock on BCLK, with BEN low",
};
const LOAD_EDGE: ChipOption = ChipOption {
    name: "load_edge",
    values: &["clock", "load"],
    about: "what loads a slave: DCLK rising while LAI is high, or LAI rising",
};

const RES: Wire = Wire::input(Pin::ResN, &["BRES", "RES"]);
const CEI: Wire = Wire::input(Pin::CsN, &["CEI", "BCEI"]);
const DCLK: Wire = Wire::input(Pin::Sclk, &["DCLK"]);
const DIN: Wire = Wire::input(Pin::Sdi, &["DIN"]);
const SHARED_DIN: Wire = Wire::bidirectional(Pin::Sdi, &["DIN"]);
const LAI: Wire = Wire::input(Pin::Load, &["LAI"]);
const ACK: Wire = Wire::output(Pin::Load, &["LAI"]);
const TOUT: Wire = Wire::output(Pin::Sdo, &["TOUT"]);
const INT: Wire = Wire::output(Pin::Int, &["INT"]);
const FIN: Wire = Wire::stimulus(Pin::Osc, &["FIN"]);

const SLAVE: Bus = Bus::new(
    "slave",
    serial(Frame::Shift { load_command: Opcode::Load as u8 }, None),
    &[RES, CEI, DCLK, DIN, LAI, FIN],
);
const MLS2: Bus = mls("mls2", Pin::Sdi, Pin::Sdi, &[RES, CEI, DCLK, SHARED_DIN, INT, FIN]);
const MLS4: Bus = mls("mls4", Pin::Load, Pin::Sdo, &[RES, CEI, DCLK, DIN, ACK, TOUT, INT, FIN]);

const fn later_duty(name: &'static str, about: &'static str) -> ChipOption {
    ChipOption { name, values: &["same", "static", "half"], about }
}

const fn serial(frame: Frame, answer: Option<Pin>) -> Protocol {
    Protocol::Serial(Serial { frame, answer, setup_to_rise: false })
}

const fn mls(name: &'static str, ack: Pin, answer: Pin, pins: &'static [Wire]) -> Bus {
    let frame = Frame::Acknowledged { ack, one_bit_command: Opcode::HoldCommon as u8 };
    let protocol = serial(frame, Some(answer));
    Bus { name, protocol, pins, pull_ups: ack.mask(), idle_high: 0, assumes: &[MLS_FRAME] }
}
