//! The static description of a chip.

use super::Chip;
use crate::bus::Bus;
use crate::rule::Concern;
use crate::setup::Setup;
use crate::vector::Form;
use crate::{Result, Size};

/// Everything that the rest of the program knows about one chip.
#[derive(Debug)]
pub struct Part {
    /// As `--chip` takes it.
    pub name: &'static str,
    pub aliases: &'static [&'static str],
    /// What it is, in a few words.
    pub summary: &'static str,
    /// The text of its AC table.
    pub table: &'static str,
    /// The first is the default.
    pub buses: &'static [Bus],
    pub options: &'static [ChipOption],
    /// The findings that its model can raise.
    pub concerns: &'static [Concern],
    /// The names of its instructions, for coverage.
    pub instructions: &'static [&'static str],
    /// Its named statements in the vector language. Relatives share lists.
    pub forms: &'static [&'static [Form]],
    /// The bit of the status byte that says busy, if the host has to wait for it. Otherwise 0.
    pub busy_flag: u8,
    /// The code that `text` sends for a character.
    pub encode: fn(char) -> Option<u8>,
    /// The largest panels that it can drive. A panel must fit inside one of them.
    pub panels: &'static [Size],
    pub traffic: Traffic,
    /// A model in its power-on state. It fails if an option names a bad file or value.
    pub build: fn(&Setup) -> Result<Box<dyn Chip>>,
}

impl Part {
    /// The name as the datasheet writes it.
    pub fn title(&self) -> String {
        self.name.to_uppercase()
    }

    /// [`Part::encode`] for a chip with no character set of its own.
    pub fn ascii(character: char) -> Option<u8> {
        character.is_ascii().then_some(character as u8)
    }
}

/// A choice that the pins do not show: a strap, a cascade, or another reading of the datasheet.
#[derive(Debug)]
pub struct ChipOption {
    pub name: &'static str,
    /// The values that it takes, the default first. None means that it takes a file's path.
    pub values: &'static [&'static str],
    pub about: &'static str,
}

/// Legal traffic, as text in the vector language.
#[derive(Debug)]
pub struct Traffic {
    /// Statements that take the chip from power-on to a lit display, with no finding.
    pub start_up: fn(&Setup) -> String,
    /// A few random statements. After the start-up, any sequence of such pieces runs with no
    /// finding, so any of them can be dropped to shrink a failure.
    pub piece: fn(&Setup, &mut fastrand::Rng) -> String,
}
