//! Turns what Verilator printed into an error for the user.

use lcdsim_bfm::list;

use super::stage::Stage;
use super::toolchain::{CHIPS, VENDOR};
use crate::Error;

/// How many of Verilator's errors are shown. Later ones mostly follow from the first.
const SHOWN: usize = 5;

/// What Verilator says, in one release or another, of a module that it cannot find.
const MISSING_MODULE: &str = "Cannot find file containing module: '";

/// Lines that only point into Verilator's own workings.
const NOISE: [&str; 4] = ["... See the manual", "... For error description", "... Use ", "https:"];

/// The file and the line of the first error, if that error is one of syntax.
pub fn syntax_error(printed: &str) -> Option<(&str, u64)> {
    let first = printed.lines().find(|line| line.starts_with("%Error"))?;
    let mut place = first.split_once(": ")?.1.split(':');
    let is_syntax =
        ["syntax error", "Unexpected", "Unsupported"].iter().any(|it| first.contains(it));
    Some((place.next()?, place.next()?.parse().ok()?)).filter(|_| is_syntax)
}

pub fn explain(printed: &str, stage: &Stage) -> Error {
    let errors = errors(printed);
    let shown: Vec<_> = errors.iter().take(SHOWN).map(|error| stage.translate(error)).collect();
    let error = Error::new(format!("Verilator cannot compile the design\n{}", shown.join("\n")));
    match advice(printed) {
        Some(advice) => error.help(advice),
        None => error,
    }
}

/// Each error with the lines that belong to it, and no warning.
fn errors(printed: &str) -> Vec<String> {
    let mut errors: Vec<String> = Vec::new();
    let mut is_wanted = false;
    for line in printed.lines().filter(|line| !NOISE.iter().any(|noise| line.contains(noise))) {
        if line.contains("Looked in") || line.contains("This may be because") {
            is_wanted = false;
        } else if line.starts_with('%') {
            is_wanted = line.starts_with("%Error") && !line.contains("Exiting due to");
            errors.extend(is_wanted.then(|| line.to_owned()));
        } else if let Some(error) = errors.last_mut().filter(|_| is_wanted) {
            *error += &format!("\n{line}");
        }
    }
    errors
}

fn advice(printed: &str) -> Option<String> {
    let names = printed.split(MISSING_MODULE).skip(1).filter_map(|rest| rest.split('\'').next());
    let mut missing: Vec<_> = names.collect();
    missing.sort_unstable();
    missing.dedup();
    if missing.iter().any(|name| name.starts_with("lcdsim_")) {
        return Some(format!("the chip modules are: {}", module_names(&CHIPS, "lcdsim_chip")));
    }
    if !missing.is_empty() {
        return Some(format!(
            "add the source of {}, or its folder with -I. For a vendor's block, write a \
             behavioural module of that name, or choose a --top below it\n  \
             these have stand-ins already: {}",
            list(missing.iter().map(|name| format!("`{name}`"))),
            module_names(&VENDOR, "lcdsim_")
        ));
    }
    let hints = [
        ("Cannot find include file", "give its folder with -I"),
        ("MULTITOP", "choose one with --top"),
        ("--top-module", "check --top: it takes the name of a module, not of a file"),
        ("Parameters from the command line", "--param takes the top module's own parameters"),
    ];
    hints.into_iter().find(|(sign, _)| printed.contains(sign)).map(|(_, hint)| hint.to_owned())
}

fn module_names(folder: &include_dir::Dir, internal: &str) -> String {
    let names = folder.files().filter_map(|file| file.path().file_stem()?.to_str());
    list(names.filter(|name| !name.starts_with(internal)))
}
