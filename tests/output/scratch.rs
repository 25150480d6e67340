//! A folder to run the binary in, and the vectors that these tests share.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

use crate::common::{self, Outcome};

pub const HELLO: &str = "chip ml9041\nvdd 5.0\nsize 16x2\ncommand 0x38 0x0C 0x01\ntext \"Hello\"\n";
/// Its sixth line fails.
pub const WRONG: &str =
    "chip ml9041\nvdd 5.0\nsize 16x2\ncommand 0x38 0x0C 0x01\ntext \"Hi\"\nexpect line 1 \"Ho\"\n";
pub const BROKEN: &str = "chip ml9041\ncommand 0x100\n";
/// A lit ML9052 of 8 by 8 dots, whose first transfer is on line 6.
pub const GRAPHIC: &str =
    "chip ml9052\nbus 8080\nvdd 3.3\nsize 8x8\nreset\ncommand 0x2F 0x81 0x20 0xAF\n";

pub struct Scratch(TempDir);

impl Scratch {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let scratch = Self(TempDir::new().unwrap());
        files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), contents).unwrap();
    }

    #[track_caller]
    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).expect(name)
    }

    /// The names in a folder, in order.
    pub fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).expect(folder);
        let mut names: Vec<String> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = common::command();
        command.current_dir(self.0.path()).args(arguments.split_whitespace());
        command.env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR").env_remove("GITHUB_WORKSPACE");
        command
    }

    #[track_caller]
    pub fn run(&self, arguments: &str, status: i32) -> Outcome {
        common::outcome(&mut self.command(arguments)).expect_status(status)
    }
}

#[track_caller]
pub fn assert_holds(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "no `{part}` in:\n{text}");
    }
}
