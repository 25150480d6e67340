//! Reads a small text file however the user's editor saved it.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use crate::{Error, Result};

/// The largest vector, table or bench file.
pub const MAX_BYTES: u64 = 32 << 20;

/// The file's text, with `\n` line ends and no byte-order mark.
pub fn read(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(MAX_BYTES + 1).read_to_end(&mut bytes))
        .map_err(|cause| Error::io("read", path, cause))?;
    if bytes.len() as u64 > MAX_BYTES {
        let limit = MAX_BYTES >> 20;
        return Err(Error::new(format!("the file is larger than {limit} MiB")).in_file(path));
    }
    Ok(decode(&bytes))
}

/// Bytes that are not valid become U+FFFD: harmless in a comment, refused by a parser elsewhere.
pub fn decode(bytes: &[u8]) -> String {
    let (text, ..) = encoding(bytes).decode(bytes);
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// The encoding that a file's first bytes show. UTF-16 with no mark gives itself away by the zero
/// half of its first character.
pub fn encoding(start: &[u8]) -> &'static Encoding {
    match (Encoding::for_bom(start), start) {
        (Some((marked, _)), _) => marked,
        (None, [1..=0x7F, 0, ..]) => UTF_16LE,
        (None, [0, 1..=0x7F, ..]) => UTF_16BE,
        (None, _) => UTF_8,
    }
}

/// A file that another file in `folder` names. A name in another letter case serves if the exact one is missing,
/// as it would on Windows and macOS.
pub fn beside(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    let is_alike = |path: &PathBuf| {
        path.file_name().zip(exact.file_name()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let siblings = || Path::new(".").join(exact.parent()?).read_dir().ok();
    let alike = || siblings()?.flatten().map(|entry| entry.path()).filter(is_alike).min();
    if exact.exists() { exact } else { alike().unwrap_or_else(|| exact.clone()) }
}

/// Parses TOML strictly, with the place of any mistake.
pub fn parse_toml<T: serde::de::DeserializeOwned>(source: &str) -> Result<T> {
    toml::from_str(source).map_err(|cause| {
        let error = Error::new(cause.message().trim_end());
        match cause.span() {
            Some(span) => error.at_offset(source, span.start),
            None => error,
        }
    })
}
