use std::fmt::{self, Display};
use std::str::FromStr;

use crate::{Error, Result};

/// The size of a panel: characters by lines on a character chip, dots by dots on the others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Size {
    /// Characters in a line, or segments.
    pub width: usize,
    /// Lines of text, or common lines.
    pub height: usize,
}

impl FromStr for Size {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let side = |text: &str| text.trim().parse::<u16>().ok().filter(|&side| side > 0);
        text.split_once(['x', 'X', '×'])
            .and_then(|(width, height)| side(width).zip(side(height)))
            .map(|(width, height)| Self { width: width.into(), height: height.into() })
            .ok_or_else(|| {
                Error::new(format!("`{}` is not a size", text.escape_debug()))
                    .help("write the width and the height, such as 16x2 or 128x64")
            })
    }
}

impl Display for Size {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x{}", self.width, self.height)
    }
}
