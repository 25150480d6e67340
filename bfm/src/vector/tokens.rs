//! A cursor over a vector's tokens, which reads operands and says what it expected.

use std::str::FromStr;

use nom::Offset;

use super::lexer::{self, Class, Glyph, Token};
use crate::{Error, Result, list};

pub struct Tokens<'s> {
    source: &'s str,
    tokens: Vec<Token<'s>>,
    index: usize,
    line: u32,
}

impl<'s> Tokens<'s> {
    pub fn new(source: &'s str) -> Result<Self> {
        Ok(Self { source, tokens: lexer::tokenize(source)?, index: 0, line: 1 })
    }

    /// The line of the next token.
    pub fn line(&self) -> u32 {
        self.line
    }

    /// Past the end, this is the last end of line.
    pub fn peek(&self) -> Token<'s> {
        self.tokens[self.index.min(self.tokens.len() - 1)]
    }

    pub fn advance(&mut self) -> Token<'s> {
        let token = self.peek();
        self.index += 1;
        self.line += u32::from(token.class == Class::EndOfLine);
        token
    }

    /// Moves to the next statement, and says whether there is one.
    pub fn skip_empty_lines(&mut self) -> bool {
        while self.index < self.tokens.len() && self.peek().class == Class::EndOfLine {
            self.advance();
        }
        self.index < self.tokens.len()
    }

    /// Gives `error` the place of `token`.
    pub fn at(&self, token: Token, error: Error) -> Error {
        error.at_offset(self.source, self.source.offset(token.text))
    }

    /// The error for a next token that is not `wanted`.
    pub fn expected(&self, wanted: &str) -> Error {
        let token = self.peek();
        let found = match token.class {
            Class::EndOfLine => "the end of the line".to_owned(),
            _ => format!("`{}`", excerpt(token.text)),
        };
        self.at(token, Error::new(format!("expected {wanted}, found {found}")))
    }

    /// Whether the next words are those of `phrase`.
    pub fn is_next(&self, phrase: &str) -> bool {
        let mut ahead = self.tokens.iter().skip(self.index);
        phrase
            .split(' ')
            .all(|word| ahead.next().is_some_and(|t| t.text.eq_ignore_ascii_case(word)))
    }

    /// Takes `phrase` if it is next.
    pub fn eat(&mut self, phrase: &str) -> bool {
        let is_next = self.is_next(phrase);
        if is_next {
            self.index += phrase.split(' ').count();
        }
        is_next
    }

    pub fn choice(&mut self, words: &[&str]) -> Result<usize> {
        let chosen = words.iter().position(|word| self.eat(word));
        chosen.ok_or_else(|| self.expected(&format!("one of {}", list(words))))
    }

    /// A bare word, or a quoted string.
    pub fn word(&mut self, wanted: &str) -> Result<String> {
        match self.peek().class {
            Class::Word => Ok(self.advance().text.to_owned()),
            Class::Quoted => self.string(),
            _ => Err(self.expected(wanted)),
        }
    }

    pub fn glyphs(&mut self) -> Result<Vec<Glyph>> {
        match self.peek().class {
            Class::Quoted => Ok(lexer::glyphs(self.advance().text)),
            _ => Err(self.expected("text in double quotes")),
        }
    }

    pub fn string(&mut self) -> Result<String> {
        let character = |glyph| match glyph {
            Glyph::Character(character) => character,
            Glyph::Code(code) => char::from(code),
        };
        Ok(self.glyphs()?.into_iter().map(character).collect())
    }

    pub fn number(&mut self, low: u64, high: u64) -> Result<u64> {
        let range = format_args!("{low} to {high}");
        let Some(number) = lexer::number(self.peek().text) else {
            return Err(self.expected(&format!("a number from {range}")));
        };
        let token = self.advance();
        if (low..=high).contains(&number) {
            return Ok(number);
        }
        let is_a_width = low == 0 && (high + 1).is_power_of_two();
        let cause = match is_a_width {
            true => format!("is too wide for {} bits", high.count_ones()),
            false => "is out of range".to_owned(),
        };
        let error = Error::new(format!("`{}` {cause}", excerpt(token.text)));
        Err(self.at(token, error.help(format!("write a number from {range}"))))
    }

    /// One or more values of at most `high`.
    pub fn values(&mut self, high: u8) -> Result<Vec<u8>> {
        self.one_or_more(|tokens| tokens.number(0, high.into()).map(|value| value as u8))
    }

    /// One or more bytes to expect, with `_` for any.
    pub fn expectations(&mut self) -> Result<Vec<Option<u8>>> {
        self.one_or_more(|tokens| match tokens.eat("_") {
            true => Ok(None),
            false => tokens.number(0, 0xFF).map(|value| Some(value as u8)),
        })
    }

    /// A list ends where the next statement could begin.
    fn one_or_more<T>(&mut self, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        let mut items = vec![item(self)?];
        while self.peek().class == Class::Word && !self.peek().text.starts_with(char::is_alphabetic)
        {
            items.push(item(self)?);
        }
        Ok(items)
    }

    /// A number and its unit, with or without a space between them.
    pub fn quantity<T: FromStr<Err = Error>>(&mut self, wanted: &str) -> Result<T> {
        let first = self.peek();
        let number = self.word(wanted)?;
        let unit = self.peek();
        if unit.text.starts_with(char::is_alphabetic)
            && let Ok(quantity) = format!("{number}{}", unit.text).parse()
        {
            self.advance();
            return Ok(quantity);
        }
        number.parse().map_err(|error| self.at(first, error))
    }
}

/// Enough of a token to know it by, made safe to print.
pub fn excerpt(text: &str) -> String {
    const LONGEST: usize = 40;
    let shown = text.chars().take(LONGEST).map(|c| if c.is_control() { '\u{FFFD}' } else { c });
    shown.chain(text.chars().nth(LONGEST).map(|_| '…')).collect()
}
