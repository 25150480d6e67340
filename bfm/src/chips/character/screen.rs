//! What the chip shows on a panel.

use super::memory::{Cell, Memory, Ram};
use super::registers::{Layout, Registers};
use super::rom::{FIRST_CODE, FULL_ROW, Pattern, Rom};
use super::{Variant, charset};
use crate::screen::Screen;
use crate::setup::Setup;
use crate::{Result, Size};

/// The characters in a line when no panel is named.
pub const DEFAULT_COLUMNS: usize = 20;
const CELL_WIDTH: usize = 5;
/// The common lines that drive characters.
const COMMONS: usize = 16;
/// The one panel that is often wired as two lines of half its width.
const SPLIT_PANEL: Size = Size { width: 16, height: 1 };

/// One row of dots, five to a byte.
type Row = Vec<u8>;

/// The glass, and how it is wired to the chip.
pub struct Panel {
    rom: Rom,
    size: Option<Size>,
    has_arbitrator: bool,
    reversed_commons: bool,
    reversed_segments: bool,
    /// Whether a 16x1 panel is wired as 8x2. None leaves it to the number of lines that is set.
    split: Option<bool>,
}

/// A panel with the chip's state on it.
pub struct View<'a> {
    pub panel: &'a Panel,
    pub registers: &'a Registers,
    pub memory: &'a Memory,
}

impl Panel {
    pub fn new(variant: Variant, setup: &Setup) -> Result<Self> {
        Ok(Self {
            rom: Rom::new(setup)?,
            size: setup.size,
            has_arbitrator: variant == Variant::Ml9041,
            reversed_commons: setup.option_is("csr", "high"),
            reversed_segments: setup.option_is("ssr", "high"),
            split: match setup.option("wiring_16x1") {
                Some("by-mode") => None,
                wiring => Some(wiring == Some("split")),
            },
        })
    }

    pub fn is_named(&self) -> bool {
        self.size.is_some()
    }

    fn is_split(&self, layout: Layout) -> bool {
        self.size == Some(SPLIT_PANEL) && self.split.unwrap_or(layout == Layout::TwoLines)
    }

    /// Whether the panel is taken to be split only because of the mode.
    pub fn is_split_by_guess(&self, layout: Layout) -> bool {
        self.split.is_none() && self.is_split(layout)
    }

    /// Whether a part of the panel stays dark unless the chip drives two lines.
    pub fn needs_two_lines(&self) -> bool {
        self.size.is_some_and(|size| size.height > 1) || self.is_split(Layout::OneLine)
    }
}

impl View<'_> {
    pub fn screen(&self) -> Screen {
        let lines = self.lines();
        let mut rows: Vec<Row> = lines.iter().flat_map(|line| self.draw(line)).collect();
        let icon_row = self.panel.has_arbitrator.then(|| self.add_arbitrator(&mut rows));
        rows.resize(rows.len().max(self.commons()), vec![0; self.size().width]);
        let dots = rows.iter().map(|row| self.dots(row)).collect();
        Screen {
            text: Some(lines.iter().map(|line| self.text(line)).collect()),
            cell: Some(Size { width: CELL_WIDTH, height: self.line_rows() }),
            icon_rows: icon_row.into_iter().collect(),
            ..Screen::monochrome(self.registers.on, dots)
        }
    }

    /// The first visible code whose pattern has rows of CGRAM that were never written.
    pub fn unwritten_pattern(&self) -> Option<u8> {
        let mut codes = self.visible_cells().map(|cell| self.code(cell));
        codes.find(|&code| self.custom(code).is_some_and(|rows| rows.iter().any(|row| !row.known)))
    }

    pub fn visible_cells(&self) -> impl Iterator<Item = usize> + use<> {
        self.lines().into_iter().flatten().flatten()
    }

    pub fn size(&self) -> Size {
        let height = self.registers.layout.lines();
        self.panel.size.unwrap_or(Size { width: DEFAULT_COLUMNS, height })
    }

    /// With no panel named, the screen has every common line of the chip.
    fn commons(&self) -> usize {
        match self.panel.size {
            Some(_) => 0,
            None => COMMONS + usize::from(self.panel.has_arbitrator),
        }
    }

    /// Only a panel of one line can have the large font's rows.
    fn line_rows(&self) -> usize {
        if self.size().height == 1 { self.registers.layout.rows() } else { COMMONS / 2 }
    }

    /// For each line of the panel, the DDRAM cell at each place that the chip drives.
    fn lines(&self) -> Vec<Vec<Option<usize>>> {
        let Size { width, height } = self.size();
        let line = |line| (0..width).map(|column| self.cell(line, column)).collect();
        (0..height).map(line).collect()
    }

    fn cell(&self, line: usize, column: usize) -> Option<usize> {
        let (layout, width) = (self.registers.layout, self.size().width);
        let (line, position) = if self.panel.is_split(layout) {
            (column / (width / 2), column % (width / 2))
        } else {
            // Lines 3 and 4 continue lines 1 and 2.
            (line % 2, line / 2 * width + column)
        };
        let cells = layout.line_cells();
        (line < layout.lines() && position < cells)
            .then_some(line * cells + (position + self.registers.shift) % cells)
    }

    fn code(&self, cell: usize) -> u8 {
        self.memory.cells(Ram::Ddram)[cell].value
    }

    fn text(&self, line: &[Option<usize>]) -> String {
        let shown =
            |cell: &Option<usize>| cell.map_or(' ', |cell| charset::decode(self.code(cell)));
        line.iter().map(shown).collect::<String>().trim_end().to_owned()
    }

    fn draw(&self, line: &[Option<usize>]) -> Vec<Row> {
        let pattern =
            |cell: &Option<usize>| cell.map(|cell| self.pattern(cell)).unwrap_or_default();
        let patterns: Vec<Pattern> = line.iter().map(pattern).collect();
        let row = |row| patterns.iter().map(|pattern| pattern[row]).collect();
        (0..self.line_rows()).map(row).collect()
    }

    /// The rows of CGRAM that a code shows, if it selects CGRAM.
    fn custom(&self, code: u8) -> Option<&[Cell]> {
        let layout = self.registers.layout;
        let slot = if layout == Layout::OneLargeLine { code & 0b110 } else { code & 0b111 };
        let rows = &self.memory.cells(Ram::Cgram)[usize::from(slot) * 8..][..layout.rows()];
        (code < FIRST_CODE).then_some(rows)
    }

    /// A blinking place is always drawn in its dark phase, so that the screen holds still.
    fn pattern(&self, cell: usize) -> Pattern {
        let Registers { layout, cursor, blink, .. } = *self.registers;
        let code = self.code(cell);
        let mut pattern = match self.custom(code) {
            Some(rows) => std::array::from_fn(|row| rows.get(row).map_or(0, |row| row.value)),
            None => self.panel.rom.pattern(code),
        };
        // The chip compares the address alone, even when it is one of CGRAM or ABRAM.
        if Ram::Ddram.cell(self.memory.address, layout) == Some(cell) {
            if blink {
                pattern.fill(FULL_ROW);
            } else if cursor {
                pattern[layout.rows() - 1] = FULL_ROW;
            }
        }
        pattern
    }

    /// Adds the row of icons, puts the rows in the order of the common pins, and gives its place.
    fn add_arbitrator(&self, rows: &mut Vec<Row>) -> usize {
        let icons = self.memory.cells(Ram::Abram).iter().take(self.size().width);
        let scanned = rows.len().min(self.registers.layout.lines() * self.registers.layout.rows());
        let place = if self.registers.arbitrator_on_top { 0 } else { scanned };
        rows.insert(place, icons.map(|cell| cell.value).collect());
        if !self.panel.reversed_commons {
            return place;
        }
        rows[..=scanned].reverse();
        scanned - place
    }

    fn dots(&self, row: &Row) -> Vec<u8> {
        let lit = u8::from(self.registers.on);
        let five = |byte: &u8| [4, 3, 2, 1, 0].map(|bit| byte >> bit & lit);
        let mut dots: Vec<u8> = row.iter().flat_map(five).collect();
        if self.panel.reversed_segments {
            dots.reverse();
        }
        dots
    }
}
