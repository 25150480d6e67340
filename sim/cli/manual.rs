//! Shell completions and the man page, both made from the command line's own definition.

use clap::CommandFactory;

use super::{Cli, Status};
use crate::output::print;
use crate::{Error, Result};

#[derive(clap::Args)]
pub struct CompletionsArgs {
    /// The shell to complete for
    #[arg(ignore_case = true)]
    shell: clap_complete::Shell,
}

impl CompletionsArgs {
    pub fn execute(self) -> Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "lcdsim", &mut script);
        print(&String::from_utf8_lossy(&script))?;
        Ok(Status::Passed)
    }
}

pub fn print_man_page() -> Result<Status> {
    let page = man_page().map_err(Error::new)?;
    print(&String::from_utf8_lossy(&page))?;
    Ok(Status::Passed)
}

/// One page, with a section for each command, so that `man lcdsim` is all there is to install.
fn man_page() -> std::io::Result<Vec<u8>> {
    let mut page = Vec::new();
    let program = clap_mangen::Man::new(Cli::command());
    program.render_title(&mut page)?;
    program.render_name_section(&mut page)?;
    program.render_synopsis_section(&mut page)?;
    program.render_description_section(&mut page)?;
    for command in Cli::command().get_subcommands() {
        let mut options = Vec::new();
        clap_mangen::Man::new(command.clone()).render_options_section(&mut options)?;
        let about = command.get_about().map(ToString::to_string).unwrap_or_default();
        let heading = format!(".SH \"LCDSIM {}\"\n{about}.", command.get_name().to_uppercase());
        page.extend(String::from_utf8_lossy(&options).replace(".SH OPTIONS", &heading).bytes());
    }
    page.extend(b".SH \"EXIT STATUS\"\n0 passed, 1 failed, 2 could not run.\n");
    Ok(page)
}
