//! Finds from the first changes of a capture whether the chip was initialised before it began,
//! and where its first whole word starts.

use super::Start;
use crate::Time;
use crate::bus::{Bus, Frame};
use crate::judge::{Judge, Source};
use crate::pins::{Pin, Pins};
use crate::setup::Setup;
use crate::transfer::Kind;

/// Instructions that drivers send to start a chip up, and not while it runs.
const START_UP: &[&str] =
    &["function", "software_reset", "bias", "power", "ratio", "multiplier", "oscillator_on"];

type Changes = [(Time, Pins)];

/// How judging begins.
#[derive(Debug, Default)]
pub struct Entry {
    pub running: bool,
    /// How many changes belong to a word that began before the waveform did.
    pub skipped: usize,
    pub note: Option<String>,
}

/// The edge that latches a nibble or a serial bit.
struct Latch {
    /// Its place among the changes.
    place: usize,
    at: Time,
    levels: Pins,
}

pub fn find(setup: &Setup, resolution: Time, forced: Option<Start>, changes: &Changes) -> Entry {
    let latches = latches(setup.bus, changes);
    let stray = match forced {
        Some(Start::Fresh) => return Entry::default(),
        Some(Start::Running) => 0,
        Some(Start::MidByte) => latches.len().min(1),
        None => stray_latches(setup.bus, &latches, changes, resolution),
    };
    let skipped = stray.checked_sub(1).map_or(0, |last| latches[last].place);
    if forced.is_none() && is_fresh(setup, &latches, changes, skipped) {
        return Entry::default();
    }
    let (reason, undo) = match forced {
        Some(_) => ("as `--start` says", ""),
        None => ("the capture begins with no start-up", "; `--start` overrides this"),
    };
    let partial = match stray {
        0 => String::new(),
        _ if setup.bus.is_four_bit() => ", and the first nibble ends an earlier byte".to_owned(),
        bits => format!(", and the first {bits} of the clock's edges end an earlier transfer"),
    };
    let note = format!(
        "{reason}: the chip is taken as already initialised{partial}. The screen shows only what \
         the waveform wrote{undo}"
    );
    Entry { running: true, skipped, note: Some(note) }
}

/// The latching edges of a 4-bit bus, or of a serial bus's first selection.
fn latches(bus: &Bus, changes: &Changes) -> Vec<Latch> {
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
fn stray_latches(bus: &Bus, latches: &[Latch], changes: &Changes, resolution: Time) -> usize {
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

fn is_fresh(setup: &Setup, latches: &[Latch], changes: &Changes, skipped: usize) -> bool {
    let Some(&(first, _)) = changes.first() else { return true };
    if setup.power_on.is_some_and(|power_on| power_on >= first) {
        return true;
    }
    match setup.bus.is_four_bit() {
        true => sets_the_width(latches),
        false => starts_up(setup, changes) || skipped > 0 && starts_up(setup, &changes[skipped..]),
    }
}

/// Whether a 4-bit bus begins with function sets, which are the nibbles 2 and 3.
fn sets_the_width(latches: &[Latch]) -> bool {
    /// A host's pins often make a strobe or two as it boots.
    const GLITCHES: usize = 2;
    let command = |latch: &Latch| latch.levels.is_low(Pin::Rs).then(|| latch.levels.value(Pin::Db));
    let opening =
        latches.iter().skip(GLITCHES).take_while(|latch| command(latch).is_some()).count();
    let mut pairs = latches.windows(2).take(GLITCHES + opening);
    let writes = latches.iter().filter(|latch| !latch.levels.is_high(Pin::Rw));
    let first: Option<Vec<u32>> = writes.take(4).map(command).collect();
    pairs.any(|pair| pair.iter().all(|latch| command(latch) == Some(3)))
        || first.is_some_and(|first| matches!(first[..], [] | [2 | 3, ..]))
}

/// Whether the chip is reset or started up before any data is written, or is never written to.
fn starts_up(setup: &Setup, changes: &Changes) -> bool {
    let Ok(mut trial) = Judge::new(setup, Source::Recorded { resolution: Time::ZERO }, None) else {
        return true;
    };
    let mut end = Time::ZERO;
    for &(at, levels) in changes {
        if levels.is_low(Pin::ResN) {
            return true;
        }
        trial.observe(at, levels);
        end = at;
        if trial.last_transfer().is_some_and(|transfer| transfer.kind == Kind::Data) {
            break;
        }
    }
    let report = trial.finish("", end);
    let was_sent = |name: &&str| report.instructions.get(name).is_some_and(|&count| count > 0);
    START_UP.iter().any(was_sent) || report.writes + report.reads == 0
}
