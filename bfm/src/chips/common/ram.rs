//! Display RAM in pages of eight lines, with its address counters and its read pipeline.

use bitvec::prelude::*;

use super::concerns::{COLUMN_OVERRUN, INVALID_ADDRESS, UNWRITTEN_READ};
use crate::Time;
use crate::chip::Fact;
use crate::log::Log;
use crate::transfer::Answer;

/// The parts of the address, as bits of a set.
const PAGE: u8 = 1;
const COLUMN_HIGH: u8 = 2;
const COLUMN_LOW: u8 = 4;

#[derive(Clone, Copy, Debug)]
pub struct Layout {
    /// The pages of eight lines.
    pub pages: u8,
    /// Whether one more page follows them, of which only bit 0 exists.
    pub indicator_page: bool,
    pub columns: u8,
    /// The bytes in one column of one page: one for each bit of a dot's level, the highest first.
    pub planes: u8,
    /// Whether the column returns to 0 after the last, and does not stay there.
    pub wraps: bool,
    /// Whether the dummy read moves the address, which then stays one ahead of the data.
    pub reads_ahead: bool,
}

impl Layout {
    /// The lines that scroll.
    pub const fn lines(&self) -> usize {
        self.pages as usize * 8
    }

    pub const fn last_page(&self) -> u8 {
        self.pages - 1 + self.indicator_page as u8
    }

    pub const fn last_column(&self) -> u8 {
        self.columns - 1
    }

    fn index(&self, page: usize, column: usize) -> usize {
        (page * usize::from(self.columns) + column) * usize::from(self.planes)
    }
}

/// What the next read returns.
#[derive(Clone, Copy, Debug)]
struct Fetched {
    answer: Answer,
    unwritten: bool,
    page: u8,
    column: u8,
}

pub struct Ram {
    layout: Layout,
    bytes: Vec<u8>,
    written: BitVec,
    page: u8,
    column: u8,
    plane: u8,
    /// None while a dummy read is due.
    fetched: Option<Fetched>,
    /// Where read-modify-write began.
    modify_from: Option<u8>,
    /// The last column has been written, and the address not set since.
    at_end: bool,
    /// The RAM may have been written before the run began.
    has_history: bool,
    /// The parts of the address that were set before the run began, and not since.
    unseen: u8,
}

impl Ram {
    pub fn new(layout: Layout, already_running: bool) -> Self {
        let size = layout.index(usize::from(layout.last_page()) + 1, 0);
        Self {
            layout,
            bytes: vec![0; size],
            written: bitvec![0; size],
            page: 0,
            column: 0,
            plane: 0,
            fetched: None,
            modify_from: None,
            at_end: false,
            has_history: already_running,
            unseen: if already_running { PAGE | COLUMN_HIGH | COLUMN_LOW } else { 0 },
        }
    }

    pub fn layout(&self) -> &Layout {
        &self.layout
    }

    /// The page in the high byte and the column in the low one.
    pub fn address(&self) -> u16 {
        u16::from_be_bytes([self.page, self.column])
    }

    /// Either reset clears the address and leaves the contents.
    pub fn reset(&mut self) {
        (self.page, self.column, self.modify_from, self.unseen) = (0, 0, None, 0);
        self.restart();
    }

    pub fn set_page(&mut self, page: u8, at: Time, log: &mut Log) {
        self.page = page;
        self.unseen &= !PAGE;
        self.restart();
        let last = self.layout.last_page();
        if page > last {
            log.flag(INVALID_ADDRESS, at, || {
                format!("there is no page {page}; the last is {last}")
            });
        }
    }

    /// The column may be invalid between its two halves, so only a high half that no low one can
    /// mend is reported here.
    pub fn set_column_high(&mut self, half: u8, at: Time, log: &mut Log) {
        self.column = half << 4 | self.column & 0x0F;
        self.unseen &= !COLUMN_HIGH;
        self.restart();
        let (column, last) = (self.column, self.layout.last_column());
        if half > last >> 4 {
            log.flag(INVALID_ADDRESS, at, || {
                format!("there is no column {column}; the last is {last}")
            });
        }
    }

    pub fn set_column_low(&mut self, half: u8) {
        self.column = self.column & 0xF0 | half;
        self.unseen &= !COLUMN_LOW;
        self.restart();
    }

    /// Reports a column that its two halves left invalid, and that no data went to.
    pub fn finish(&self, at: Time, log: &mut Log) {
        let is_reported = log.finding(INVALID_ADDRESS.id).is_some();
        if self.index().is_none() && self.unseen == 0 && !is_reported {
            self.flag_outside(at, log);
        }
    }

    /// Starts the column again from its first byte, with a dummy read due.
    pub fn restart(&mut self) {
        (self.plane, self.fetched, self.at_end) = (0, None, false);
    }

    pub fn begin_modify(&mut self) {
        self.modify_from = Some(self.column);
    }

    /// Ends read-modify-write, and says whether the column had moved since it began.
    pub fn end_modify(&mut self, column_returns: bool) -> bool {
        let Some(from) = self.modify_from.take() else { return false };
        let moved = from != self.column;
        if column_returns {
            self.column = from;
            self.restart();
        }
        moved
    }

    /// Whether the first byte of a column has been written and the second has not.
    pub fn is_half_written(&self) -> bool {
        self.plane != 0 && self.fetched.is_none()
    }

    #[inline]
    pub fn write(&mut self, value: u8, at: Time, log: &mut Log) {
        if self.fetched.take().is_some() {
            self.plane = 0;
        }
        let Some(index) = self.index() else { return self.flag_outside(at, log) };
        let is_seen = self.unseen == 0;
        if self.at_end && is_seen {
            self.flag_overrun(at, log);
        }
        self.bytes[index] = value & self.valid_bits();
        self.written.set(index, is_seen);
        self.at_end = !self.layout.wraps && self.column == self.layout.last_column();
        self.advance(true);
    }

    /// What a read returns now. A dummy read's stand-in is never the byte at the address.
    pub fn answer(&self) -> Answer {
        let dummy = || Answer::undefined(!self.fetch().answer.value);
        self.fetched.map_or_else(dummy, |fetched| fetched.answer)
    }

    /// The side effects of a read.
    pub fn read(&mut self, at: Time, log: &mut Log) {
        let given = self.fetched;
        if let Some(Fetched { unwritten: true, page, column, .. }) = given {
            log.flag(UNWRITTEN_READ, at, || {
                format!(
                    "page {page}, column {column} was never written; it reads as 0 here, \
                     and as anything on a real chip"
                )
            });
        }
        if self.index().is_none() {
            self.flag_outside(at, log);
        }
        let modifying = self.modify_from.is_some();
        if self.layout.reads_ahead {
            self.fetched = Some(self.fetch());
            self.advance(!modifying);
        } else if given.is_some() {
            self.advance(!modifying);
            // In read-modify-write, each column that is read needs a dummy read of its own.
            self.fetched = (!modifying || self.plane != 0).then(|| self.fetch());
        } else {
            self.fetched = Some(self.fetch());
        }
    }

    /// The level of one dot. The indicator line follows the others.
    pub fn level(&self, line: usize, column: usize) -> u8 {
        let planes =
            &self.bytes[self.layout.index(line / 8, column)..][..self.layout.planes.into()];
        planes
            .iter()
            .fold(0, |level, byte| level * 2 + u8::from(byte.view_bits::<Lsb0>()[line % 8]))
    }

    /// Whether any page was written in this column.
    pub fn is_column_written(&self, column: usize) -> bool {
        (0..self.layout.pages.into()).any(|page| self.written[self.layout.index(page, column)])
    }

    pub fn facts(&self) -> [Fact; 4] {
        [
            Fact::new("page", self.page),
            Fact::new("column", self.column),
            Fact::on_off("modify", self.modify_from.is_some()),
            Fact::digest("ram", &self.bytes),
        ]
    }

    #[inline]
    fn index(&self) -> Option<usize> {
        let exists = self.page <= self.layout.last_page() && self.column < self.layout.columns;
        exists
            .then(|| self.layout.index(self.page.into(), self.column.into()) + self.plane as usize)
    }

    #[inline]
    fn valid_bits(&self) -> u8 {
        if self.page < self.layout.pages { 0xFF } else { 0x01 }
    }

    fn fetch(&self) -> Fetched {
        let index = self.index().filter(|_| self.unseen == 0);
        let index = index.filter(|&index| self.written[index] || !self.has_history);
        let answer = |index: usize| Answer {
            defined: self.valid_bits(),
            ..Answer::exactly(self.bytes[index])
        };
        Fetched {
            answer: index.map_or(Answer::undefined(0), answer),
            unwritten: index.is_some_and(|index| !self.written[index]),
            page: self.page,
            column: self.column,
        }
    }

    #[inline]
    fn advance(&mut self, moves_column: bool) {
        self.plane += 1;
        if self.plane < self.layout.planes {
            return;
        }
        self.plane = 0;
        if moves_column && self.column < self.layout.last_column() {
            self.column += 1;
        } else if moves_column && self.layout.wraps {
            self.column = 0;
        }
    }

    #[cold]
    fn flag_outside(&self, at: Time, log: &mut Log) {
        log.flag(INVALID_ADDRESS, at, || {
            let (page, column) = (self.layout.last_page(), self.layout.last_column());
            format!(
                "page {}, column {} is outside the RAM, which ends at page {page}, column {column}",
                self.page, self.column
            )
        });
    }

    #[cold]
    fn flag_overrun(&self, at: Time, log: &mut Log) {
        log.flag(COLUMN_OVERRUN, at, || {
            format!(
                "the column stops at {}, so this byte overwrites the one before it; \
                 set the page and the column again for each page",
                self.column
            )
        });
    }
}
