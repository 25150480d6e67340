//! Findings, grouped by rule.

use crate::observer::Incident;
use crate::report::{Example, Finding};

/// How many occurrences of one finding are kept.
const EXAMPLES: usize = 5;

#[derive(Default)]
pub struct Findings {
    pub all: Vec<Finding>,
    pub line: Option<u32>,
    /// The finding that occurred last. One that repeats on every byte needs no search.
    latest: usize,
    /// Examples whose transfer has no description yet.
    undescribed: Vec<Undescribed>,
}

struct Undescribed {
    finding: usize,
    example: usize,
    about: About,
}

/// The transfer that a finding belongs to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum About {
    LastTransfer,
    TransferInFlight,
    Nothing,
}

impl Findings {
    pub fn add(
        &mut self,
        incident: Incident,
        waived: bool,
        about: About,
        message: impl FnOnce() -> String,
    ) {
        let Incident { id, severity, at, .. } = incident;
        let repeats = self.all.get(self.latest).is_some_and(|it| std::ptr::eq(it.rule, id));
        let search = || self.all.iter().position(|finding| finding.rule == id);
        let index = repeats.then_some(self.latest).or_else(search).unwrap_or_else(|| {
            let (message, help, examples) = (String::new(), None, Vec::new());
            self.all.push(Finding {
                rule: id,
                severity,
                count: 0,
                at,
                message,
                help,
                waived,
                examples,
            });
            self.all.len() - 1
        });
        self.latest = index;
        let finding = &mut self.all[index];
        finding.count += 1;
        let example = finding.examples.len();
        if example < EXAMPLES {
            let message = message();
            if example == 0 {
                finding.message.clone_from(&message);
            }
            finding.examples.push(Example { at, message, during: None, line: self.line });
            if about != About::Nothing {
                self.undescribed.push(Undescribed { finding: index, example, about });
            }
        }
    }

    #[inline]
    pub fn close_transfer(&mut self, describe: impl FnOnce() -> Option<String>) {
        if self.undescribed.is_empty() {
            return;
        }
        let description = describe();
        for done in self.undescribed.extract_if(.., |waiting| waiting.about == About::LastTransfer)
        {
            self.all[done.finding].examples[done.example].during.clone_from(&description);
        }
        self.undescribed.iter_mut().for_each(|waiting| waiting.about = About::LastTransfer);
    }
}
