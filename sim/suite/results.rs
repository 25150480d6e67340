//! Prints each outcome as it comes, and at the end writes what is about them all.

use super::{Named, OutputArgs};
use crate::cli::Status;
use crate::output::coverage::Coverage;
use crate::output::viewer::Viewer;
use crate::output::{self, Outcome, files, folder, github, html, junit, terminal};
use crate::{Error, Report, Result};

pub struct Results<'a> {
    args: &'a OutputArgs,
    is_suite: bool,
    name_width: usize,
    outcomes: Vec<Outcome>,
    /// The first failure to print, which does not stop the files from being written.
    printed: Result<()>,
}

impl<'a> Results<'a> {
    /// Makes sure that every output can be written, and removes the verdicts of an earlier run,
    /// which could be taken for this one's if it never ends.
    pub(super) fn prepare(args: &'a OutputArgs, jobs: &[Named], is_suite: bool) -> Result<Self> {
        if let Some(out) = &args.out {
            files::prepare_folder(out)?;
            html::remove_index(out)?;
            jobs.iter().for_each(|named| folder::remove_reports(&out.join(&named.name)));
        }
        if let Some(junit) = &args.junit {
            files::prepare_file(junit)?;
        }
        let name_width = jobs.iter().map(|named| named.name.chars().count()).max().unwrap_or(0);
        Ok(Self { args, is_suite, name_width, outcomes: Vec::new(), printed: Ok(()) })
    }

    pub fn add(&mut self, mut outcome: Outcome) {
        match &outcome.result {
            Ok(report) => self.print(self.describe(&outcome.name, report)),
            Err(error) => {
                output::print_aside(&terminal::error(
                    self.is_suite.then_some(&outcome.name),
                    error,
                ));
            }
        }
        if self.args.annotates() {
            self.print_for_people(github::annotations(&outcome));
        }
        if let Ok(report) = &mut outcome.result {
            // The rest is small, and all that the suite's own outputs need.
            report.screen.dots = Vec::new();
            report.extras.screen_mismatch = None;
        }
        self.outcomes.push(outcome);
    }

    fn describe(&self, name: &str, report: &Report) -> Result<String> {
        if self.args.json {
            return Ok(serde_json::to_string(report).map_err(Error::new)? + "\n");
        }
        let folder = self.args.out.as_ref().map(|out| out.join(name));
        Ok(match (self.is_suite, self.args.verbose) {
            (true, false) => terminal::brief(name, self.name_width, report),
            (true, true) => terminal::whole(name, report, folder.as_deref()) + "\n",
            (false, _) => terminal::whole(&report.name, report, folder.as_deref()),
        })
    }

    fn print(&mut self, text: Result<String>) {
        if self.printed.is_ok() {
            self.printed = text.and_then(|text| output::print(&text));
        }
    }

    /// With `--json`, standard output holds nothing else.
    fn print_for_people(&mut self, text: String) {
        if self.args.json { output::print_aside(&text) } else { self.print(Ok(text)) }
    }

    pub fn finish(mut self, viewer: Option<Viewer>) -> Result<Status> {
        let args = self.args;
        let coverage = Coverage::of(self.outcomes.iter().flat_map(Outcome::reports));
        let shortfalls = args.min_coverage.map(|least| coverage.shortfalls(least));
        let shortfalls = shortfalls.as_deref();
        let part = args.shard.map(|shard| shard.to_string());

        if let Some(path) = &args.junit {
            files::write(path, junit::document(&self.outcomes, shortfalls)?.as_bytes())?;
        }
        let index = args.out.as_ref().filter(|_| self.is_suite).map(|out| out.join(html::INDEX));
        if let Some(path) = &index {
            let page = html::index(&self.outcomes, &coverage, shortfalls, part.as_deref())?;
            files::write(path, page.as_bytes())?;
        }

        let shortfalls = shortfalls.unwrap_or_default();
        if !args.json && (self.is_suite || args.verbose) {
            self.print(Ok(terminal::coverage(&coverage, args.verbose)));
        }
        self.print_for_people(terminal::shortfalls(shortfalls));
        if args.annotates() {
            self.print_for_people(github::shortfalls(shortfalls));
        }
        if !args.json && (self.is_suite || self.outcomes.is_empty()) {
            self.print(Ok(terminal::totals(&self.outcomes, part.as_deref(), index.as_deref())));
        }
        viewer.map_or(Ok(()), |viewer| self.open(&viewer))?;

        let gate = if shortfalls.is_empty() { Status::Passed } else { Status::Failed };
        self.printed.map(|()| self.outcomes.iter().map(Outcome::status).fold(gate, Status::max))
    }

    fn open(&self, viewer: &Viewer) -> Result<()> {
        let first = |status| self.outcomes.iter().find(|outcome| outcome.status() == status);
        match (&self.args.out, first(Status::Failed).or_else(|| first(Status::Passed))) {
            (Some(out), Some(outcome)) => viewer.open(&out.join(&outcome.name)),
            _ => Ok(()),
        }
    }
}
