//! Parses one statement, raw or named, and refuses one that the chip or the bus does not have.

use std::path::Path;

use super::lexer::{Class, Glyph};
use super::statement::has_register;
use super::tokens::{Tokens, excerpt};
use super::{Arguments, Change, Expansion, Form, Operand, Statement, expect, header};
use crate::bus::Frame;
use crate::pins::Pin;
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::Kind;
use crate::{Error, Result, Time, list};

/// The syntax of the raw statements that `setup`'s bus has.
fn raw_statements(setup: &Setup) -> impl Iterator<Item = &'static str> {
    let bus = setup.bus;
    let reads = bus.answer_pin().is_some();
    let statements = [
        ("command BYTE...", true),
        ("data BYTE...", true),
        ("text \"TEXT\"", true),
        ("extended BYTE...", has_register(setup, Kind::Extended)),
        ("nibble 0..15...", bus.is_four_bit()),
        ("status BYTE|_...", reads && has_register(setup, Kind::Status)),
        ("read BYTE|_...", reads),
        ("reset", bus.has(Pin::ResN)),
        ("recover", matches!(bus.frame(), Some(Frame::Acknowledged { .. }))),
        ("oscillate COUNT", bus.has(Pin::Osc)),
        ("wait TIME", true),
        ("repeat COUNT { ... }", true),
        ("expect ...", true),
    ];
    statements.into_iter().filter(|&(_, has)| has).map(|(syntax, _)| syntax)
}

fn forms(setup: &Setup) -> impl Iterator<Item = &'static Form> + use<> {
    setup.part.forms.iter().copied().flatten()
}

/// The syntax of every statement that a vector for `setup` can use.
pub fn statements(setup: &Setup) -> Vec<String> {
    raw_statements(setup).map(str::to_owned).chain(forms(setup).map(Form::syntax)).collect()
}

pub struct StatementParser<'a, 's> {
    pub tokens: &'a mut Tokens<'s>,
    pub setup: &'a Setup,
    /// Where the files that a statement names are.
    pub folder: &'a Path,
}

impl StatementParser<'_, '_> {
    /// The raw statements that the next statement stands for.
    pub fn parse(&mut self) -> Result<Vec<Statement>> {
        let named = forms(self.setup).filter(|form| self.tokens.is_next(form.keyword));
        match named.max_by_key(|form| form.keyword.len()) {
            Some(form) => self.parse_named(form),
            None => self.parse_raw(),
        }
    }

    fn parse_named(&mut self, form: &Form) -> Result<Vec<Statement>> {
        self.tokens.eat(form.keyword);
        let mut arguments = Arguments::default();
        for &operand in form.operands {
            self.parse_operand(operand, &mut arguments)
                .map_err(|error| error.help(format!("write: {}", form.syntax())))?;
        }
        let mut expansion = Expansion { setup: self.setup, statements: Vec::new() };
        (form.expand)(&arguments, &mut expansion)?;
        Ok(expansion.statements)
    }

    fn parse_operand(&mut self, operand: Operand, arguments: &mut Arguments) -> Result<()> {
        let tokens = &mut *self.tokens;
        match operand {
            Operand::Number(low, high) => {
                arguments.numbers.push(tokens.number(low.into(), high.into())? as u32);
            }
            Operand::Choice(words) => arguments.numbers.push(tokens.choice(words)? as u32),
            Operand::Flags(words) => {
                let given = std::iter::from_fn(|| words.iter().position(|word| tokens.eat(word)));
                arguments.numbers.push(given.fold(0, |flags, index| flags | 1 << index));
            }
            Operand::Text => arguments.text = tokens.string()?,
            Operand::Bytes => arguments.bytes = tokens.values(0xFF)?,
            Operand::Expected => arguments.expected = tokens.expectations()?,
        }
        Ok(())
    }

    fn parse_raw(&mut self) -> Result<Vec<Statement>> {
        if self.tokens.peek().class != Class::Word {
            return Err(self.tokens.expected("a statement"));
        }
        let (setup, keyword) = (self.setup, self.tokens.advance().text.to_lowercase());
        let is_here = raw_statements(setup).any(|syntax| first_word(syntax) == keyword);
        let tokens = &mut *self.tokens;
        Ok(vec![match keyword.as_str() {
            "command" => Statement::write(setup, Kind::Command, tokens.values(0xFF)?)?,
            "data" => Statement::write(setup, Kind::Data, tokens.values(0xFF)?)?,
            "extended" => Statement::write(setup, Kind::Extended, tokens.values(0xFF)?)?,
            "text" => Statement::write(setup, Kind::Data, self.parse_text()?)?,
            "status" => return status(setup, tokens.expectations()?),
            "read" => Statement::read(setup, Kind::Read, tokens.expectations()?)?,
            "wait" => Statement::Wait(tokens.quantity("a time, such as 4.1ms")?),
            "expect" => Statement::Expect(expect::parse(tokens, setup, self.folder)?),
            "nibble" if is_here => Statement::Nibbles(tokens.values(0x0F)?),
            "reset" if is_here => Statement::Reset,
            // A chip with no such pin resets itself, so one vector can open alike for every chip.
            "reset" => return Ok(Vec::new()),
            "recover" if is_here => Statement::Recover,
            "oscillate" if is_here => return Ok(oscillate(setup, tokens.number(1, 10_000)?)),
            _ => return Err(self.unknown_statement(&keyword)),
        }])
    }

    fn parse_text(&mut self) -> Result<Vec<u8>> {
        let (quoted, part) = (self.tokens.peek(), self.setup.part);
        let encode = |glyph| match glyph {
            Glyph::Code(code) => Ok(code),
            Glyph::Character(character) => (part.encode)(character).ok_or_else(|| {
                let shown = character.escape_debug();
                Error::new(format!("the {} has no code for `{shown}`", part.title()))
                    .help(r"write a code as \xNN, and save the file as UTF-8 or UTF-16")
            }),
        };
        let codes: Result<_> = self.tokens.glyphs()?.into_iter().map(encode).collect();
        codes.map_err(|error| self.tokens.at(quoted, error))
    }

    fn unknown_statement(&self, keyword: &str) -> Error {
        if header::KEYWORDS.contains(&keyword) {
            return Error::new(format!("`{keyword}` has to come before the first statement"));
        }
        let all = statements(self.setup);
        let alike: Vec<_> = all.iter().filter(|syntax| first_word(syntax) == keyword).collect();
        if !alike.is_empty() {
            return self.tokens.expected(&format!("more of `{keyword}`")).help(list(alike));
        }
        let mut keywords: Vec<&str> = all.iter().map(|syntax| first_word(syntax)).collect();
        keywords.sort_unstable();
        keywords.dedup();
        let (chip, bus) = (self.setup.part.title(), self.setup.bus.name);
        Error::new(format!("expected a statement, found `{}`", excerpt(keyword)))
            .help(format!("the {chip} on its {bus} bus has: {}", list(keywords)))
    }
}

fn first_word(syntax: &str) -> &str {
    syntax.split(' ').next().unwrap_or_default()
}

/// A status that is expected to have some value is read once all of it is right.
fn status(setup: &Setup, expected: Vec<Option<u8>>) -> Result<Vec<Statement>> {
    let settle = setup.limits.get(Rule::Busy).and_then(|busy| busy.settle);
    let wait = settle.filter(|_| expected.iter().any(Option::is_some)).map(Statement::Wait);
    Ok(wait.into_iter().chain([Statement::read(setup, Kind::Status, expected)?]).collect())
}

/// Cycles of the external clock at its fastest, with the shortest high and low times in turn.
fn oscillate(setup: &Setup, cycles: u64) -> Vec<Statement> {
    let [cycle, high, low] =
        [Rule::OscCycle, Rule::OscHigh, Rule::OscLow].map(|r| setup.limits.min(r));
    let cycle = cycle.max(high + low);
    let edge = |change| Statement::Stimulate { pin: Pin::Osc, mask: 1, change };
    let one_cycle = |high: Time| {
        [
            edge(Change::Set),
            Statement::Wait(high),
            edge(Change::Clear),
            Statement::Wait(cycle - high),
        ]
    };
    let highs = [high, cycle - low].into_iter().cycle().take(cycles as usize);
    [edge(Change::Clear), Statement::Wait(low)]
        .into_iter()
        .chain(highs.flat_map(one_cycle))
        .collect()
}
