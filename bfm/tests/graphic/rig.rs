//! Ways to drive a graphic chip and to look at it.

use lcdsim_bfm::chip::{Chip, Condition};
use lcdsim_bfm::log::Log;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::transfer::{Answer, Kind, Transfer};
use lcdsim_bfm::vector::Action;
use lcdsim_bfm::{Options, Report, Time, Vector};

use crate::common::ids;

/// Each dot that is not at level 0, as (SEG, COM), in reading order.
pub fn lit(report: &Report) -> Vec<(usize, usize)> {
    let rows = report.dots().iter().enumerate();
    let dots = rows.flat_map(|(com, row)| (0..row.len()).map(move |seg| (seg, com)));
    dots.filter(|&(seg, com)| report.dots()[com][seg] != 0).collect()
}

/// `facts` is a list of `name=value`.
#[track_caller]
pub fn assert_facts(report: &Report, facts: &str) {
    for (name, value) in facts.split_whitespace().map(|fact| fact.split_once('=').unwrap()) {
        assert_eq!(report.state[name], value, "{name}");
    }
}

#[track_caller]
pub fn assert_clean(report: &Report) {
    assert!(report.findings.is_empty(), "{:#?}", report.findings);
}

/// The run passes with this one warning, whose message holds `words`.
#[track_caller]
pub fn assert_warns(report: &Report, id: &str, words: &str) {
    assert_eq!(ids(report), [id], "{:#?}", report.findings);
    assert!(report.passed());
    let message = &report.findings[0].message;
    assert!(message.contains(words), "{message}");
}

/// The bytes that a statement sends on the 8080 bus.
pub fn bytes_of(chip: &str, statement: &str) -> lcdsim_bfm::Result<Vec<u8>> {
    let vector = Vector::parse("statement", statement, &Options::new(chip, "8080"))?;
    let values = vector.steps().filter_map(|step| match step.action {
        Action::Access(access) => Some(access.value),
        _ => None,
    });
    Ok(values.collect())
}

/// Each statement sends its bytes, and is what the chip calls them.
#[track_caller]
pub fn assert_codes(chip: &str, table: &[(&str, &[u8])]) {
    for &(statement, bytes) in table {
        assert_eq!(bytes_of(chip, statement).unwrap(), bytes, "{statement}");
        assert_eq!(Model::new(chip, "8080").commands(bytes), statement);
    }
}

/// The codes to which the chip gives this meaning.
pub fn codes_meaning(chip: &str, meaning: &str) -> Vec<u8> {
    let mut model = Model::new(chip, "8080");
    let means = |&code: &u8| {
        model.chip.reset(Time::ZERO, &mut model.log);
        model.commands(&[code]) == meaning
    };
    (0..=u8::MAX).filter(means).collect()
}

/// A model with no bus, for what a vector cannot do.
pub struct Model {
    pub chip: Box<dyn Chip>,
    pub log: Log,
}

impl Model {
    pub fn new(chip: &str, bus: &str) -> Self {
        Self::of(&Setup::new(&Options::new(chip, bus)).unwrap())
    }

    pub fn already_running(chip: &str) -> Self {
        let mut setup = Setup::new(&Options::new(chip, "8080")).unwrap();
        setup.already_running = true;
        Self::of(&setup)
    }

    fn of(setup: &Setup) -> Self {
        Self { chip: (setup.part.build)(setup).unwrap(), log: Log::new(setup, Time::ZERO) }
    }

    /// Sends bytes, and gives the meaning of the last.
    pub fn send(&mut self, kind: Kind, values: &[u8]) -> String {
        for &value in values {
            self.chip.execute(Transfer { at: Time::ZERO, kind, value, bits: 8 }, &mut self.log);
        }
        self.chip.meaning()
    }

    pub fn commands(&mut self, values: &[u8]) -> String {
        self.send(Kind::Command, values)
    }

    pub fn read(&mut self) -> Answer {
        let answer = self.chip.answer(Time::ZERO, Kind::Read, Condition::Ready);
        self.send(Kind::Read, &[answer.value]);
        answer
    }

    pub fn status(&mut self, condition: Condition) -> Answer {
        self.chip.answer(Time::ZERO, Kind::Status, condition)
    }

    pub fn reset(&mut self) {
        self.chip.reset(Time::ZERO, &mut self.log);
    }

    /// Ends the run, and gives the ids of the chip's findings.
    pub fn finish(mut self) -> Vec<&'static str> {
        self.chip.finish(Time::ZERO, &mut self.log);
        let ids = self.log.setup().concerns().map(|concern| concern.id);
        ids.filter(|id| self.log.finding(id).is_some()).collect()
    }
}
