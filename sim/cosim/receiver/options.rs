//! How the BFM behaves toward a design that takes the chip's place.

use lcdsim_bfm::generate::Pace;

const PHASES: u32 = 16;

#[derive(Clone, Copy, Debug)]
pub struct ReceiverOptions {
    pub pace: Pace,
    /// At how many phases against the design's clock the vector is played, evenly spread.
    pub phases: u32,
    /// Whether to search for the slowest clock at which the design still passes.
    pub find_min_clock: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum PaceName {
    /// Every time at its limit, and wrong values on the pins outside their valid windows
    #[default]
    Harsh,
    /// Every time at its limit, with clean pins
    Fastest,
    /// Every time at more than twice its limit
    Relaxed,
    /// Times between those two, from --seed
    Random,
}

impl PaceName {
    pub fn seeded(self, seed: u64) -> Pace {
        match self {
            Self::Harsh => Pace::Harsh,
            Self::Fastest => Pace::Fastest,
            Self::Relaxed => Pace::Relaxed,
            Self::Random => Pace::Random(seed),
        }
    }
}

#[derive(Clone, Debug, Default, clap::Args)]
pub struct PaceArgs {
    /// How the BFM drives a receiver or a bridge [default: harsh]
    #[arg(long, ignore_case = true)]
    pub pace: Option<PaceName>,
    /// At how many phases against the design's clock it plays each vector [default: 16]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1024))]
    pub phases: Option<u32>,
}

impl PaceArgs {
    pub fn options(&self, seed: u64, find_min_clock: bool) -> ReceiverOptions {
        let pace = self.pace.unwrap_or_default().seeded(seed);
        ReceiverOptions { pace, phases: self.phases.unwrap_or(PHASES), find_min_clock }
    }
}
