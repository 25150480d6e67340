//! `make bench` runs this with `ratios`, to measure lcdsim beside its peers. Any other arguments
//! are Criterion's, for the benchmarks of lcdsim's parts.

mod contenders;
mod parts;
mod process;
mod race;
mod rows;
mod traffic;
mod workshop;

use workshop::Workshop;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() -> Result {
    let words: Vec<_> = std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    let workshop = Workshop::open()?;
    match words.split_first() {
        Some((first, only)) if first == "ratios" => rows::print(&workshop, &only.join(" ")),
        _ => parts::run(&workshop),
    }
}
