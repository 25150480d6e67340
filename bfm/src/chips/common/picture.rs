//! Why a picture is not where it was meant to be.

use std::ops::Range;

use super::concerns::{SHIFTED_PICTURE, WRAPPED_PICTURE};
use super::{Ram, on_off};
use crate::chip::ChipOption;
use crate::log::Log;
use crate::screen::Screen;
use crate::setup::Setup;
use crate::{Size, Time};

pub const PANEL_SEGMENTS: ChipOption = ChipOption {
    name: "panel_segments",
    values: &["first", "last"],
    about: "whether a panel narrower than the chip is wired to its first segments or to its last",
};

/// The part of the chip's screen that reaches the glass.
#[derive(Clone, Copy)]
pub struct Panel {
    size: Option<Size>,
    on_last_segments: bool,
}

impl Panel {
    pub fn of(setup: &Setup) -> Self {
        Self { size: setup.size, on_last_segments: setup.option_is(PANEL_SEGMENTS.name, "last") }
    }

    /// A `mirror` statement for random traffic. A narrow panel is then left in the direction that
    /// shows column 0.
    pub fn mirror_statement(self, columns: u8, on: bool) -> String {
        let statement = |on| format!("mirror {}", on_off(on));
        match self.size.is_some_and(|size| size.width < columns.into()) {
            true => [on, self.on_last_segments].map(statement).join("\n"),
            false => statement(on),
        }
    }

    pub fn crop(self, mut screen: Screen) -> Screen {
        if let Some(size) = self.size.filter(|_| self.on_last_segments) {
            screen.dots.iter_mut().for_each(|row| drop(row.drain(..row.len() - size.width)));
        }
        screen.cropped(self.size)
    }
}

/// Tells a start line that scrolls a picture from one that was only set up wrongly.
pub struct PictureWatch {
    has_data: bool,
    has_dots: bool,
    /// The start line was moved under a picture.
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

    /// A driver that sends its wrong start line again with each frame does not scroll.
    pub fn start_line_set(&mut self, from: u8, to: u8) {
        self.scrolls |= self.has_dots && from != to;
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
        let Panel { size, on_last_segments } = Panel::of(log.setup());
        let width = size.map_or(columns, |size| size.width);
        if mirror != on_last_segments && is_drawn_from_column_0(ram, width) {
            log.flag(SHIFTED_PICTURE, at, || {
                let hidden = columns - width;
                let (cause, other_end) = match mirror {
                    true => ("mirrored", "last"),
                    false => ("on the last segments", "first"),
                };
                format!(
                    "{cause}, a {width}-column panel shows columns {hidden} to {}, so the \
                     picture is shifted by {hidden}; start each page at column {hidden}, or set \
                     the option panel_segments to {other_end} if the panel is wired to those",
                    columns - 1
                )
            });
        }
    }
}

/// Whether the picture uses columns that the panel hides, and none of those that it shows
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
