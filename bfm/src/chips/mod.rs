//! The golden models.

mod character;
mod common;
mod graphic;
mod ml2002;
mod ml9055a;
mod ml9092;

use crate::chip::Part;
use crate::{Error, Result};

/// Every chip, in the order that `lcdsim chips` lists them.
pub fn all() -> impl Iterator<Item = &'static Part> {
    let families = [character::PARTS, graphic::PARTS, ml9055a::PARTS, ml9092::PARTS, ml2002::PARTS];
    families.into_iter().flatten()
}

/// The chip with this name, in any letter case.
pub fn find(name: &str) -> Result<&'static Part> {
    let lower = name.trim().to_lowercase();
    all()
        .find(|part| part.name == lower || part.aliases.contains(&lower.as_str()))
        .ok_or_else(|| Error::unknown("chip", name, all().map(|part| part.name)))
}
