mod alarm;
mod calendar;
mod instruction;
mod segments;

use lcdsim_bfm::Report;

/// A vector for one bus, whose lines may be parted by semicolons.
fn vector(bus: &str, text: &str) -> String {
    format!("chip ml2002\nbus {bus}\n{}", text.replace(';', "\n"))
}

#[track_caller]
fn run(bus: &str, text: &str) -> Report {
    crate::common::play(&vector(bus, text))
}
