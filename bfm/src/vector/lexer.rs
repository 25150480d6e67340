//! Splits a vector into tokens.

use nom::branch::alt;
use nom::bytes::complete::{is_not, tag, tag_no_case, take_till, take_while_m_n, take_while1};
use nom::character::complete::{char, none_of, one_of};
use nom::combinator::{map, map_res, recognize, value};
use nom::multi::{many0, many0_count};
use nom::sequence::{delimited, preceded};
use nom::{IResult, Offset, Parser};

use crate::{Error, Result};

/// Editors that tidy text as it is typed turn straight quotes into these.
const QUOTES: &str = "\"“”";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Word,
    Quoted,
    Open,
    Close,
    EndOfLine,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'s> {
    pub class: Class,
    /// A slice of the source, which also gives the token's place.
    pub text: &'s str,
}

/// One item of a quoted string.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Glyph {
    Character(char),
    /// Written `\xNN`.
    Code(u8),
}

/// The tokens, the last of which is an end of line.
pub fn tokenize(source: &str) -> Result<Vec<Token<'_>>> {
    let mut tokens = Vec::new();
    let mut rest = source;
    loop {
        rest = blanks(rest).map_or(rest, |(rest, _)| rest);
        if rest.is_empty() {
            tokens.push(Token { class: Class::EndOfLine, text: rest });
            return Ok(tokens);
        }
        let (after, next) = token(rest).map_err(|_| bad_string(source, rest))?;
        tokens.push(next);
        rest = after;
    }
}

/// Only a string can fail to be a token.
fn bad_string(source: &str, string: &str) -> Error {
    let stop = (one_of(QUOTES), many0_count(glyph)).parse(string).map_or(string, |(rest, _)| rest);
    let error = match stop.starts_with('\\') {
        true => Error::new("unknown escape").help(r#"choose from: \", \\, \xNN"#),
        false => Error::new("expected `\"` before the end of the line"),
    };
    error.at_offset(source, source.offset(stop))
}

/// Commas and semicolons part values as spaces do. Ctrl-Z ends some files from Windows.
fn is_blank(c: char) -> bool {
    c != '\n' && (c.is_whitespace() || matches!(c, ',' | ';' | '\u{1A}' | '\u{200B}' | '\u{FEFF}'))
}

fn blanks(input: &str) -> IResult<&str, usize> {
    let comment = preceded(char('#'), take_till(|c| c == '\n'));
    many0_count(alt((take_while1(is_blank), comment))).parse(input)
}

fn token(input: &str) -> IResult<&str, Token<'_>> {
    let is_word = |c: char| !is_blank(c) && !"\n#{}".contains(c) && !QUOTES.contains(c);
    let quoted = recognize(delimited(one_of(QUOTES), many0_count(glyph), one_of(QUOTES)));
    let classed = |class| move |text| Token { class, text };
    alt((
        map(take_while1(is_word), classed(Class::Word)),
        map(tag("\n"), classed(Class::EndOfLine)),
        map(tag("{"), classed(Class::Open)),
        map(tag("}"), classed(Class::Close)),
        map(quoted, classed(Class::Quoted)),
    ))
    .parse(input)
}

fn glyph(input: &str) -> IResult<&str, Glyph> {
    let digits = take_while_m_n(2, 2, |c: char| c.is_ascii_hexdigit());
    let code = map_res(digits, |digits| u8::from_str_radix(digits, 16));
    alt((
        map(none_of("\"“”\\\n"), Glyph::Character),
        map(preceded(char('\\'), one_of("\"\\")), Glyph::Character),
        map(preceded(tag_no_case("\\x"), code), Glyph::Code),
    ))
    .parse(input)
}

/// The contents of a quoted token.
pub fn glyphs(quoted: &str) -> Vec<Glyph> {
    preceded(one_of(QUOTES), many0(glyph)).parse(quoted).map_or(Vec::new(), |(_, glyphs)| glyphs)
}

/// A whole word as a decimal, `0x` or `0b` number. One too large for 64 bits is the largest.
pub fn number(word: &str) -> Option<u64> {
    let radix =
        alt((value(16, tag_no_case("0x")), value(2, tag_no_case("0b")), value(10, tag(""))));
    let parsed: IResult<&str, (u32, &str)> = (radix, is_not("")).parse(word);
    let (_, (radix, digits)) = parsed.ok()?;
    let mut values = digits.chars().filter(|&c| c != '_').map(|c| c.to_digit(radix)).peekable();
    values.peek()?;
    values.try_fold(0_u64, |number, digit| {
        Some(number.saturating_mul(radix.into()).saturating_add(digit?.into()))
    })
}
