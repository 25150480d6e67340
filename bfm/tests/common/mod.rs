//! Helpers for every test of this crate.
#![allow(dead_code, reason = "each test binary uses its own few")]

use std::path::{Path, PathBuf};

use lcdsim_bfm::{Options, Report, Vector, generate};

/// Plays a vector's text through the BFM.
#[track_caller]
pub fn play(text: &str) -> Report {
    match Vector::parse("test", text, &Options::default()).and_then(|vector| generate(&vector)) {
        Ok(report) => report,
        Err(error) => panic!("{error}"),
    }
}

/// The ids of the findings, errors first.
pub fn ids(report: &Report) -> Vec<&'static str> {
    report.findings.iter().map(|finding| finding.rule).collect()
}

/// A path in the folder of real input beside the checkout. Without that folder a test is skipped,
/// except in CI, where it fails.
pub fn shared(path: &str) -> Option<PathBuf> {
    let checkout =
        Path::new(env!("CARGO_MANIFEST_DIR")).ancestors().find(|f| f.join("bfm").is_dir());
    let folder = checkout.unwrap_or(Path::new(".")).join("../shared");
    available("../shared", folder.is_dir()).then(|| folder.join(path))
}

/// Whether a test can go on. If not, it says that it is skipped, or fails in CI.
pub fn available(what: &str, is_there: bool) -> bool {
    use std::io::Write;
    if !is_there {
        assert!(std::env::var("CI").as_deref() != Ok("true"), "CI needs {what}");
        // The test harness hides `eprintln!` from a test that passes.
        let _ = writeln!(std::io::stderr(), "skipped: this test needs {what}");
    }
    is_there
}
