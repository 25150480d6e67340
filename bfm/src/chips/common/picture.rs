//! Why a picture is not where it was meant to be.

use std::ops::Range;

use super::Ram;
use super::concerns::{SHIFTED_PICTURE, WRAPPED_PICTURE};
use crate::Time;
use crate::log::Log;

/// Tells a start line that scrolls a picture from one that was only set up wrongly.
pub struct PictureWatch {
    has_data: bool,
    has_dots: bool,
    /// The start line was set under a picture that was showing.
    scrolls: bool,
}

impl PictureWatch {
    /// A chip that is already running is taken to have a picture.
    pub fn new(already_running: bool) -> Self {
        Self { has_data: false, has_dots: already_running, scrolls: false }
    }

    #[inline]
    pub fn data_written(&mut self, value: u8) {
        self.has_data = true;
        self.has_dots |= value != 0;
    }

    pub fn has_data(&self) -> bool {
        self.has_data
    }

    pub fn start_line_set(&mut self, is_showing: bool) {
        self.scrolls |= is_showing && self.has_dots;
    }

    pub fn finish(&self, ram: &Ram, start_line: u8, mirror: bool, at: Time, log: &mut Log) {
        let columns = usize::from(ram.layout().columns);
        let start_line = usize::from(start_line) % ram.layout().lines();
        if !self.scrolls && has_dots(ram, 0..start_line, 0..columns) {
            log.flag(WRAPPED_PICTURE, at, || {
                format!(
                    "the start line is {start_line} and never scrolls, so the top {start_line} \
                     lines of the picture wrap round to the bottom; set it to 0"
                )
            });
        }
        let width = log.setup().size.map_or(columns, |size| size.width);
        if mirror && is_drawn_from_column_0(ram, width) {
            log.flag(SHIFTED_PICTURE, at, || {
                let hidden = columns - width;
                format!(
                    "mirrored, a {width}-column panel shows columns {hidden} to {}, so the \
                     picture is shifted by {hidden}; start each page at column {hidden}",
                    columns - 1
                )
            });
        }
    }
}

/// Whether the picture uses columns that a mirrored panel hides, and none of those that it shows
/// in their place. The dots tell if the host has cleared the whole RAM, and the writes if not.
fn is_drawn_from_column_0(ram: &Ram, width: usize) -> bool {
    let columns = usize::from(ram.layout().columns);
    let (hidden, beyond) = (0..columns - width, width..columns);
    let written = |mut range: Range<usize>| range.any(|column| ram.is_column_written(column));
    let lit = |range| has_dots(ram, 0..ram.layout().lines(), range);
    written(hidden.clone()) && !written(beyond.clone()) || lit(hidden) && !lit(beyond)
}

fn has_dots(ram: &Ram, mut lines: Range<usize>, columns: Range<usize>) -> bool {
    lines.any(|line| columns.clone().any(|column| ram.level(line, column) != 0))
}
