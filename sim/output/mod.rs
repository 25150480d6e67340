//! Shows and stores the results of runs.

use std::io::{ErrorKind, Write};

use crate::{Error, Result};

/// Writes to standard output, without colours where they are not wanted. A reader that has gone,
/// as `head` does, is no error: the exit status must still give the verdict.
pub fn print(text: &str) -> Result<()> {
    let mut stdout = anstream::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(cause) if cause.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write to standard output: {cause}")))
        }
        _ => Ok(()),
    }
}
