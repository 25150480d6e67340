//! What follows the `=` of `--pin`: names, bits, slices and constants, the highest bit first.

use super::signal::{Signal, encloses, split_range};
use super::{Bit, shortlist};
use crate::{Error, Result};

/// No pin is wider, so a wider expression is refused before its bits are listed.
const MAX_WIDTH: u64 = 64;

/// What a bare `0` or `1` means where a signal has that name, as an analyser's channels do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Digits {
    NameSignals,
    AreAmbiguous,
}

/// The bits that `text` selects, the lowest first.
pub fn resolve(text: &str, signals: &[Signal], digits: Digits) -> Result<Vec<Bit>> {
    let text = text.trim();
    // A channel's name may hold anything, so the whole text is tried as a name first.
    if constant(text).is_none()
        && let Some(parts) = find(text, signals)?
    {
        return select(&parts, None, signals);
    }
    let list = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let mut bits = Vec::new();
    for term in terms(list).into_iter().rev() {
        bits.extend(resolve_term(term.trim(), signals, digits)?);
        check_width(bits.len() as u64)?;
    }
    Ok(bits)
}

/// Splits at the commas that are outside quotes.
fn terms(list: &str) -> Vec<&str> {
    let mut quoted = false;
    list.split(|character| {
        quoted ^= character == '"';
        character == ',' && !quoted
    })
    .collect()
}

fn resolve_term(term: &str, signals: &[Signal], digits: Digits) -> Result<Vec<Bit>> {
    if let Some(level) = constant(term) {
        match (find(term, signals)?, digits) {
            (None, _) => return Ok(vec![Bit::Constant(level)]),
            (Some(_), Digits::NameSignals) => {}
            (Some(_), Digits::AreAmbiguous) => {
                return Err(Error::new(format!("`{term}` is both a constant and a signal's name"))
                    .help(format!(
                        "write {term}[0] for the signal, or 0b{term} for the constant"
                    )));
            }
        }
    }
    if let Some(bits) = reference(term, signals)? {
        return Ok(bits);
    }
    let inverted = term.strip_prefix(['!', '~']).map(|rest| reference(rest.trim(), signals));
    match inverted.transpose()?.flatten() {
        Some(bits) => Ok(bits.into_iter().map(Bit::inverted).collect()),
        None => Err(not_found(term, signals)),
    }
}

fn constant(term: &str) -> Option<bool> {
    match term {
        "0" | "0b0" | "1'b0" => Some(false),
        "1" | "0b1" | "1'b1" => Some(true),
        _ => None,
    }
}

/// A name, with or without a range.
fn reference(term: &str, signals: &[Signal]) -> Result<Option<Vec<Bit>>> {
    let (parts, range) = match (find(term, signals)?, split_range(term)) {
        (None, Some((name, range))) => (find(name, signals)?, Some(range)),
        (whole, _) => (whole, None),
    };
    parts.map(|parts| select(&parts, range, signals)).transpose()
}

/// The pieces of the one signal whose path is `name` or ends in it.
fn find(name: &str, signals: &[Signal]) -> Result<Option<Vec<usize>>> {
    let name = name.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(name);
    let tail = |signal: &Signal, same: fn(&str, &str) -> bool| {
        let split = signal.path().len().checked_sub(name.len());
        let halves = split.and_then(|split| signal.path().split_at_checked(split));
        halves.is_some_and(|(scope, end)| {
            same(end, name) && (scope.is_empty() || scope.ends_with(['.', '/', '|', '\\']))
        })
    };
    let tests: [&dyn Fn(&Signal) -> bool; 3] = [
        &|signal| signal.path() == name,
        &|signal| tail(signal, |end, name| end == name),
        &|signal| tail(signal, str::eq_ignore_ascii_case),
    ];
    let matching = tests
        .into_iter()
        .map(|test| (0..signals.len()).filter(|&index| test(&signals[index])).collect::<Vec<_>>());
    let found = matching.into_iter().find(|found| !found.is_empty() && !name.is_empty());
    found.map(|found| outermost(name, &found, signals)).transpose()
}

/// Of several matches, the outermost counts if the others are the same wires or lie inside it.
fn outermost(name: &str, found: &[usize], signals: &[Signal]) -> Result<Vec<usize>> {
    let all = || found.iter().map(|&index| &signals[index]);
    let best = all().min_by_key(|signal| signal.scope().len()).unwrap_or(&signals[found[0]]);
    let parts: Vec<usize> =
        found.iter().copied().filter(|&index| signals[index].path() == best.path()).collect();
    check_width(parts.len() as u64)?;
    let is_rival = |signal: &Signal| {
        let same_wire = parts.iter().any(|&part| signals[part].net == signal.net);
        let inside = signal.scope() != best.scope() && encloses(best.scope(), signal.scope());
        !same_wire && !inside
    };
    if all().any(is_rival) {
        return Err(Error::new(format!("several signals are named `{}`", name.escape_debug()))
            .help(format!("give the full path: {}", shortlist(all().map(Signal::path)))));
    }
    Ok(parts)
}

/// The bits of a signal that may be declared in pieces: those in `range`, or all.
pub(super) fn select(
    parts: &[usize],
    range: Option<(i32, i32)>,
    signals: &[Signal],
) -> Result<Vec<Bit>> {
    let first = &signals[parts[0]];
    let name = first.path().escape_debug();
    if first.width == 0 {
        return Err(Error::new(format!("`{name}` holds text or real numbers, not bits")));
    }
    let declared = extent(parts, signals);
    let (left, right) = range.map_or(declared, |(left, right)| (left.into(), right.into()));
    check_width(left.abs_diff(right) + 1)?;
    let step = if left < right { -1 } else { 1 };
    let bit = |index: i64| {
        let mut holders =
            parts.iter().filter_map(|&signal| Some((signal, signals[signal].offset_of(index)?)));
        let (signal, offset) = holders.next().ok_or_else(|| {
            Error::new(format!("`{name}` has no bit {index}"))
                .help(format!("it is declared [{}:{}]", declared.0, declared.1))
        })?;
        if holders.any(|(other, _)| signals[other].net != signals[signal].net) {
            return Err(Error::new(format!("two different signals are named `{name}`"))
                .help("rename one of them in the file"));
        }
        Ok(Bit::Of { signal, offset, inverted: false })
    };
    (0..=left.abs_diff(right) as i64).map(|count| bit(right + step * count)).collect()
}

/// The leftmost and the rightmost index of a signal's pieces.
pub(super) fn extent(parts: &[usize], signals: &[Signal]) -> (i64, i64) {
    let first = signals[parts[0]].indices();
    let mut all = parts.iter().map(|&part| signals[part].indices());
    if all.clone().all(|indices| indices == first) {
        return first;
    }
    all.by_ref().fold((i64::MIN, i64::MAX), |(high, low), (left, right)| {
        (high.max(left).max(right), low.min(left).min(right))
    })
}

fn check_width(width: u64) -> Result<()> {
    match width {
        0..=MAX_WIDTH => Ok(()),
        _ => Err(Error::new(format!("{width} bits are more than any pin has"))
            .help("take a slice, such as NAME[7:0]")),
    }
}

fn not_found(term: &str, signals: &[Signal]) -> Error {
    if term.is_empty() {
        return Error::new("a signal's name is missing")
            .help("write a name, a bit (ctl[2]), a slice (d[7:4]), a list (d7,d6,d5,d4), 0 or 1");
    }
    let name = split_range(term).map_or(term, |(name, _)| name);
    let last = name.rsplit('.').next().unwrap_or(name).to_lowercase();
    let similar = signals.iter().filter(|signal| signal.name().to_lowercase().contains(&last));
    let choices = match shortlist(similar.map(Signal::path)) {
        none if none.is_empty() => shortlist(signals.iter().map(Signal::path)),
        similar => similar,
    };
    Error::new(format!("there is no signal `{}`", term.escape_debug()))
        .help(format!("choose from: {choices}"))
}
