//! The three RAMs and the address counter that they share.

use super::registers::Layout;
use crate::chip::Fact;

pub const DDRAM_CELLS: usize = 80;
/// The cells of each line in two-line mode.
pub const LINE_CELLS: usize = 40;
/// The address at which the second line starts.
pub const SECOND_LINE: u8 = 0x40;
const CGRAM_CELLS: usize = 64;
const ABRAM_CELLS: usize = 20;

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
#[strum(serialize_all = "UPPERCASE")]
pub enum Ram {
    Ddram,
    Cgram,
    Abram,
}

impl Ram {
    /// The highest address that an instruction can set.
    const fn address_mask(self) -> u8 {
        match self {
            Self::Ddram => 0x7F,
            Self::Cgram => 0x3F,
            Self::Abram => 0x1F,
        }
    }

    /// The cell at an address, if there is one.
    #[inline]
    pub fn cell(self, address: u8, layout: Layout) -> Option<usize> {
        let within = |cell: u8, cells: usize| Some(usize::from(cell)).filter(|&cell| cell < cells);
        match self {
            Self::Ddram if layout == Layout::TwoLines && address >= SECOND_LINE => {
                Some(LINE_CELLS + within(address - SECOND_LINE, LINE_CELLS)?)
            }
            Self::Ddram => within(address, layout.line_cells()),
            Self::Cgram => within(address, CGRAM_CELLS),
            Self::Abram => within(address, ABRAM_CELLS),
        }
    }

    /// The valid addresses, for a message.
    pub fn range(self, layout: Layout) -> &'static str {
        match self {
            Self::Ddram if layout == Layout::TwoLines => {
                "0x00 to 0x27 and 0x40 to 0x67 in two-line mode"
            }
            Self::Ddram => "0x00 to 0x4F in one-line mode",
            Self::Cgram => "0x00 to 0x3F",
            Self::Abram => "0x00 to 0x13",
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Cell {
    pub value: u8,
    /// Whether the chip certainly holds this value.
    pub known: bool,
}

const BLANK: Cell = Cell { value: b' ', known: true };
const UNLIT: Cell = Cell { value: 0, known: true };

pub struct Memory {
    ddram: [Cell; DDRAM_CELLS],
    cgram: [Cell; CGRAM_CELLS],
    abram: [Cell; ABRAM_CELLS],
    /// The RAM that the last address setting chose.
    pub ram: Ram,
    pub address: u8,
    /// False while a capture that began late has not yet shown an address.
    pub address_known: bool,
}

impl Memory {
    pub fn unknown() -> Self {
        Self {
            ddram: [Cell { known: false, ..BLANK }; DDRAM_CELLS],
            cgram: [Cell { known: false, ..UNLIT }; CGRAM_CELLS],
            abram: [Cell { known: false, ..UNLIT }; ABRAM_CELLS],
            ram: Ram::Ddram,
            address: 0,
            address_known: false,
        }
    }

    pub fn clear(&mut self) {
        self.ddram.fill(BLANK);
        self.abram.fill(UNLIT);
        self.select(Ram::Ddram, 0);
    }

    pub fn select(&mut self, ram: Ram, address: u8) {
        (self.ram, self.address, self.address_known) = (ram, address, true);
    }

    pub fn cells(&self, ram: Ram) -> &[Cell] {
        match ram {
            Ram::Ddram => &self.ddram,
            Ram::Cgram => &self.cgram,
            Ram::Abram => &self.abram,
        }
    }

    /// The cell that the address counter points at.
    #[inline]
    pub fn cell(&self, layout: Layout) -> Option<usize> {
        self.ram.cell(self.address, layout)
    }

    /// A value written to an address that was never seen is shown, but no read is held to it.
    #[inline]
    pub fn store(&mut self, cell: usize, value: u8) {
        let contents = Cell { value, known: self.address_known };
        match self.ram {
            Ram::Ddram => self.ddram[cell] = contents,
            Ram::Cgram => self.cgram[cell] = contents,
            Ram::Abram => self.abram[cell] = contents,
        }
    }

    /// Counts up or down. The ends of DDRAM's lines join in a ring.
    #[inline]
    pub fn step(&mut self, up: bool, layout: Layout) {
        let two_lines = layout == Layout::TwoLines;
        self.address = match (self.ram, two_lines, up, self.address) {
            (Ram::Ddram, true, true, 0x27) => SECOND_LINE,
            (Ram::Ddram, true, true, 0x67) | (Ram::Ddram, false, true, 0x4F) => 0x00,
            (Ram::Ddram, true, false, SECOND_LINE) => 0x27,
            (Ram::Ddram, true, false, 0x00) => 0x67,
            (Ram::Ddram, false, false, 0x00) => 0x4F,
            (ram, _, true, address) => (address + 1) & ram.address_mask(),
            (ram, _, false, address) => address.wrapping_sub(1) & ram.address_mask(),
        };
    }

    pub fn digest(&self, name: &'static str, ram: Ram) -> Fact {
        let bytes: Vec<u8> = self.cells(ram).iter().map(|cell| cell.value).collect();
        Fact::digest(name, &bytes)
    }
}
