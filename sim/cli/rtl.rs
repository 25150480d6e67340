//! `lcdsim rtl`.

use std::path::PathBuf;

use super::Status;
use crate::rtl::sources;
use crate::{Result, output};

#[derive(clap::Args)]
pub struct Args {
    /// Where to write them. It is created if need be, and no file in it is overwritten
    #[arg(value_name = "DIR")]
    folder: PathBuf,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let written = sources::export(&self.folder)?;
        let (folder, total) = (self.folder.display(), sources::all().len());
        output::print(&format!("{folder} holds the RTL's {total} files, {written} of them new\n"))?;
        Ok(Status::Passed)
    }
}
