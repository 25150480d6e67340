//! Parses the body of a vector into statements that its chip and bus can carry out.

use std::path::{Path, PathBuf};

use super::lexer::{Class, Glyph, Token};
use super::statement::has_register;
use super::tokens::{Tokens, excerpt};
use super::{Arguments, Change, Expansion, Form, Operand, Statement, expect, header};
use crate::bus::Frame;
use crate::pins::Pin;
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::Kind;
use crate::{Error, Result, Time, list};

const DEEPEST_NESTING: usize = 64;
/// More than a day's work. A count beyond it is a slip, and would look like a hang.
const MOST_STEPS: u64 = 1_000_000_000_000;

/// The statements in order, each with its line.
#[derive(Debug, Default)]
pub struct Program {
    pub statements: Vec<(u32, Statement)>,
    /// How many values and other steps play, repeats counted out.
    pub length: u64,
}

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

/// A `repeat` that is still open.
struct Block<'s> {
    brace: Token<'s>,
    /// The index of its `Repeat` statement.
    start: usize,
    /// How often its body plays in all, outer repeats included.
    plays: u64,
}

struct Parser<'s> {
    tokens: Tokens<'s>,
    setup: &'s Setup,
    folder: &'s Path,
    program: Program,
    blocks: Vec<Block<'s>>,
    waited: Time,
    last_command: Option<u8>,
}

pub fn parse<'s>(tokens: Tokens<'s>, setup: &'s Setup, folder: &'s Path) -> Result<Program> {
    let (program, blocks) = (Program::default(), Vec::new());
    let mut parser =
        Parser { tokens, setup, folder, program, blocks, waited: Time::ZERO, last_command: None };
    while parser.tokens.skip_empty_lines() {
        let (start, line) = (parser.tokens.peek(), parser.tokens.line());
        parser.parse_item(line).map_err(|error| parser.tokens.at(start, error))?;
    }
    match parser.blocks.last() {
        Some(block) => {
            Err(parser.tokens.at(block.brace, Error::new("expected a `}` for this `{`")))
        }
        None => Ok(parser.program),
    }
}

impl Parser<'_> {
    fn parse_item(&mut self, line: u32) -> Result<()> {
        if self.tokens.peek().class == Class::Close && !self.blocks.is_empty() {
            self.tokens.advance();
            self.close_block(line);
            return Ok(());
        }
        if self.tokens.eat("repeat") {
            return self.open_block(line);
        }
        let named = forms(self.setup).filter(|form| self.tokens.is_next(form.keyword));
        let statements = match named.max_by_key(|form| form.keyword.len()) {
            Some(form) => self.parse_named(form)?,
            None => self.parse_raw()?,
        };
        statements.into_iter().try_for_each(|statement| self.push(line, statement))
    }

    fn open_block(&mut self, line: u32) -> Result<()> {
        let count = self.tokens.number(0, MOST_STEPS)?;
        let missing = self.tokens.peek();
        self.tokens.skip_empty_lines();
        if self.tokens.peek().class != Class::Open {
            return Err(self.tokens.at(missing, Error::new("expected `{` after the count")));
        }
        if self.blocks.len() == DEEPEST_NESTING {
            return Err(Error::new(format!("`repeat` is nested more than {DEEPEST_NESTING} deep")));
        }
        let (start, plays) = (self.program.statements.len(), self.plays().saturating_mul(count));
        self.blocks.push(Block { brace: self.tokens.advance(), start, plays });
        self.program.statements.push((line, Statement::Repeat(count)));
        Ok(())
    }

    /// A block that does nothing is left out, so that no count can spin without a step.
    fn close_block(&mut self, line: u32) {
        let statements = &mut self.program.statements;
        match self.blocks.pop() {
            Some(block) if block.plays == 0 || block.start + 1 == statements.len() => {
                statements.truncate(block.start);
            }
            _ => statements.push((line, Statement::EndRepeat)),
        }
    }

    fn plays(&self) -> u64 {
        self.blocks.last().map_or(1, |block| block.plays)
    }

    fn push(&mut self, line: u32, statement: Statement) -> Result<()> {
        let steps = statement.steps() as u64;
        self.program.length =
            self.program.length.saturating_add(steps.saturating_mul(self.plays()));
        if self.program.length > MOST_STEPS {
            return Err(Error::new(format!("the vector has more than {MOST_STEPS} steps")));
        }
        match statement {
            Statement::Wait(time) => self.add_wait(time)?,
            Statement::Write(Kind::Command, ref values) => {
                self.last_command = values.last().copied()
            }
            Statement::Write(_, ref values)
                if self.takes_one_bit() && !matches!(values[..], [0 | 1]) =>
            {
                return Err(
                    Error::new("the command before this takes one bit").help("write 0 or 1")
                );
            }
            Statement::Write(..) | Statement::Read(..) => self.check_frame_is_open()?,
            _ => {}
        }
        if steps > 0 {
            self.program.statements.push((line, statement));
        }
        Ok(())
    }

    fn add_wait(&mut self, time: Time) -> Result<()> {
        let room = Time::LONGEST - self.waited;
        let plays = i128::from(self.plays());
        if plays > 0 && time > room / plays {
            return Err(Error::new("the vector waits for more than a thousand years"));
        }
        self.waited += time * plays;
        Ok(())
    }

    fn takes_one_bit(&self) -> bool {
        matches!(self.setup.bus.frame(), Some(Frame::Acknowledged { one_bit_command, .. })
            if self.last_command == Some(one_bit_command))
    }

    fn check_frame_is_open(&self) -> Result<()> {
        if self.setup.bus.commands_open_frames() && self.last_command.is_none() {
            return Err(Error::new("expected a `command` before this")
                .help("on this bus, data and reads belong to the frame that a command opens"));
        }
        Ok(())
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
        let tokens = &mut self.tokens;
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
        let tokens = &mut self.tokens;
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

/// A file that a vector names. A name in another letter case serves if the exact one is missing,
/// as it would on Windows and macOS.
pub fn beside(folder: &Path, name: &str) -> PathBuf {
    let exact = folder.join(name);
    let is_alike = |path: &PathBuf| {
        path.file_name().zip(exact.file_name()).is_some_and(|(a, b)| a.eq_ignore_ascii_case(b))
    };
    let siblings = || Path::new(".").join(exact.parent()?).read_dir().ok();
    let alike = || siblings()?.flatten().map(|entry| entry.path()).filter(is_alike).min();
    if exact.exists() { exact } else { alike().unwrap_or_else(|| exact.clone()) }
}
