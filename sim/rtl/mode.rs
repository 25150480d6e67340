//! The parts of the RTL's configuration that are not times.

use lcdsim_bfm::bus::{Frame, Protocol, Strobe};
use lcdsim_bfm::setup::Setup;

/// One field of a packed structure in `lcd_pkg.sv`.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    pub name: &'static str,
    pub width: u32,
    pub value: u32,
}

impl Field {
    pub(super) fn flag(name: &'static str, value: bool) -> Self {
        Self { name, width: 1, value: value.into() }
    }

    pub(super) fn byte(name: &'static str, value: u8) -> Self {
        Self { name, width: 8, value: value.into() }
    }
}

/// The fields that say how the bus carries a transfer, with which each configuration starts.
pub(super) fn framing(setup: &Setup) -> [Field; 4] {
    // The values of `lcd_pkg::Frame*`.
    let frame = match setup.bus.protocol {
        Protocol::Parallel(Strobe::ReadWrite) => 0,
        Protocol::Parallel(Strobe::Enable) => 1,
        Protocol::Serial(serial) => match serial.frame {
            Frame::Addressed => 2,
            Frame::Counted { .. } => 3,
            Frame::Prefixed => 4,
            Frame::Opcode => 5,
            Frame::Shift { .. } => 6,
            Frame::Acknowledged { .. } => 7,
        },
    };
    let prefixed = matches!(setup.bus.frame(), Some(Frame::Prefixed));
    [
        Field { name: "frame", width: 4, value: frame },
        Field::flag("four_bit", setup.bus.is_four_bit()),
        Field::flag("lsb_first", prefixed || setup.option_is("bit_order", "lsb")),
        Field::flag("rs1_first", setup.option_is("serial_frame", "rs1-first")),
    ]
}

/// The bit that says read in the command of a [`Frame::Opcode`].
pub(super) fn read_mask(setup: &Setup) -> Field {
    let has_opcode = matches!(setup.bus.frame(), Some(Frame::Opcode));
    Field::byte("read_mask", if has_opcode { 1 << 5 } else { 0 })
}

/// Packs fields, given highest first, into the words of a Verilated port, which come lowest first.
pub(super) fn pack(fields: &[Field]) -> Vec<u32> {
    let bits = fields.iter().rev().flat_map(|f| (0..f.width).map(|bit| f.value >> bit & 1));
    let bits: Vec<u32> = bits.collect();
    bits.chunks(32).map(|word| word.iter().rev().fold(0, |word, bit| word << 1 | bit)).collect()
}
