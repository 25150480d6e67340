//! What a bus is made of: its protocol and its pins. A chip describes its buses with these, and
//! the generator, the checker and the RTL act on the description without knowing the chip.

use crate::pins::{Pin, Pins};

/// One of a chip's host interfaces.
#[derive(Clone, Copy, Debug)]
pub struct Bus {
    pub name: &'static str,
    pub protocol: Protocol,
    /// Every pin that matters on this bus, in the order that a waveform shows them.
    pub pins: &'static [Wire],
    /// The bits that read high while they float.
    pub pull_ups: u64,
    /// Pins that a host reads as high when nothing drives them, but has to drive in a write.
    pub idle_high: u64,
    /// The assumed readings of the datasheet that any use of this bus rests on.
    pub assumes: &'static [&'static str],
}

#[derive(Clone, Copy, Debug)]
pub enum Protocol {
    Parallel(Strobe),
    Serial(Serial),
}

/// How a parallel bus marks an access.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Strobe {
    /// The 8080 style: `wr_n` or `rd_n` low.
    ReadWrite,
    /// The 6800 style: `e` high, with `rw` for the direction.
    Enable,
}

/// A clocked serial bus. Both ends sample on the rising edge of `sclk`, and the chip's output
/// changes after the falling one.
#[derive(Clone, Copy, Debug)]
pub struct Serial {
    pub frame: Frame,
    /// The pin on which the chip answers reads: `sdo`, `sdi`, or none if it cannot be read.
    pub answer: Option<Pin>,
    /// Whether `select_setup` ends at the first rising edge, and not at the first edge of any kind.
    pub setup_to_rise: bool,
}

/// How bits make transfers. Three chip options vary a frame: `bit_order` (`msb` or `lsb`),
/// `serial_frame` (`rs0-first` or `rs1-first`) and `load_edge` (`clock` or `load`).
#[derive(Clone, Copy, Debug)]
pub enum Frame {
    /// Bytes, with `rs` sampled at the eighth rising edge.
    Addressed,
    /// Bytes, which are commands except for as many data bytes as a length command announces.
    /// Its operand is the count less one.
    Counted { length_command: u8, takes_operand: fn(u8) -> bool },
    /// Sixteen bits: five ones, R/W, RS0, RS1, then the byte with its lowest bit first.
    Prefixed,
    /// Each selection holds one command byte, then the bytes that it writes or reads.
    Opcode,
    /// Data bits alone. `load` latches them, which counts as the command `load_command`.
    Shift { load_command: u8 },
    /// START and STOP are `sdi` falling and rising while the clock is high. Between them come a
    /// 6-bit opcode and bytes, each followed by one clock in which the chip pulls `ack` low.
    /// The opcode `one_bit_command` takes a single bit, with no acknowledge.
    Acknowledged { ack: Pin, one_bit_command: u8 },
}

/// The width of the opcode in [`Frame::Acknowledged`].
pub const OPCODE_BITS: u8 = 6;

/// Who drives a pin.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "lowercase")]
pub enum Direction {
    Input,
    Output,
    Bidirectional,
    /// An input from something other than the host, such as a key or a knob.
    Stimulus,
}

/// A pin as one chip has it. Directions are the chip's.
#[derive(Clone, Copy, Debug)]
pub struct Wire {
    pub pin: Pin,
    /// The datasheet's names for it.
    pub names: &'static [&'static str],
    pub width: u32,
    pub direction: Direction,
}

impl Wire {
    pub const fn input(pin: Pin, names: &'static [&'static str]) -> Self {
        Self { pin, names, width: 1, direction: Direction::Input }
    }

    pub const fn output(pin: Pin, names: &'static [&'static str]) -> Self {
        Self { direction: Direction::Output, ..Self::input(pin, names) }
    }

    pub const fn bidirectional(pin: Pin, names: &'static [&'static str]) -> Self {
        Self { direction: Direction::Bidirectional, ..Self::input(pin, names) }
    }

    pub const fn stimulus(pin: Pin, names: &'static [&'static str]) -> Self {
        Self { direction: Direction::Stimulus, ..Self::input(pin, names) }
    }

    pub const fn wide(self, width: u32) -> Self {
        Self { width, ..self }
    }

    /// The wire's bits in the words of [`Pins`].
    pub const fn mask(&self) -> u64 {
        ((1 << self.width) - 1) << self.pin.offset()
    }

    /// The level that allows writes, for a pin that boards often tie.
    pub const fn tied_level(&self) -> Option<u32> {
        match self.pin {
            Pin::Rw | Pin::CsN => Some(0),
            Pin::RdN | Pin::Cs2 | Pin::Rs1 | Pin::ResN => Some(1),
            _ => None,
        }
    }

    /// Whether a design or a waveform must have this pin.
    pub const fn is_required(&self) -> bool {
        self.tied_level().is_none()
            && matches!(self.direction, Direction::Input | Direction::Bidirectional)
    }
}

impl Bus {
    pub const fn new(name: &'static str, protocol: Protocol, pins: &'static [Wire]) -> Self {
        Self { name, protocol, pins, pull_ups: 0, idle_high: 0, assumes: &[] }
    }

    pub fn wire(&self, pin: Pin) -> Option<&'static Wire> {
        self.pins.iter().find(|wire| wire.pin == pin)
    }

    pub fn has(&self, pin: Pin) -> bool {
        self.wire(pin).is_some()
    }

    /// The bits of `pin` on this bus, which are none if it lacks the pin.
    pub fn mask_of(&self, pin: Pin) -> u64 {
        self.wire(pin).map_or(0, Wire::mask)
    }

    /// The bits of all its pins.
    pub fn wired(&self) -> u64 {
        self.pins.iter().fold(0, |mask, wire| mask | wire.mask())
    }

    /// The bits of every pin that has one of `directions`.
    pub fn mask(&self, directions: &[Direction]) -> u64 {
        let wires = self.pins.iter().filter(|wire| directions.contains(&wire.direction));
        wires.fold(0, |mask, wire| mask | wire.mask())
    }

    /// Whether a byte crosses as two nibbles.
    pub fn is_four_bit(&self) -> bool {
        self.wire(Pin::Db).is_some_and(|db| db.width == 4)
    }

    pub fn frame(&self) -> Option<Frame> {
        match self.protocol {
            Protocol::Parallel(_) => None,
            Protocol::Serial(serial) => Some(serial.frame),
        }
    }

    /// The pin on which the chip answers reads, if it can be read.
    pub fn answer_pin(&self) -> Option<Pin> {
        match self.protocol {
            Protocol::Parallel(_) => Some(Pin::Db),
            Protocol::Serial(serial) => serial.answer,
        }
    }

    /// Whether each command opens a frame, to which the data and the reads after it belong.
    pub fn commands_open_frames(&self) -> bool {
        matches!(self.frame(), Some(Frame::Opcode | Frame::Acknowledged { .. }))
    }

    /// The wires that each side only ever pulls low.
    pub fn open_drain(&self) -> u64 {
        if matches!(self.frame(), Some(Frame::Acknowledged { .. })) { self.pull_ups } else { 0 }
    }

    /// The levels that stand for absent pins: those that boards tie are tied, and the rest float.
    pub fn tied(&self) -> Pins {
        let tied = self.pins.iter().filter_map(|wire| Some((wire.pin, wire.tied_level()?)));
        tied.fold(Pins::FLOATING, |pins, (pin, level)| pins.with(pin, level))
    }
}
