//! The signals whose names and widths suit a pin.

use std::collections::BTreeMap;

use super::Bit;
use super::expression::{extent, select};
use super::names::{Fit, Name, Vocabulary};
use super::signal::Signal;
use crate::bus::Wire;
use crate::pins::Pin;

/// Signals that were named together: in one scope, with the same words before their roles.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Family<'a> {
    pub scope: &'a str,
    /// Such as `lcd`.
    pub mark: String,
    /// Any other words, such as `uart`.
    pub prefix: String,
}

#[derive(Clone, Debug)]
pub(super) struct Candidate<'a> {
    pub family: Family<'a>,
    pub fit: Fit,
    pub decorated: bool,
    /// As `--pin` would take it.
    pub text: String,
    pub width: u64,
    /// The lowest first. Empty if the width is wrong.
    pub bits: Vec<Bit>,
}

/// The signals to search, with each name taken apart once.
pub(super) struct Catalogue<'a> {
    signals: &'a [Signal],
    by_name: BTreeMap<&'a str, Vec<usize>>,
}

/// The one-bit signals of a bus, such as `D4` to `D7`, by number.
type Numbered<'a> = BTreeMap<(Family<'a>, String, bool), (Fit, BTreeMap<u32, usize>)>;

impl<'a> Catalogue<'a> {
    pub fn new(signals: &'a [Signal], is_free: impl Fn(usize) -> bool) -> Self {
        let mut by_name: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for (index, signal) in signals.iter().enumerate() {
            if signal.width > 0 && is_free(index) {
                by_name.entry(signal.name()).or_default().push(index);
            }
        }
        Self { signals, by_name }
    }

    /// The candidates for each of `wires`.
    pub fn search(&self, wires: &[&Wire]) -> Vec<Vec<Candidate<'a>>> {
        let vocabularies: Vec<_> = wires.iter().map(|wire| Vocabulary::of(wire)).collect();
        let mut found = vec![(Vec::new(), Numbered::new()); wires.len()];
        for (written, indices) in &self.by_name {
            let name = Name::new(written);
            let readings: Vec<_> = name.readings().collect();
            let family = |index: usize, prefix: &str| Family {
                scope: self.signals[index].scope(),
                mark: name.mark.clone(),
                prefix: prefix.to_owned(),
            };
            for ((wire, words), (whole, numbered)) in
                wires.iter().zip(&vocabularies).zip(&mut found)
            {
                if let Some((reading, fit)) =
                    readings.iter().find_map(|reading| Some((reading, words.fit(&reading.word)?)))
                {
                    // `RESET` as the datasheet writes it is the chip's, where `reset` is anyone's.
                    let fit = if wire.names.contains(written) { Fit::Sure } else { fit };
                    for parts in self.by_scope(indices) {
                        let family = family(parts[0], &reading.prefix);
                        whole.push(self.whole(wire, &parts, family, fit, name.decorated));
                    }
                } else if let Some((reading, stem, fit, number)) =
                    readings.iter().find_map(|reading| {
                        let stem = reading.word.trim_end_matches(|c: char| c.is_ascii_digit());
                        Some((
                            reading,
                            stem,
                            words.fit(stem)?,
                            reading.word[stem.len()..].parse().ok()?,
                        ))
                    })
                {
                    for &index in indices.iter().filter(|&&index| self.signals[index].width == 1) {
                        let key = (family(index, &reading.prefix), stem.to_owned(), name.decorated);
                        numbered
                            .entry(key)
                            .or_insert((fit, BTreeMap::new()))
                            .1
                            .insert(number, index);
                    }
                }
            }
        }
        let joined = found.into_iter().zip(wires).map(|((mut whole, numbered), wire)| {
            if wire.width > 1 {
                whole.extend(self.assembled(wire, numbered));
            }
            whole
        });
        joined.collect()
    }

    fn by_scope(&self, indices: &[usize]) -> impl Iterator<Item = Vec<usize>> {
        let mut scopes: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for &index in indices {
            scopes.entry(self.signals[index].scope()).or_default().push(index);
        }
        scopes.into_values()
    }

    fn whole(
        &self,
        wire: &Wire,
        parts: &[usize],
        family: Family<'a>,
        fit: Fit,
        decorated: bool,
    ) -> Candidate<'a> {
        let (left, right) = extent(parts, self.signals);
        let width = left.abs_diff(right) + 1;
        let mut text = self.signals[parts[0]].path().to_owned();
        let mut bits = select(parts, None, self.signals).unwrap_or_default();
        if is_upper_half(wire, bits.len()) {
            bits.drain(..4);
            text = format!("{text}[{left}:{}]", left + 3 * (right - left).signum());
        } else if width != u64::from(wire.width) {
            bits.clear();
        }
        Candidate { family, fit, decorated, text, width, bits }
    }

    fn assembled(
        &self,
        wire: &Wire,
        numbered: Numbered<'a>,
    ) -> impl Iterator<Item = Candidate<'a>> {
        numbered.into_iter().map(move |((family, _, decorated), (fit, mut members))| {
            if is_upper_half(wire, 8) && members.range(4..8).count() == 4 {
                members.retain(|number, _| (4..8).contains(number));
            } else if members.range(..wire.width).count() == wire.width as usize {
                members.retain(|&number, _| number < wire.width);
            }
            let names: Vec<_> = members.values().rev().map(|&at| self.signals[at].path()).collect();
            let span = members.keys().max().zip(members.keys().min()).map(|(high, low)| high - low);
            let fits = members.len() == wire.width as usize && span == Some(wire.width - 1);
            let bits = members.values().filter(|_| fits);
            Candidate {
                family,
                fit,
                decorated,
                text: names.join(","),
                width: members.len() as u64,
                bits: bits.map(|&signal| Bit::Of { signal, offset: 0, inverted: false }).collect(),
            }
        })
    }
}

/// A 4-bit bus uses DB7 to DB4 of eight data lines.
fn is_upper_half(wire: &Wire, width: usize) -> bool {
    wire.pin == Pin::Db && wire.width == 4 && width == 8
}
