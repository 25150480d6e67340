//! What a chip shows.

mod drawing;
mod panel;
mod picture;

pub use panel::Panel;
pub use picture::Picture;

use crate::Size;

/// What a chip drives onto its panel, after scrolling, mirroring, inversion and on/off.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Screen {
    pub on: bool,
    /// On a character chip, the visible lines without trailing spaces, even with the display off.
    pub text: Option<Vec<String>>,
    /// One row a common line and one level a segment, COM0 and SEG0 first.
    pub dots: Vec<Vec<u8>>,
    /// How dark each level looks, from 0 for clear to 255. Two levels, or four with greys.
    pub shades: Vec<u8>,
    /// On a character chip, the dots in one cell, so that a picture can part the cells.
    pub cell: Option<Size>,
    /// The rows that drive icons and not the matrix, so that a picture can set them apart.
    pub icon_rows: Vec<usize>,
}

impl Screen {
    /// A black and white matrix.
    pub fn monochrome(on: bool, dots: Vec<Vec<u8>>) -> Self {
        Self { on, text: None, dots, shades: vec![0, 255], cell: None, icon_rows: Vec::new() }
    }

    /// The corner at COM0 and SEG0 that a smaller graphic panel shows.
    pub fn cropped(mut self, panel: Option<Size>) -> Self {
        if let Some(Size { width, height }) = panel {
            self.dots.truncate(height);
            self.dots.iter_mut().for_each(|row| row.truncate(width));
            self.icon_rows.retain(|&row| row < height);
        }
        self
    }

    /// The size in dots.
    pub fn size(&self) -> Size {
        Size { width: self.dots.first().map_or(0, Vec::len), height: self.dots.len() }
    }

    /// One string a row and one digit a dot.
    pub fn digits(&self) -> Vec<String> {
        let row = |row: &Vec<u8>| row.iter().map(|level| char::from(b'0' + level)).collect();
        self.dots.iter().map(row).collect()
    }
}
