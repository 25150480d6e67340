//! The error that stops a run before it has a verdict.

use std::fmt::{self, Display};
use std::path::{Path, PathBuf};

/// A result whose error is bad input or a missing tool.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a run could not be made: the cause, the place, and what to do about it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct Details {
    message: String,
    file: Option<PathBuf>,
    line: Option<u64>,
    /// The column, counted in characters from 1, and the line's text.
    excerpt: Option<(usize, String)>,
    help: Option<String>,
}

/// How much of a long line is quoted on each side of the column.
const EXCERPT_REACH: usize = 60;

impl Error {
    /// The cause alone, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// The file at fault, if there is one.
    pub fn file(&self) -> Option<&Path> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<u64> {
        self.0.line
    }
}

#[doc(hidden)]
impl Error {
    pub fn new(message: impl Display) -> Self {
        Self(Box::new(Details { message: message.to_string(), ..Details::default() }))
    }

    /// `given` is not one of the `valid` values of `what`.
    pub fn unknown<T: Display>(
        what: &str,
        given: &str,
        valid: impl IntoIterator<Item = T>,
    ) -> Self {
        let error = Self::new(format!("unknown {what} `{}`", given.escape_debug()));
        match list(valid) {
            choices if choices.is_empty() => error.help("there are none to choose from"),
            choices => error.help(format!("choose from: {choices}")),
        }
    }

    /// An operation such as "read" or "create" failed on `path`.
    pub fn io(operation: &str, path: &Path, cause: impl Display) -> Self {
        Self::new(format!("cannot {operation}: {cause}")).in_file(path)
    }

    /// Names the file, unless a nearer cause already has.
    pub fn in_file(mut self, path: &Path) -> Self {
        self.0.file.get_or_insert_with(|| path.to_owned());
        self
    }

    pub fn at_line(mut self, line: u64) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Points at a byte offset in `source`, unless the error already has a place.
    pub fn at_offset(mut self, source: &str, offset: usize) -> Self {
        if self.0.line.is_some() || self.0.file.is_some() {
            return self;
        }
        let (before, after) = source.split_at(source.floor_char_boundary(offset));
        let start = before.rsplit('\n').next().unwrap_or_default();
        let end = after.split('\n').next().unwrap_or_default();
        self.0.excerpt = Some((start.chars().count() + 1, format!("{start}{end}")));
        self.at_line(before.matches('\n').count() as u64 + 1)
    }

    pub fn help(mut self, help: impl Display) -> Self {
        self.0.help = Some(help.to_string());
        self
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, file, line, excerpt, help } = &*self.0;
        let place = [
            file.as_ref().map(|file| file.display().to_string()),
            line.map(|line| line.to_string()),
            excerpt.as_ref().map(|(column, _)| column.to_string()),
        ];
        let place: Vec<String> = place.into_iter().flatten().collect();
        if !place.is_empty() {
            write!(f, "{}: ", place.join(":"))?;
        }
        f.write_str(message)?;
        if let Some((column, text)) = excerpt {
            let skipped = column.saturating_sub(EXCERPT_REACH + 1);
            let shown = text.chars().skip(skipped).take(2 * EXCERPT_REACH);
            let shown: String = shown.map(|c| if c.is_control() { ' ' } else { c }).collect();
            write!(f, "\n  | {}\n  | {:>width$}", shown.trim_end(), "^", width = column - skipped)?;
        }
        help.iter().try_for_each(|help| write!(f, "\n  help: {help}"))
    }
}

impl std::error::Error for Error {}

/// Joins items with commas, for a message.
pub fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", ")
}
