//! Files that appear whole or not at all.

use std::fs;
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use crate::{Error, Result};

const PARTIAL: &str = "partial";

/// A file that is written under another name, and removed unless it is committed.
pub struct Staged {
    target: PathBuf,
    partial: PathBuf,
}

impl Staged {
    pub fn new(target: PathBuf) -> Self {
        // Shards may share a folder, so the name holds the process's id.
        let partial = target.with_added_extension(format!("{}.{PARTIAL}", std::process::id()));
        Self { target, partial }
    }

    pub fn holding(target: PathBuf, contents: &[u8]) -> Result<Self> {
        let staged = Self::new(target);
        fs::write(&staged.partial, contents).map_err(|cause| staged.error(cause))?;
        Ok(staged)
    }

    /// Where to write.
    pub fn path(&self) -> &Path {
        &self.partial
    }

    pub fn error(&self, cause: impl std::fmt::Display) -> Error {
        Error::io("write", &self.target, cause)
    }

    pub fn commit(self) -> Result<()> {
        fs::rename(&self.partial, &self.target).map_err(|cause| self.error(cause))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        let _ = fs::remove_file(&self.partial);
    }
}

/// The file that `path` was to become, if a killed run left it behind.
pub fn abandoned_target(path: &Path) -> Option<PathBuf> {
    (path.extension()? == PARTIAL).then(|| path.with_extension("").with_extension(""))
}

pub fn write(path: &Path, contents: &[u8]) -> Result<()> {
    if is_written_in_place(path) {
        return fs::write(path, contents).map_err(|cause| Error::io("write", path, cause));
    }
    Staged::holding(path.to_owned(), contents)?.commit()
}

/// A rename would replace a link, a pipe or a device such as `/dev/stdout`.
fn is_written_in_place(path: &Path) -> bool {
    path.symlink_metadata().is_ok_and(|metadata| !metadata.is_file())
}

/// Creates the folder, and finds out whether it takes files.
pub fn prepare_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).map_err(|cause| Error::io("create the folder", folder, cause))?;
    let trial = Staged::new(folder.join("lcdsim"));
    fs::write(trial.path(), b"\n").map_err(|cause| Error::io("write in the folder", folder, cause))
}

/// Makes way for a file, and finds out whether it can be written.
pub fn prepare_file(path: &Path) -> Result<()> {
    if path.is_dir() || path.file_name().is_none() {
        return Err(Error::io("write", path, "it is a folder"));
    }
    match (is_written_in_place(path), path.is_file()) {
        (true, true) => write(path, b""),
        (true, false) => Ok(()),
        (false, _) => {
            let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
            prepare_folder(folder.unwrap_or(Path::new(".")))?;
            remove(path).map_err(|cause| Error::io("replace", path, cause))
        }
    }
}

/// Removes a file if there is one.
pub fn remove(path: &Path) -> io::Result<()> {
    match fs::remove_file(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(()),
        result => result,
    }
}
