//! Gives each run of a suite a name of its own, which is also its folder's.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::Job;
use crate::output::folder;
use crate::output::html::INDEX;

/// Leaves room for a number inside the 255 bytes that file systems allow.
const LONGEST_BYTES: usize = 200;

pub fn with_variant(name: &str, variant: &[String]) -> String {
    variant.iter().fold(name.to_owned(), |name, part| format!("{name}-{part}"))
}

/// A run is named by its source's stem. Namesakes take their folder's name too, and then a number.
/// Letter case tells nothing apart, since some file systems ignore it.
pub fn unique(jobs: &[Job], out: Option<&Path>) -> Vec<String> {
    let short: Vec<String> = jobs.iter().map(|job| portable(&short_name(job))).collect();
    let mut uses: HashMap<String, usize> = HashMap::new();
    short.iter().for_each(|name| *uses.entry(name.to_lowercase()).or_default() += 1);

    let off_limits = off_limits(jobs, out);
    let mut taken: HashSet<String> = uses.keys().cloned().chain(off_limits.clone()).collect();
    let name = |(job, short): (&Job, String)| {
        let key = short.to_lowercase();
        let base = match (uses[&key], off_limits.contains(&key)) {
            (1, false) => return short,
            (1, true) => short,
            _ => portable(&long_name(job)),
        };
        let numbered = (2..).map(|number| format!("{base}-{number}"));
        let mut candidates = [base.clone()].into_iter().chain(numbered);
        candidates.find(|name| taken.insert(name.to_lowercase())).expect("the numbers never end")
    };
    jobs.iter().zip(short).map(name).collect()
}

fn short_name(job: &Job) -> String {
    with_variant(&job.source.file_stem().unwrap_or_default().to_string_lossy(), &job.variant)
}

fn long_name(job: &Job) -> String {
    match job.source.parent().and_then(Path::file_name) {
        Some(folder) => format!("{}-{}", folder.to_string_lossy(), short_name(job)),
        None => short_name(job),
    }
}

/// The index's name, and each folder in which a run would write over an input, as
/// `check out/wave/wave.vcd --out out` would.
fn off_limits(jobs: &[Job], out: Option<&Path>) -> HashSet<String> {
    let out = out.and_then(|out| out.canonicalize().ok());
    let folder_at_risk = |job: &Job| {
        let source = job.source.canonicalize().ok()?;
        let folder = source.parent().filter(|folder| folder.parent() == out.as_deref())?;
        let name = folder.file_name()?.to_string_lossy().to_lowercase();
        folder::is_written(source.file_name()?).then_some(name)
    };
    jobs.iter().filter_map(folder_at_risk).chain([INDEX.to_owned()]).collect()
}

/// Without what Windows and CI systems' artifact stores refuse, and never hidden or `..`.
fn portable(name: &str) -> String {
    let is_refused = |c: char| c.is_control() || r#"/\:*?"<>|"#.contains(c);
    let name = name[..name.floor_char_boundary(LONGEST_BYTES)].replace(is_refused, "_");
    match name.strip_prefix('.') {
        Some(rest) => format!("_{rest}"),
        None if name.is_empty() => "run".to_owned(),
        None => name,
    }
}
