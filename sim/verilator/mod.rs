//! Finds Verilator, and knows how what it generates is compiled. The build script includes this
//! module too, so it uses nothing but `std`.

mod compile;
mod search;

use std::path::{Path, PathBuf};
use std::process::Command;

pub use compile::{CXX_FLAGS, VERILATOR_FLAGS, generated_sources, trim_evaluation};

/// The oldest release that works, as major and minor number.
const OLDEST: (u32, u32) = (5, 6);

/// One installation of Verilator.
#[derive(Clone, Debug)]
pub struct Verilator {
    /// `verilator_bin`. The `verilator` script needs Perl, and passes its arguments to a shell.
    pub program: PathBuf,
    /// The folder that holds `include/`.
    pub root: PathBuf,
    /// As its headers give it, since PyPI's build prints none.
    pub version: String,
}

impl Verilator {
    /// The one that `VERILATOR_ROOT` names. Otherwise, the first that is new enough of: the one on
    /// `PATH`, one in `roots`, the user's own copy, and one that `pip` installed.
    pub fn find(roots: &[PathBuf]) -> Result<Self, String> {
        if let Some(root) = std::env::var_os("VERILATOR_ROOT").filter(|root| !root.is_empty()) {
            return Self::named_by_environment(Path::new(&root));
        }
        let mut passed_over = String::new();
        for verilator in search::installations(roots) {
            if verilator.is_new_enough() {
                return Ok(verilator);
            }
            passed_over = format!(" ({})", verilator.too_old());
        }
        Err(format!("cannot find Verilator 5.006 or newer{passed_over}\n{}", search::advice()))
    }

    fn named_by_environment(root: &Path) -> Result<Self, String> {
        let on_path = || Self::new(search::program_on_path()?, root);
        match Self::at(root).or_else(on_path) {
            Some(verilator) if verilator.is_new_enough() => Ok(verilator),
            Some(verilator) => Err(format!("{}\n{}", verilator.too_old(), search::advice())),
            None => Err(format!(
                "VERILATOR_ROOT is {}, which holds no Verilator\n  help: unset it, or set it to \
                 the folder that holds include/verilated.h",
                root.display()
            )),
        }
    }

    /// The installation that is all in one folder, as PyPI's and a source tree are.
    fn at(root: &Path) -> Option<Self> {
        Self::new(root.join("bin").join(search::PROGRAM), root)
    }

    fn new(program: PathBuf, root: &Path) -> Option<Self> {
        let config = std::fs::read_to_string(root.join("include/verilated_config.h")).ok()?;
        let definition = config.split_once("#define VERILATOR_VERSION ")?.1;
        let version = definition.split('"').nth(1)?.to_owned();
        let (program, root) = (program.canonicalize().ok()?, root.canonicalize().ok()?);
        Some(Self { program, root, version })
    }

    fn is_new_enough(&self) -> bool {
        let mut numbers = self.version.split(['.', ' ']).map(str::parse);
        match (numbers.next(), numbers.next()) {
            (Some(Ok(major)), Some(Ok(minor))) => (major, minor) >= OLDEST,
            // Only a recent build from a checkout without tags has no number.
            _ => true,
        }
    }

    fn too_old(&self) -> String {
        format!("{} is Verilator {}, which is too old", self.program.display(), self.version)
    }

    /// A command that runs it.
    pub fn command(&self) -> Command {
        let mut command = Command::new(&self.program);
        command.env("VERILATOR_ROOT", &self.root);
        command
    }
}
