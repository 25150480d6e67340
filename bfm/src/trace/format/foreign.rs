//! Contains the panics with which the FST and GHW crates answer some corrupt files.

use std::cell::Cell;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Once;

use crate::{Error, Result};

thread_local! {
    static IN_READER: Cell<bool> = const { Cell::new(false) };
}

/// Runs a reader of `format`. If it panics, the file is reported as corrupt and nothing is printed.
pub fn contain<T>(format: &str, reader: impl FnOnce() -> T) -> Result<T> {
    static QUIET: Once = Once::new();
    QUIET.call_once(|| {
        let usual = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !IN_READER.get() {
                usual(panic);
            }
        }));
    });
    IN_READER.set(true);
    let outcome = panic::catch_unwind(AssertUnwindSafe(reader));
    match (outcome, IN_READER.replace(false)) {
        (Ok(value), _) => Ok(value),
        (Err(_), true) => Err(corrupt(format, "its parts contradict each other")),
        (Err(ours), false) => panic::resume_unwind(ours),
    }
}

/// Runs a reader's callback, whose panics are this crate's bugs and not the file's fault.
#[inline]
pub fn call_back<T>(callback: impl FnOnce() -> T) -> T {
    IN_READER.set(false);
    let value = callback();
    IN_READER.set(true);
    value
}

pub fn corrupt(format: &str, cause: impl std::fmt::Display) -> Error {
    let cause = cause.to_string().replace(char::is_control, " ");
    Error::new(format!("the {format} file is corrupt: {cause:.200}"))
}
