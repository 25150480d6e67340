//! How a model is generated and compiled. Verilator's own makefile is never used: the one in
//! PyPI's build names compilers that do not exist.

use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Verilator;

/// What every model is generated with. The clock loop counts picoseconds.
pub const VERILATOR_FLAGS: &[&str] =
    &["--cc", "-O3", "--timescale", "1ns/1ps", "--timescale-override", "/1ps"];

/// What every model and the runtime are compiled with, beside the optimisation level and the
/// language standard. The definitions hand `$finish`, `$stop` and printing to `runtime.cpp`.
pub const CXX_FLAGS: &[&str] = &[
    "-w",
    "-faligned-new",
    "-fvisibility=hidden",
    "-DVERILATOR=1",
    "-DVL_TIME_CONTEXT",
    "-DVL_USER_FINISH",
    "-DVL_USER_STOP",
    "-DVL_USER_FATAL",
];

impl Verilator {
    /// Where its headers and the sources of its runtime are.
    pub fn include_folders(&self) -> [PathBuf; 2] {
        [self.root.join("include"), self.root.join("include/vltstd")]
    }
}

/// The C++ files that Verilator wrote into `folder`, in order of name. Including them all in one
/// file parses the headers once, and lets the clock loop inline the model.
pub fn generated_sources(folder: &Path) -> io::Result<Vec<PathBuf>> {
    let mut sources = Vec::new();
    for entry in folder.read_dir()? {
        let path = entry?.path();
        if path.extension().is_some_and(|extension| extension == "cpp") {
            sources.push(path);
        }
    }
    sources.sort();
    Ok(sources)
}

/// Takes the housekeeping that a model does not need out of each of its evaluations, where it can
/// cost more than the design. There are no worker threads to collect messages from, and only a
/// design that makes objects has any to delete, which takes a lock.
pub fn trim_evaluation(folder: &Path, prefix: &str) -> io::Result<()> {
    let mut calls =
        vec!["Verilated::mtaskId(", "Verilated::endOfThreadMTask(", "Verilated::endOfEval("];
    let sources = generated_sources(folder)?.into_iter().map(fs::read);
    let makes_objects = |code: &Vec<u8>| String::from_utf8_lossy(code).contains("VL_NEW");
    if !sources.collect::<io::Result<Vec<_>>>()?.iter().any(makes_objects) {
        calls.push("vlSymsp->__Vm_deleter.deleteAll(");
    }
    let top = folder.join(format!("{prefix}.cpp"));
    let code = fs::read_to_string(&top)?;
    let is_kept = |line: &&str| !calls.iter().any(|call| line.trim_start().starts_with(call));
    fs::write(top, code.split_inclusive('\n').filter(is_kept).collect::<String>())
}
