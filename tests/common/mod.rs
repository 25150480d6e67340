//! Runs the binary as a user does.
#![allow(dead_code, reason = "each test binary uses its own few")]

#[path = "../../bfm/tests/common/mod.rs"]
mod library;

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

#[allow(unused_imports, reason = "each test binary uses its own few")]
pub use library::{available, ids, play, shared};

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    /// The reports of a run with `--json`.
    #[track_caller]
    pub fn reports(&self) -> Vec<serde_json::Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).expect(line)).collect()
    }

    /// The one report of a run with `--json`.
    #[track_caller]
    pub fn report(&self) -> serde_json::Value {
        let mut reports = self.reports();
        assert_eq!(reports.len(), 1, "{}", self.stderr);
        reports.remove(0)
    }

    #[track_caller]
    pub fn expect_status(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}\n{}", self.stdout, self.stderr);
        self
    }
}

/// The binary, to be run from the root of the checkout.
pub fn command() -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lcdsim"));
    command.current_dir(env!("CARGO_MANIFEST_DIR")).env_remove("GITHUB_ACTIONS");
    command.env("LCDSIM_CACHE", cache());
    command
}

/// One cache of compiled designs for all tests, apart from the user's own.
pub fn cache() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).join("cache")
}

pub fn outcome(command: &mut Command) -> Outcome {
    let output = command.output().expect("the binary starts");
    Outcome {
        status: output.status.code().expect("the binary is not killed by a signal"),
        stdout: String::from_utf8_lossy(&output.stdout).into_owned(),
        stderr: String::from_utf8_lossy(&output.stderr).into_owned(),
    }
}

pub fn lcdsim<S: AsRef<OsStr>>(arguments: impl IntoIterator<Item = S>) -> Outcome {
    outcome(command().args(arguments))
}
