//! The files under `rtl/`, as the binary carries them.

use std::fs::{self, OpenOptions};
use std::io::{ErrorKind, Write};
use std::path::Path;

use include_dir::{Dir, File, include_dir};

use crate::{Error, Result};

static SOURCES: Dir = include_dir!("$CARGO_MANIFEST_DIR/rtl");

/// Every file, in order of path. A path is relative to `rtl/`.
pub fn all() -> Vec<&'static File<'static>> {
    let mut files = Vec::new();
    let mut folders = vec![&SOURCES];
    while let Some(folder) = folders.pop() {
        files.extend(folder.files());
        folders.extend(folder.dirs());
    }
    files.sort_by_key(|file| file.path());
    files
}

/// Writes the files that `folder` lacks, and returns how many those were. If one is there with
/// other contents, it writes nothing.
pub fn export(folder: &Path) -> Result<usize> {
    let mut missing = Vec::new();
    for file in all() {
        let path = folder.join(file.path());
        if !is_present(&path, file.contents())? {
            missing.push((path, file.contents()));
        }
    }
    for (path, contents) in &missing {
        create(path, contents).map_err(|cause| Error::io("write", path, cause))?;
    }
    Ok(missing.len())
}

fn is_present(path: &Path, contents: &[u8]) -> Result<bool> {
    let unreadable = |cause| Error::io("write", path, cause);
    match fs::symlink_metadata(path) {
        Err(cause) if cause.kind() == ErrorKind::NotFound => Ok(false),
        Err(cause) => Err(unreadable(cause)),
        Ok(_) if path.is_file() && fs::read(path).map_err(unreadable)? == contents => Ok(true),
        Ok(_) => Err(Error::new("it exists and differs from the built-in file")
            .in_file(path)
            .help("nothing was written; move it away, or name another folder")),
    }
}

fn create(path: &Path, contents: &[u8]) -> std::io::Result<()> {
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    OpenOptions::new().write(true).create_new(true).open(path)?.write_all(contents)
}
