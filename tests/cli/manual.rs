//! Runs the manual's examples. An `sh` block is run from a copy of the checkout, and a command in
//! it that has to fail ends in `# exit N`. An `lcd` block is a vector that has to pass.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use walkdir::WalkDir;

use crate::common::{cache, outcome, play};

const ROOT: &str = env!("CARGO_MANIFEST_DIR");

fn files_below(folder: &str) -> impl Iterator<Item = PathBuf> + use<> {
    let entries = WalkDir::new(Path::new(ROOT).join(folder)).sort_by_file_name().into_iter();
    entries.map(|entry| entry.unwrap().into_path()).filter(|path| path.is_file())
}

fn pages() -> impl Iterator<Item = (PathBuf, String)> {
    let docs = files_below("docs").filter(|path| path.extension().is_some_and(|end| end == "md"));
    let paths = docs.chain(["README.md", "bfm/README.md"].map(|name| Path::new(ROOT).join(name)));
    paths.map(|path| (path.clone(), fs::read_to_string(path).unwrap()))
}

fn blocks<'a>(page: &'a str, language: &'a str) -> impl Iterator<Item = &'a str> {
    let fenced = page.split("\n```").skip(1).step_by(2);
    fenced.filter_map(move |block| block.strip_prefix(language)?.strip_prefix('\n'))
}

fn copy_of_checkout() -> tempfile::TempDir {
    let copy = tempfile::tempdir().unwrap();
    for file in
        ["vectors", "rtl", "examples", "tests/cosim/designs"].into_iter().flat_map(files_below)
    {
        let target = copy.path().join(file.strip_prefix(ROOT).unwrap());
        fs::create_dir_all(target.parent().unwrap()).unwrap();
        fs::copy(file, target).unwrap();
    }
    copy
}

fn with_exit_checked(line: &str) -> String {
    match line.split_once("# exit ") {
        Some((command, status)) => {
            format!("{command} && s=0 || s=$?; test $s = {}\n", &status[..1])
        }
        None => format!("{line}\n"),
    }
}

#[test]
fn every_command_in_the_manual_runs() {
    let binaries = Path::new(env!("CARGO_BIN_EXE_lcdsim")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let (mut scripts, mut failures) = (0, String::new());
    for (page, text) in pages() {
        let script: String =
            blocks(&text, "sh").flat_map(str::lines).map(with_exit_checked).collect();
        if script.is_empty() {
            continue;
        }
        let folder = copy_of_checkout();
        let mut bash = Command::new("bash");
        bash.args(["-exc", &script]).current_dir(&folder).env("PATH", &path);
        let ran = outcome(bash.env("LCDSIM_CACHE", cache()));
        if ran.status != 0 {
            let last_words = ran.stdout.lines().last().unwrap_or_default();
            failures += &format!(
                "{}
{}{last_words}
",
                page.display(),
                ran.stderr
            );
        }
        scripts += 1;
    }
    assert!(scripts >= 5 && failures.is_empty(), "{failures}");
}

#[test]
fn every_vector_in_the_manual_passes() {
    let mut vectors = 0;
    for (page, text) in pages() {
        for vector in blocks(&text, "lcd") {
            let report = play(vector);
            assert!(report.passed(), "{}: {:?}", page.display(), report.findings);
            vectors += 1;
        }
    }
    assert!(vectors >= 5);
}

#[test]
fn every_link_in_the_manual_leads_to_a_file() {
    for (page, text) in pages() {
        let links = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for link in links.filter(|link| !link.contains("://")) {
            assert!(page.with_file_name(link).exists(), "{}: {link}", page.display());
        }
    }
}
