mod checks;
mod greys;
mod instruction;
mod model;
mod ram;
mod screen;
mod serial;

use lcdsim_bfm::Report;

use crate::common::play;

/// The conditions of the datasheet's current figures: 5 times, ratio 5.8 and contrast 60, with
/// black at a full pulse.
const SET_UP: &str = "command 0x66 0x25 0x81 60 0x8E 0x99 0x8F 0x99";

/// Plays `body` straight after a reset.
fn after_reset(header: &str, body: &str) -> Report {
    play(&format!("chip ml9055a\n{header}\nreset\n{body}\n"))
}

/// Plays `body` with the oscillator, the supply and the display on.
fn running_with(header: &str, body: &str) -> Report {
    after_reset(header, &format!("{SET_UP} 0xAB 0x2F 0xAF\n{body}"))
}

fn running(body: &str) -> Report {
    running_with("", body)
}
