//! A PNG file that a screen is expected to match.

use std::path::Path;

use super::Screen;
use crate::{Error, Result};

#[derive(Clone, Debug)]
pub struct Picture {}

impl Picture {
    pub fn load(path: &Path) -> Result<Self> {
        Err(Error::new("pictures cannot be read yet").in_file(path))
    }

    /// The picture as dots shaped like `screen`'s, or why it cannot be one of that screen.
    pub fn as_screen_like(&self, _screen: &Screen) -> Result<Screen, String> {
        Err("pictures cannot be read yet".into())
    }
}
