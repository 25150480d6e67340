//! What a process costs.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

use crate::Result;

pub struct Cost {
    /// User and system time, with that of its threads and children.
    pub cpu_seconds: f64,
    pub wall_seconds: f64,
    pub peak_mb: f64,
    pub printed: String,
}

impl Cost {
    /// A number from the first line of JSON that it printed.
    pub fn number(&self, key: &str) -> Option<f64> {
        let line = self.printed.lines().find(|line| line.starts_with('{'))?;
        serde_json::from_str::<serde_json::Value>(line).ok()?[key].as_f64()
    }
}

/// Runs a command that has to succeed.
pub fn run(command: &mut Command) -> Result<Cost> {
    run_expecting(0, command)
}

pub fn run_expecting(status: i32, command: &mut Command) -> Result<Cost> {
    let mut output = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(output.try_clone()?).stderr(output.try_clone()?);
    let start = Instant::now();
    let used = command.spawn().map_err(|cause| format!("{command:?}: {cause}"))?.wait4()?;
    let wall_seconds = start.elapsed().as_secs_f64();

    let mut printed = String::new();
    output.rewind()?;
    output.read_to_string(&mut printed)?;
    if used.status.code() != Some(status) {
        eprintln!("{printed}");
        return Err(format!("{command:?} ended with {}", used.status).into());
    }
    let cpu_seconds = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    Ok(Cost { cpu_seconds, wall_seconds, peak_mb: used.rusage.maxrss as f64 / 1e6, printed })
}

pub fn is_installed(program: &str) -> bool {
    let path = std::env::var_os("PATH").unwrap_or_default();
    std::env::split_paths(&path).any(|folder| folder.join(program).is_file())
}
