//! Finds where the first whole word starts, in a capture that may begin inside one.

use super::Changes;
use crate::Time;
use crate::bus::{Bus, Frame};
use crate::pins::{Pin, Pins};

/// The edge that latches a nibble or a serial bit.
pub struct Latch {
    /// Its place among the changes.
    pub place: usize,
    at: Time,
    pub levels: Pins,
}

/// The latching edges of a 4-bit bus, or of a serial bus's first selection.
pub fn latches(bus: &Bus, changes: &Changes) -> Vec<Latch> {
    let is_latch = |before: Pins, after: Pins| match bus.frame() {
        Some(_) => before.is_low(Pin::Sclk) && after.is_high(Pin::Sclk),
        None => bus.is_four_bit() && before.is_high(Pin::E) && after.is_low(Pin::E),
    };
    let steps = changes.windows(2).zip(1..).take_while(|(step, _)| !step[0].1.is_high(Pin::CsN));
    (steps.filter(|(step, _)| is_latch(step[0].1, step[1].1)))
        .map(|(step, place)| Latch { place, at: step[1].0, levels: step[0].1 })
        .collect()
}

/// How many of `latches` come before the first whole word.
pub fn stray_latches(bus: &Bus, latches: &[Latch], changes: &Changes, resolution: Time) -> usize {
    let is_deselected = changes.iter().any(|(_, levels)| levels.is_high(Pin::CsN));
    let word = match bus.frame() {
        None => 2,
        Some(Frame::Addressed | Frame::Counted { .. }) => 8,
        Some(Frame::Prefixed) => 16,
        // The bytes after a lost opcode mean nothing.
        Some(Frame::Opcode) if is_deselected && !latches.len().is_multiple_of(8) => {
            return latches.len();
        }
        Some(Frame::Opcode | Frame::Shift { .. } | Frame::Acknowledged { .. }) => return 0,
    };
    if is_deselected {
        return latches.len() % word;
    }
    // Both halves of a byte have one address. A serial host may change it at any bit.
    let address = Pin::Rs.mask() | Pin::Rw.mask();
    let readdressed = |pair: &[Latch]| pair[0].levels.changes(&pair[1].levels) & address != 0;
    match latches.windows(2).position(readdressed).filter(|_| bus.is_four_bit()) {
        Some(last_before) => (last_before + 1) % word,
        None => after_longest_pauses(latches, word, resolution),
    }
}

/// Hosts pause between words. Gives the place in a word after which pauses are clearly longest.
fn after_longest_pauses(latches: &[Latch], word: usize, resolution: Time) -> usize {
    let median_before = |place: usize| {
        let pairs = latches.windows(2).skip((place + word - 1) % word).step_by(word);
        let mut pauses: Vec<Time> = pairs.map(|pair| pair[1].at - pair[0].at).collect();
        pauses.sort_unstable();
        pauses.get(pauses.len() / 2).copied()
    };
    let Some(aligned) = median_before(0) else { return 0 };
    let longest = (1..word).filter_map(|place| Some((median_before(place)?, place))).max();
    longest.filter(|&(pause, _)| pause > aligned + resolution).map_or(0, |(_, place)| place)
}
