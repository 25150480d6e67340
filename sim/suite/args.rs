//! The options that say where results go.

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::str::FromStr;

use lcdsim_bfm::wave::Format;

use super::Job;
use crate::output::folder::WaveOptions;
use crate::{Error, Result, Time};

/// Where results go.
#[derive(Clone, Debug, Default, clap::Args)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// Print one JSON object a run, one a line, and nothing else
    #[arg(long)]
    pub json: bool,
    /// Print the whole report of every run of a suite, and what was never exercised
    #[arg(long, conflicts_with = "json")]
    pub verbose: bool,
    /// Write each run's waveform, screen and reports into a folder of its own under DIR
    #[arg(long, value_name = "DIR")]
    pub out: Option<PathBuf>,
    /// The waveform's format [default: vcd]
    #[arg(long, value_name = "FORMAT", requires = "out", ignore_case = true)]
    pub wave: Option<WaveFormat>,
    /// Keep only this much of the waveform on each side of a finding
    #[arg(long, value_name = "TIME", requires = "out")]
    pub around: Option<Time>,
    /// Open the waveform of the first run that failed, or else of the first, in a viewer
    #[arg(long, requires = "out")]
    pub open: bool,
    /// Write JUnit XML, with a case for each rule of each run
    #[arg(long, value_name = "FILE", help_heading = "CI")]
    pub junit: Option<PathBuf>,
    /// Print findings as GitHub annotations too [default: on in GitHub Actions]
    #[arg(long, help_heading = "CI")]
    pub github: bool,
    /// How many runs to make at a time [default: one for each core]
    #[arg(long, short, value_name = "N", help_heading = "CI")]
    pub jobs: Option<NonZeroUsize>,
    /// Make only the Kth of every N runs, counted from 1
    #[arg(long, value_name = "K/N", help_heading = "CI")]
    pub shard: Option<Shard>,
    /// Fail if less than this share of a chip's instructions and timing rules is exercised
    #[arg(long, value_name = "PERCENT", value_parser = percent, help_heading = "CI")]
    #[arg(conflicts_with = "shard")]
    pub min_coverage: Option<u8>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum WaveFormat {
    Vcd,
    Fst,
    None,
}

/// One machine's part of a suite.
#[derive(Clone, Copy, Debug)]
pub struct Shard {
    number: usize,
    count: usize,
}

impl OutputArgs {
    pub(super) fn threads(&self) -> usize {
        self.jobs.or_else(|| std::thread::available_parallelism().ok()).map_or(1, usize::from)
    }

    pub(super) fn annotates(&self) -> bool {
        self.github || std::env::var_os("GITHUB_ACTIONS").is_some_and(|value| value == "true")
    }

    pub(super) fn wave_options(&self) -> Option<WaveOptions> {
        let format = match self.wave {
            Some(WaveFormat::Vcd) | None => Format::Vcd,
            Some(WaveFormat::Fst) => Format::Fst,
            Some(WaveFormat::None) => return None,
        };
        Some(WaveOptions { format, around: self.around })
    }

    /// `--junit *.lcd`, with the file's name forgotten, must not cost the first vector.
    pub(super) fn refuse_overwriting(&self, jobs: &[Job]) -> Result<()> {
        let Some(junit) = &self.junit else { return Ok(()) };
        let Ok(target) = junit.canonicalize() else { return Ok(()) };
        let is_input = INPUT_EXTENSIONS.iter().any(|input| {
            target.extension().is_some_and(|extension| extension.eq_ignore_ascii_case(input))
        });
        if is_input || jobs.iter().any(|job| job.source.canonicalize().is_ok_and(|it| it == target))
        {
            let error = Error::new("`--junit` would overwrite this input").in_file(junit);
            return Err(error.help("name the XML file to write, as in `--junit results.xml`"));
        }
        Ok(())
    }
}

const INPUT_EXTENSIONS: [&str; 7] = ["lcd", "v", "sv", "vcd", "fst", "sr", "toml"];

impl Shard {
    /// Runs are dealt out in turn, since neighbours tend to take equally long.
    pub(super) fn has(self, index: usize) -> bool {
        index % self.count == self.number - 1
    }
}

impl FromStr for Shard {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let parse = |number: &str| number.trim().parse().ok();
        match text.split_once('/').and_then(|(number, count)| parse(number).zip(parse(count))) {
            Some((number, count)) if (1..=count).contains(&number) => Ok(Self { number, count }),
            _ => Err("expected K/N with K from 1 to N, such as 2/4"),
        }
    }
}

impl std::fmt::Display for Shard {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "shard {} of {}", self.number, self.count)
    }
}

fn percent(text: &str) -> Result<u8, &'static str> {
    let number = text.trim_end_matches('%').trim().parse().ok();
    number.filter(|&number| number <= 100).ok_or("expected a whole number from 0 to 100")
}
