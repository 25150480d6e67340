mod diagnoses;
mod instruction;
mod model;
mod ram;
mod screen;

use lcdsim_bfm::Report;

use crate::common::play;

/// Plays `body` straight after a reset.
fn after_reset(header: &str, body: &str) -> Report {
    play(&format!("chip ml9052\n{header}\nreset\n{body}\n"))
}

/// Plays `body` with the supply and the display on.
fn running(body: &str) -> Report {
    after_reset("", &format!("command 0x2F 0xAF\n{body}"))
}
