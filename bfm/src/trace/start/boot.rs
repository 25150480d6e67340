//! A host that boots leaves its pins pulled up, and takes hold of them one by one. That makes one
//! long strobe in which the address changes, and which is no fault of the driver's.

use super::{Changes, Entry};
use crate::Time;
use crate::bus::Bus;
use crate::pins::{Pin, Pins};

/// No driver means a strobe to last this long.
const LONGEST_MEANT: Time = Time::from_ms(10);

/// Begins after the address has settled in such a strobe, so that it latches what the chip did.
pub fn entry(bus: &Bus, changes: &Changes) -> Entry {
    let Some(settled) = settled_address(bus, changes) else { return Entry::default() };
    let note = format!(
        "the pins are judged from {}: until then the strobe is active while the address changes, \
         as when the host boots",
        changes[settled].0
    );
    Entry { running: false, skipped: settled, note: Some(note) }
}

fn settled_address(bus: &Bus, changes: &Changes) -> Option<usize> {
    let is_active = |levels: Pins| {
        let strobes = levels.is_high(Pin::E) || levels.is_low(Pin::WrN) || levels.is_low(Pin::RdN);
        bus.frame().is_none() && strobes && !levels.is_high(Pin::CsN)
    };
    let start = changes.iter().position(|&(_, levels)| is_active(levels))?;
    let end = start + changes[start..].iter().position(|&(_, levels)| !is_active(levels))?;
    let changed = |place: usize, mask| changes[place].1.changes(&changes[place - 1].1) & mask != 0;
    let address = Pin::Rs.mask() | Pin::Rs1.mask() | Pin::Rw.mask();
    let settled = (start + 1..end).rfind(|&place| changed(place, address))?;
    let is_unmeant = start == 0 || changes[end].0 - changes[start].0 > LONGEST_MEANT;
    let hides_a_reset = (1..=settled).any(|place| changed(place, Pin::ResN.mask()));
    (is_unmeant && !hides_a_reset).then_some(settled)
}
