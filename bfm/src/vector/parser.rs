//! Parses the body of a vector into a program: its blocks, and its limits.

use std::path::Path;

use super::Statement;
use super::lexer::{Class, Token};
use super::syntax::StatementParser;
use super::tokens::Tokens;
use crate::bus::Frame;
use crate::setup::Setup;
use crate::transfer::Kind;
use crate::{Error, Result, Time};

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
        let Self { tokens, setup, folder, .. } = self;
        let statements = StatementParser { tokens, setup, folder }.parse()?;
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
}
