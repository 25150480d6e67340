//! The statements that open a vector and say what it is for.

use std::path::Path;

use super::lexer::Token;
use super::tokens::Tokens;
use crate::setup::{self, Setup};
use crate::{Error, Options, Result, text};

pub const KEYWORDS: [&str; 6] = ["chip", "bus", "vdd", "osc", "size", "set"];

/// One line of the header.
struct Entry<'s> {
    /// What it sets: its keyword, or for `set`, the option.
    key: String,
    value: Token<'s>,
    options: Options,
}

/// Reads the header, and resolves it with `overrides` on top.
pub fn parse(tokens: &mut Tokens, overrides: &Options, folder: &Path) -> Result<Setup> {
    let mut entries: Vec<Entry> = Vec::new();
    while tokens.skip_empty_lines()
        && let Some(keyword) = KEYWORDS.into_iter().find(|keyword| tokens.is_next(keyword))
    {
        let start = tokens.advance();
        let entry = parse_entry(keyword, tokens)?;
        if entries.iter().any(|earlier| earlier.key == entry.key) {
            return Err(tokens.at(start, Error::new(format!("`{}` is given twice", entry.key))));
        }
        entries.push(entry);
    }
    // The chip comes first, because everything else is checked against it.
    entries.sort_by_key(|entry| entry.key != "chip");
    let chip =
        overrides.chip.clone().or(entries.first().and_then(|entry| entry.options.chip.clone()));
    entries.iter_mut().for_each(|entry| resolve_files(&mut entry.options, chip.as_deref(), folder));

    let setup_with = |entries: &[Entry]| {
        let add = |options: Options, entry: &Entry| options.or(entry.options.clone());
        Setup::new(&entries.iter().fold(overrides.clone(), add))
    };
    setup_with(&entries).map_err(|error| {
        // The line at fault is the first that brings this error in.
        let brings_it =
            |&count: &usize| setup_with(&entries[..count]).err().as_ref() == Some(&error);
        match (0..=entries.len()).find(brings_it) {
            // Naming the chip only uncovers what is wrong with the command line.
            Some(1) if entries[0].key == "chip" && setup::find_part(chip.as_deref()).is_ok() => {
                error
            }
            Some(count) if count > 0 => tokens.at(entries[count - 1].value, error),
            _ => error,
        }
    })
}

fn parse_entry<'s>(keyword: &str, tokens: &mut Tokens<'s>) -> Result<Entry<'s>> {
    let (mut key, value, mut options) = (keyword.to_owned(), tokens.peek(), Options::default());
    match keyword {
        "chip" => options.chip = Some(tokens.word("a chip's name")?),
        "bus" => options.bus = Some(tokens.word("a bus's name")?),
        "vdd" => options.vdd = Some(tokens.quantity("a voltage, such as 3.3")?),
        "osc" => options.osc = Some(tokens.quantity("a frequency, such as 270kHz")?),
        "size" => options.size = Some(tokens.quantity("a size, such as 16x2")?),
        _ => {
            let name = tokens.word("an option's name")?.to_lowercase();
            key = format!("set {name}");
            options.chip_options.insert(name, tokens.word("the option's value")?);
        }
    }
    Ok(Entry { key, value, options })
}

/// A file that the header names is beside the vector, wherever the command is run from.
fn resolve_files(options: &mut Options, chip: Option<&str>, folder: &Path) {
    let Ok(part) = setup::find_part(chip) else { return };
    for option in part.options.iter().filter(|option| option.values.is_empty()) {
        if let Some(file) = options.chip_options.get_mut(option.name) {
            *file = text::beside(folder, file).to_string_lossy().into_owned();
        }
    }
}
