//! `lcdsim init`

use std::fs::File;
use std::io::{ErrorKind, Write};
use std::path::{Path, PathBuf};

use super::Status;
use super::chip_args::ChipArgs;
use crate::design::{DesignArgs, Plan, bench_file, template};
use crate::{Error, Result, output};

#[derive(clap::Args)]
pub struct Args {
    /// The file to write, which must not exist yet, or - for standard output
    #[arg(long, short, value_name = "FILE", default_value = bench_file::NAME)]
    out: PathBuf,
    #[command(flatten)]
    design: DesignArgs,
    #[command(flatten)]
    chip: ChipArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let plan = Plan { design: self.design, options: self.chip.options(), ..Plan::default() };
        let folder = self.out.parent().filter(|folder| !folder.as_os_str().is_empty());
        let template = template::write(&plan, folder.unwrap_or(Path::new(".")))?;
        let doubts: String = template.doubts.iter().map(|it| format!("# Check {it}.\n")).collect();
        let text = doubts.clone() + &template.text;
        if self.out == Path::new("-") {
            output::print(&text)?;
        } else {
            create(&self.out, &text)?;
            output::print(&format!(
                "wrote {}\n{}",
                self.out.display(),
                doubts.replace("# ", "  ")
            ))?;
        }
        Ok(Status::Passed)
    }
}

fn create(path: &Path, text: &str) -> Result<()> {
    File::create_new(path).and_then(|mut file| file.write_all(text.as_bytes())).map_err(|cause| {
        match cause.kind() {
            ErrorKind::AlreadyExists => Error::new("the file exists, and is left as it is")
                .in_file(path)
                .help("name another with --out, or print the new one with `--out -`"),
            _ => Error::io("write", path, cause),
        }
    })
}
