//! Expectations: how they are written, and how they are held against the golden model.

use std::path::Path;

use super::tokens::Tokens;
use super::{Access, Expectation, Statement, Vector, lexer};
use crate::concerns::MISMATCH;
use crate::judge::Judge;
use crate::log::Log;
use crate::screen::{Picture, Screen};
use crate::setup::Setup;
use crate::transfer::Answer;
use crate::{Error, Result, Time, list, text};

/// The most lines that a character panel has.
const MOST_LINES: u64 = 4;

/// Parses what follows `expect`.
pub fn parse(tokens: &mut Tokens, setup: &Setup, folder: &Path) -> Result<Expectation> {
    if tokens.eat("screen") {
        let quoted = tokens.peek();
        let name = tokens.string()?;
        let picture = Picture::load(&text::beside(folder, &name)).map_err(|error| {
            tokens.at(quoted, Error::new(format!("{name}: {}", error.message())))
        })?;
        return Ok(Expectation::Screen { name, picture });
    }
    let mut chip = (setup.part.build)(setup)?;
    let has_text = chip.screen(Time::ZERO).text.is_some();
    if has_text && tokens.eat("line") {
        return Ok(Expectation::Line(tokens.number(1, MOST_LINES)? as usize, tokens.string()?));
    }
    let facts: Vec<&str> = chip.state(Time::ZERO).iter().map(|fact| fact.name).collect();
    match facts.iter().find(|name| tokens.eat(name)) {
        Some(name) => Ok(Expectation::Fact(name, tokens.word("a value")?)),
        None => {
            let choices = has_text.then_some("line").into_iter().chain(["screen"]).chain(facts);
            let help = format!("the {} has: {}", setup.part.title(), list(choices));
            Err(tokens.expected("something to expect").help(help))
        }
    }
}

#[doc(hidden)]
impl Vector {
    /// Holds the expectation of an [`Action::Expect`](super::Action::Expect) against the model.
    pub fn expect(&self, index: usize, at: Time, judge: &mut Judge) {
        let Some((line, Statement::Expect(expectation))) = self.0.program.statements.get(index)
        else {
            return;
        };
        let difference = match expectation {
            Expectation::Line(number, text) => {
                compare_line(&judge.chip().screen(at), *number, text)
            }
            Expectation::Screen { name, picture } => compare_screen(judge, at, name, picture),
            Expectation::Fact(name, value) => {
                let fact = judge.chip().state(at).into_iter().find(|fact| fact.name == *name);
                let actual = fact.map(|fact| fact.value).unwrap_or_default();
                (!is_same_value(&actual, value))
                    .then(|| format!("expected {name} to be {value}, but it is {actual}"))
            }
        };
        if let Some(message) = difference {
            judge.log().set_line(*line);
            judge.log().flag_alone(MISMATCH, at, || message);
        }
    }

    /// Holds what a host read against what the vector expects of that read.
    pub fn compare_read(&self, access: &Access, at: Time, read: Answer, log: &mut Log) {
        let Some(expected) = access.expected else { return };
        if read.defined != 0xFF {
            log.flag(MISMATCH, at, || {
                format!("expected to read {expected:#04X}, but what this read returns is undefined")
            });
        } else if read.value != expected {
            log.flag(MISMATCH, at, || {
                format!("expected to read {expected:#04X}, but read {:#04X}", read.value)
            });
        }
    }
}

fn compare_line(screen: &Screen, number: usize, expected: &str) -> Option<String> {
    let lines = screen.text.as_deref().unwrap_or_default();
    let actual = lines.get(number - 1).map_or("", String::as_str);
    (actual != expected.trim_end_matches(' '))
        .then(|| format!("expected line {number} to be \"{expected}\", but it is \"{actual}\""))
}

fn compare_screen(judge: &mut Judge, at: Time, name: &str, picture: &Picture) -> Option<String> {
    let shown = judge.chip().screen(at);
    let expected = match picture.as_screen_like(&shown) {
        Ok(expected) => expected,
        Err(cause) => return Some(format!("the screen cannot be {name}: {cause}")),
    };
    let rows = expected.dots.iter().zip(&shown.dots).enumerate();
    let mut wrong = rows.flat_map(|(y, (expected, shown))| {
        (0..shown.len()).filter(move |&x| expected.get(x) != shown.get(x)).map(move |x| (x, y))
    });
    let (x, y) = wrong.next()?;
    let count = wrong.count() + 1;
    judge.keep_screen_mismatch(expected, shown);
    Some(format!("the screen differs from {name} in {count} dots, first at column {x}, row {y}"))
}

/// Numbers are compared as numbers, and words in any letter case.
fn is_same_value(actual: &str, expected: &str) -> bool {
    match lexer::number(actual).zip(lexer::number(expected)) {
        Some((actual, expected)) => actual == expected,
        None => actual.eq_ignore_ascii_case(expected),
    }
}
