use super::Status;
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct Args {}

impl Args {
    pub fn execute(self) -> Result<Status> {
        Err(Error::new("this command is not built yet"))
    }
}
