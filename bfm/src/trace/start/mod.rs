//! Finds from the first changes of a capture whether the chip was initialised before it began,
//! and where its first whole word starts.

mod phase;

use phase::{Latch, latches, stray_latches};

use super::Start;
use crate::Time;
use crate::judge::{Judge, Source};
use crate::pins::{Pin, Pins};
use crate::setup::Setup;
use crate::transfer::Kind;

/// Instructions that drivers send to start a chip up, and not while it runs.
const START_UP: &[&str] = &[
    "function",
    "software_reset",
    "bias",
    "power",
    "ratio",
    "multiplier",
    "oscillator_on",
    "control",
];

/// A host's pins often make a strobe or two as it boots.
const GLITCHES: usize = 2;

type Changes = [(Time, Pins)];

/// How judging begins.
#[derive(Debug, Default)]
pub struct Entry {
    pub running: bool,
    /// How many changes belong to a word that began before the waveform did.
    pub skipped: usize,
    pub note: Option<String>,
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
    Entry { running: true, skipped, note: Some(running_note(setup, forced, stray)) }
}

fn running_note(setup: &Setup, forced: Option<Start>, stray: usize) -> String {
    let (reason, undo) = match forced {
        Some(_) => ("as `--start` says", ""),
        None => ("the capture begins with no start-up", "; `--start` overrides this"),
    };
    let partial = match stray {
        0 => String::new(),
        _ if setup.bus.is_four_bit() => ", and the first nibble ends an earlier byte".to_owned(),
        bits => format!(", and the first {bits} of the clock's edges end an earlier transfer"),
    };
    format!(
        "{reason}: the chip is taken as already initialised{partial}. The screen shows only what \
         the waveform wrote{undo}"
    )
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
        let is_data = trial.last_transfer().is_some_and(|transfer| transfer.kind == Kind::Data);
        if is_data && trial.transfer_count() > GLITCHES as u64 {
            break;
        }
    }
    let report = trial.finish("", end);
    let was_sent = |name: &&str| report.instructions.get(name).is_some_and(|&count| count > 0);
    START_UP.iter().any(was_sent) || report.writes + report.reads == 0
}
