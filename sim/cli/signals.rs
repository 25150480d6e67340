//! `lcdsim signals`

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish};
use lcdsim_bfm::trace::{self, SignalSummary};

use super::Status;
use crate::{Error, Result, output};

/// Quicker work shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);

#[derive(clap::Args)]
pub struct Args {
    /// A VCD, FST, GHW, sigrok or CSV file, gzipped or not; - is standard input
    trace: PathBuf,
    /// List only the signals whose paths hold this text, in any letter case
    #[arg(long, value_name = "TEXT")]
    filter: Option<String>,
    /// Print one JSON object, and nothing else
    #[arg(long)]
    json: bool,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let mut listing = self.read()?;
        if let Some(text) = self.filter.map(|text| text.to_lowercase()) {
            listing.signals.retain(|signal| signal.name.to_lowercase().contains(&text));
        }
        if let Some(how) = &listing.cut {
            // The listing is still wanted if standard error is closed.
            let _ = writeln!(std::io::stderr(), "warning: the file is cut off: {how}");
        }
        output::print(&match self.json {
            true => serde_json::to_string(&listing).map_err(Error::new)? + "\n",
            false => table(&listing.signals),
        })?;
        Ok(Status::Passed)
    }

    fn read(&self) -> Result<trace::Listing> {
        let bar = ProgressBar::no_length().with_finish(ProgressFinish::AndClear);
        let progress = |done, total: Option<u64>| {
            if let Some(total) = total.filter(|_| bar.elapsed() >= PATIENCE) {
                bar.set_length(100);
                bar.set_position((100 * u128::from(done) / u128::from(total.max(1))) as u64);
            }
            true
        };
        trace::signals(&self.trace, &progress)
    }
}

fn table(signals: &[SignalSummary]) -> String {
    let row = |signal: &SignalSummary| {
        let width = if signal.width == 0 { "-".to_owned() } else { signal.width.to_string() };
        let range = signal.range.map(|(left, right)| format!("[{left}:{right}]"));
        let name = signal.name.replace(char::is_control, " ");
        format!("{:>10} {width:>6}  {name}{}\n", signal.changes, range.unwrap_or_default())
    };
    let heading = format!("{:>10} {:>6}  name\n", "changes", "width");
    [heading].into_iter().chain(signals.iter().map(row)).collect()
}
