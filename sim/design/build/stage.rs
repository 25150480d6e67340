//! Lays a design out in a work folder under plain names, and runs Verilator there.
//!
//! Verilator cuts a path at a space, expands `$` in it and reads only one encoding. So it is given
//! a clean copy of each source and a link to each folder, and its messages are translated back.

use std::fs;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Stdio;

use lcdsim_bfm::text;

use super::cache::{Key, write};
use super::toolchain::Toolchain;
use crate::cosim::VERILATOR_FLAGS;
use crate::design::sources::{Sources, folder_of};
use crate::{Error, Result};

/// The link to the embedded modules, and the start of the names of the links to the user's folders.
pub const MODULES: &str = "lcdsim-modules";
const FOLDER: &str = "lcdsim-folder";
const COPY: &str = "lcdsim-source";

pub const FLAGS: &[&str] = &[
    "--prefix=Vtop",
    "--assert",
    "--relative-includes",
    "+libext+.v+.sv",
    "+1364-2005ext+v2005",
    "+1800-2017ext+sv",
    "-Wno-fatal",
    "-Wno-lint",
    "-Wno-style",
    // Synthesis tools accept these two, which Verilator counts as errors.
    "-Wno-BLKANDNBLK",
    "-Wno-PROCASSWIRE",
    // A delay of 0 then only yields to other processes, which is what testbenches use it for.
    "-Wno-ZERODLY",
    "-Werror-MULTITOP",
];

/// Which files are Verilog-2005 and not SystemVerilog.
#[derive(Clone, Debug, Default, serde::Serialize, serde::Deserialize)]
pub struct Languages {
    /// Indices of sources.
    pub old_sources: Vec<usize>,
    /// The `.v` files that Verilator finds by itself in the folders.
    pub old_libraries: bool,
}

pub struct Stage {
    pub sources: Sources,
    texts: Vec<String>,
    /// What Verilator's messages call each source.
    labels: Vec<String>,
}

impl Stage {
    pub fn new(sources: Sources) -> Result<Self> {
        let texts = sources.files.iter().map(|file| text::read(file)).collect::<Result<_>>()?;
        let label = |file: &PathBuf| {
            let folder = sources.folders.iter().position(|folder| folder == folder_of(file));
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            let name = name.replace(|c: char| !c.is_ascii_alphanumeric() && c != '.', "_");
            format!("{FOLDER}{}/{name}", folder.unwrap_or_default())
        };
        Ok(Self { labels: sources.files.iter().map(label).collect(), texts, sources })
    }

    /// Changes the copy of each source. The change must keep every line where it is.
    pub fn rewrite(&mut self, change: fn(&str) -> String) {
        self.texts.iter_mut().for_each(|text| *text = change(text));
    }

    /// Adds all that Verilator is told, except what it finds by itself. No folder's path is part of
    /// it, so a checkout that has moved is not built again.
    pub fn add_to(&self, key: Key) -> Key {
        let Sources { defines, params, top, folders, .. } = &self.sources;
        (key.with_all(&self.texts).with_all(&self.labels).with_all(defines).with_all(top))
            .with_all(params.iter().flat_map(|(name, value)| [name, value]))
            .with_all(VERILATOR_FLAGS.iter().chain(FLAGS))
            .with(folders.len().to_string())
    }

    /// A digest of the files that Verilator found by itself, and of any that would now hide them.
    pub fn fingerprint(&self, found: &[String]) -> String {
        let mut key = Key::default();
        for name in found {
            let name = Path::new(name);
            let rivals = [name.into(), name.with_extension("v"), name.with_extension("sv")];
            for folder in &self.sources.folders {
                let contents = rivals.iter().map(|rival| fs::read(folder.join(rival)));
                key = key.with_all(contents.map(|it| it.unwrap_or_else(|_| b"\0absent".into())));
            }
        }
        key.name()
    }

    pub fn lay_out(&self, work: &Path, toolchain: &Toolchain) -> Result<()> {
        let link = |target: &Path, name: &str| {
            (target.canonicalize().and_then(|target| symlink(target, work.join(name))))
                .map_err(|cause| Error::io("link to", target, cause))
        };
        link(&toolchain.files.join("modules"), MODULES)?;
        let mut folders = self.sources.folders.iter().enumerate();
        folders.try_for_each(|(index, folder)| link(folder, &format!("{FOLDER}{index}")))
    }

    /// Generates C++ into `work/model`. The inner error is what Verilator printed.
    pub fn verilate(
        &self,
        work: &Path,
        toolchain: &Toolchain,
        languages: &Languages,
        arguments: &[String],
    ) -> Result<Result<(), String>> {
        let mut command = toolchain.verilator.command();
        command.current_dir(work).stdin(Stdio::null()).args(["--Mdir", "model"]);
        command.args(VERILATOR_FLAGS).args(FLAGS.iter().flat_map(|flag| flag.split('=')));
        command.args(languages.old_libraries.then_some("+1364-2005ext+v"));
        command.args((0..self.sources.folders.len()).map(|index| format!("-I{FOLDER}{index}")));
        command.args(["-y", MODULES]);
        command.args(self.sources.defines.iter().map(|define| format!("-D{define}")));
        for (index, (text, label)) in self.texts.iter().zip(&self.labels).enumerate() {
            let is_old = languages.old_sources.contains(&index);
            let copy = format!("{COPY}{index}.{}", if is_old { "v2005" } else { "sv" });
            write(&work.join(&copy), format!("`line 1 \"{label}\" 0\n{text}\n"))?;
            command.arg(copy);
        }
        let output = (command.args(arguments).output())
            .map_err(|cause| Error::io("run", &toolchain.verilator.program, cause))?;
        let printed = String::from_utf8_lossy(&output.stderr);
        Ok(match output.status.success() {
            true => Ok(()),
            false if printed.contains("%Error") => Err(printed.into_owned()),
            false => Err(format!("%Error: Verilator ended with {}\n{printed}", output.status)),
        })
    }

    /// The index of the source that Verilator's messages call `label`.
    pub fn source_labelled(&self, label: &str) -> Option<usize> {
        self.labels.iter().position(|known| known == label)
    }

    /// `message` with the user's own paths in it.
    pub fn translate(&self, message: &str) -> String {
        let mut message = message.replace(&format!("{MODULES}/"), "");
        for (label, file) in self.labels.iter().zip(&self.sources.files) {
            message = message.replace(&format!("{label}:"), &format!("{}:", file.display()));
        }
        for (index, folder) in self.sources.folders.iter().enumerate() {
            let path = if folder == Path::new(".") { "".into() } else { folder.join("") };
            message = message.replace(&format!("{FOLDER}{index}/"), &path.to_string_lossy());
        }
        message
    }
}

/// The includes and modules that Verilator found by itself, each as a path below a search folder.
pub fn found_files(work: &Path, toolchain: &Toolchain) -> Result<Vec<String>> {
    let record = text::read(&work.join("model/Vtop__verFiles.dat"))?;
    let inputs = record.lines().filter(|line| line.starts_with("S "));
    let paths = inputs.filter_map(|line| line.rsplit('"').nth(1)).filter(|path| {
        let (verilator, file) = (&toolchain.verilator, Path::new(path));
        !path.starts_with(COPY) && !file.starts_with(&verilator.root) && file != verilator.program
    });
    let below_link = |path: &str| match path.split_once('/') {
        Some((link, rest)) if link == MODULES || link.starts_with(FOLDER) => rest.to_owned(),
        _ => path.to_owned(),
    };
    Ok(paths.map(below_link).collect())
}
