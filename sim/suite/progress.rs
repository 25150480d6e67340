//! A progress bar on standard error, where that is a terminal and the work is long.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Quicker work shows no bar.
const PATIENCE: Duration = Duration::from_millis(700);
/// A whole job.
const STEPS: u64 = 1000;

const WITH_BAR: &str = "{spinner} {bar:24.cyan/dim} {percent:>3}%  {elapsed}  {wide_msg}";
const WITHOUT_BAR: &str = "{spinner} {elapsed}  {wide_msg}";

pub struct Progress {
    names: Vec<String>,
    steps: Vec<AtomicU64>,
    bar: ProgressBar,
}

impl Progress {
    pub fn new(names: Vec<String>) -> Self {
        let bar =
            ProgressBar::new(names.len() as u64 * STEPS).with_finish(ProgressFinish::AndClear);
        Self { steps: names.iter().map(|_| AtomicU64::new(0)).collect(), names, bar }
    }

    pub fn advance(&self, job: usize, done: u64, total: Option<u64>) {
        if let Some(total) = total.filter(|&total| total > 0) {
            let steps = u128::from(done.min(total)) * u128::from(STEPS) / u128::from(total);
            self.steps[job].store(steps as u64, Relaxed);
        }
    }

    pub fn complete(&self, job: usize) {
        self.steps[job].store(STEPS, Relaxed);
    }

    /// `awaited` is the first job that has not been reported.
    pub fn draw(&self, awaited: usize) {
        let Some(name) = self.names.get(awaited).filter(|_| self.is_shown()) else { return };
        let position = self.steps.iter().map(|steps| steps.load(Relaxed)).sum();
        let template = if position > 0 { WITH_BAR } else { WITHOUT_BAR };
        let style = ProgressStyle::with_template(template).expect("the templates are valid");
        self.bar.set_style(style.progress_chars("━╸─"));
        self.bar.set_message(name.clone());
        self.bar.set_position(position);
        self.bar.tick();
    }

    pub fn hide_during(&self, print: impl FnOnce()) {
        if self.is_shown() { self.bar.suspend(print) } else { print() }
    }

    fn is_shown(&self) -> bool {
        !self.bar.is_hidden() && self.bar.elapsed() >= PATIENCE
    }
}
