//! Finds the vectors that a command line names.

use std::path::{Path, PathBuf};

use walkdir::WalkDir;

use crate::{Error, Options, Result, Vector, Voltage};

/// Each file as it is, and the `.lcd` files below each folder in order of name.
pub fn find(paths: &[PathBuf]) -> Result<Vec<PathBuf>> {
    let mut vectors = Vec::new();
    for path in paths {
        if path.is_dir() {
            vectors.extend(below(path)?);
        } else {
            vectors.push(path.clone());
        }
    }
    Ok(vectors)
}

/// The options of each run of one vector, with the words that tell the runs apart. A sweep has one
/// run for each supply range. A vector that does not load has one run, which reports why.
pub fn supplies(path: &Path, options: Options, sweep: bool) -> Vec<(Vec<String>, Options)> {
    let Some(Ok(vector)) = sweep.then(|| Vector::load(path, &options)) else {
        return vec![(Vec::new(), options)];
    };
    let at_supply = |vdd: Voltage| {
        let mut options = options.clone();
        options.vdd = Some(vdd);
        (vec![vdd.to_string().replace(' ', "")], options)
    };
    vector.setup().table.supplies().into_iter().map(at_supply).collect()
}

fn below(folder: &Path) -> Result<Vec<PathBuf>> {
    let mut vectors = Vec::new();
    for entry in WalkDir::new(folder).follow_links(true).sort_by_file_name() {
        let entry = entry.map_err(|cause| Error::io("read", folder, cause))?;
        let is_vector = entry.path().extension().is_some_and(|end| end.eq_ignore_ascii_case("lcd"));
        // macOS leaves a `._` file of metadata beside each file that it copies to another system.
        let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
        if is_vector && !is_hidden && !entry.file_type().is_dir() {
            vectors.push(entry.into_path());
        }
    }
    if vectors.is_empty() {
        return Err(Error::new("the folder holds no .lcd file").in_file(folder));
    }
    Ok(vectors)
}
