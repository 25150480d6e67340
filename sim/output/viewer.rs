//! Starts a waveform viewer on a run's folder.

use std::env;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use super::folder::{SAVE_FILE, WAVES};
use crate::{Error, Result};

const SETTING: &str = "LCDSIM_VIEWER";
const GTKWAVE: &str = "gtkwave";
const KNOWN: [&str; 2] = [GTKWAVE, "surfer"];

pub struct Viewer(PathBuf);

impl Viewer {
    pub fn find() -> Result<Self> {
        let found = match env::var_os(SETTING).filter(|name| !name.is_empty()) {
            Some(name) => locate(Path::new(&name)).ok_or_else(|| {
                Error::new(format!("{SETTING} names `{}`, which is not found", name.display()))
            }),
            None => KNOWN.iter().find_map(|name| locate(Path::new(name))).ok_or_else(|| {
                Error::new("`--open` found no waveform viewer")
                    .help(format!("install GTKWave or Surfer, or name a program in {SETTING}"))
            }),
        };
        found.map(Self)
    }

    /// The viewer outlives this program.
    pub fn open(&self, folder: &Path) -> Result<()> {
        let folder =
            std::path::absolute(folder).map_err(|cause| Error::io("open", folder, cause))?;
        let wave = WAVES.iter().map(|name| folder.join(name)).find(|wave| wave.is_file());
        let wave =
            wave.ok_or_else(|| Error::new("there is no waveform to open").in_file(&folder))?;
        let mut command = Command::new(&self.0);
        command.arg(wave).stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::null());
        if self.0.file_stem().is_some_and(|name| name == GTKWAVE) {
            command.arg(folder.join(SAVE_FILE));
        }
        command.spawn().map(drop).map_err(|cause| Error::io("start", &self.0, cause))
    }
}

fn locate(program: &Path) -> Option<PathBuf> {
    if program.components().count() > 1 {
        return program.is_file().then(|| program.to_owned());
    }
    let path = env::var_os("PATH")?;
    env::split_paths(&path).map(|folder| folder.join(program)).find(|file| file.is_file())
}
