//! Findings, grouped by rule.

use crate::observer::Incident;
use crate::report::{Example, Finding};

/// How many occurrences of one finding are kept.
const EXAMPLES: usize = 5;

#[derive(Default)]
pub struct Findings {
    pub all: Vec<Finding>,
    pub line: Option<u32>,
    /// Examples whose transfer has no description yet.
    undescribed: Vec<Undescribed>,
}

struct Undescribed {
    finding: usize,
    example: usize,
    /// Whether it belongs to the last transfer, and not to the one in flight.
    last_transfer: bool,
}

impl Findings {
    pub fn add(
        &mut self,
        incident: Incident,
        waived: bool,
        last_transfer: bool,
        message: impl FnOnce() -> String,
    ) {
        let Incident { id, severity, at, .. } = incident;
        let index = self.all.iter().position(|finding| finding.rule == id).unwrap_or_else(|| {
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
        let finding = &mut self.all[index];
        finding.count += 1;
        let example = finding.examples.len();
        if example < EXAMPLES {
            let message = message();
            if example == 0 {
                finding.message.clone_from(&message);
            }
            finding.examples.push(Example { at, message, during: None, line: self.line });
            self.undescribed.push(Undescribed { finding: index, example, last_transfer });
        }
    }

    #[inline]
    pub fn close_transfer(&mut self, describe: impl FnOnce() -> Option<String>) {
        if self.undescribed.is_empty() {
            return;
        }
        let description = describe();
        for done in self.undescribed.extract_if(.., |waiting| waiting.last_transfer) {
            self.all[done.finding].examples[done.example].during.clone_from(&description);
        }
        self.undescribed.iter_mut().for_each(|waiting| waiting.last_transfer = true);
    }
}
