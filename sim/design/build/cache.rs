//! Where builds are kept between runs. An entry is named by a digest of all that it is made from,
//! and appears by a rename, so that no run sees half of one.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};
use std::{env, io};

use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::{Error, Result};

/// A design that has not been used for this long is removed when another is built.
const KEPT_FOR: Duration = Duration::from_secs(30 * 86_400);
const NAME_BYTES: usize = 16;

/// A digest of several things.
#[derive(Clone, Default)]
pub struct Key(Sha256);

impl Key {
    pub fn with(mut self, part: impl AsRef<[u8]>) -> Self {
        self.0.update((part.as_ref().len() as u64).to_le_bytes());
        self.0.update(part);
        self
    }

    pub fn with_all<T: AsRef<[u8]>>(self, parts: impl IntoIterator<Item = T>) -> Self {
        parts.into_iter().fold(self, Self::with).with("")
    }

    pub fn name(&self) -> String {
        self.0.clone().finalize()[..NAME_BYTES].iter().map(|byte| format!("{byte:02x}")).collect()
    }
}

/// One folder of the cache.
pub struct Shelf(PathBuf);

impl Shelf {
    pub fn open(name: &str) -> Result<Self> {
        let variable = |name| env::var_os(name).filter(|it| !it.is_empty()).map(PathBuf::from);
        let usual = || variable("XDG_CACHE_HOME").or_else(|| Some(env::home_dir()?.join(".cache")));
        let help = "set LCDSIM_CACHE to a folder that you can write to";
        let root = variable("LCDSIM_CACHE").or_else(|| Some(usual()?.join("lcdsim")));
        let folder =
            root.ok_or_else(|| Error::new("there is no home folder").help(help))?.join(name);
        (fs::create_dir_all(&folder).and_then(|()| folder.canonicalize()))
            .map(Self)
            .map_err(|cause| Error::io("create the cache", &folder, cause).help(help))
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.join(name)
    }

    /// The entry `name`. If it is not there, `make` is given an empty folder and returns the file
    /// or folder in it that is to be the entry. Other runs that want the same entry wait.
    pub fn entry(
        &self,
        name: &str,
        make: impl FnOnce(&Path) -> Result<PathBuf>,
    ) -> Result<PathBuf> {
        let path = self.path(name);
        if !path.exists() {
            let _lock = self.lock(name)?;
            if !path.exists() {
                let work = self.work_folder()?;
                let made = make(work.path())?;
                fs::rename(made, &path).map_err(|cause| Error::io("write", &path, cause))?;
            }
        }
        mark_used(&path);
        Ok(path)
    }

    /// Replaces the entry `name`.
    pub fn store(&self, name: &str, bytes: &[u8]) -> Result<()> {
        let (work, path) = (self.work_folder()?, self.path(name));
        let partial = work.path().join(name);
        write(&partial, bytes)?;
        fs::rename(partial, &path).map_err(|cause| Error::io("write", &path, cause))
    }

    pub fn work_folder(&self) -> Result<TempDir> {
        (tempfile::Builder::new().prefix("lcdsim-work").tempdir_in(&self.0))
            .map_err(|cause| Error::io("write to", &self.0, cause))
    }

    /// The lock only saves work, so a file system without locks is no error.
    fn lock(&self, name: &str) -> Result<File> {
        let path = self.path(&format!("{name}.lock"));
        let file = File::create(&path).map_err(|cause| Error::io("create", &path, cause))?;
        let _ = file.lock();
        Ok(file)
    }

    /// Removes what is old. Only names that this module gives are touched.
    pub fn prune(&self) {
        for entry in self.0.read_dir().into_iter().flatten().flatten() {
            let name = entry.file_name().to_string_lossy().into_owned();
            let stem = name.split('.').next().unwrap_or_default();
            let age =
                entry.metadata().and_then(|it| it.modified()?.elapsed().map_err(io::Error::other));
            if !age.is_ok_and(|age| age > KEPT_FOR) {
                continue;
            }
            // Another run may be pruning too, and what stays does no harm.
            if stem.len() == 2 * NAME_BYTES && stem.bytes().all(|byte| byte.is_ascii_hexdigit()) {
                let _ = fs::remove_file(entry.path());
            } else if stem.starts_with("lcdsim-work") {
                let _ = fs::remove_dir_all(entry.path());
            }
        }
    }
}

/// A cache that is read-only still serves, so a failure is no error.
fn mark_used(path: &Path) {
    let _ = File::open(path).and_then(|file| file.set_modified(SystemTime::now()));
}

pub fn write(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    (path.parent().map_or(Ok(()), fs::create_dir_all).and_then(|()| fs::write(path, bytes)))
        .map_err(|cause| Error::io("write", path, cause))
}
