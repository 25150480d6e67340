//! The changes of a VCD.

use super::tokens::word_end;
use super::{Ids, Vcd};
use crate::trace::format::{
    Body, Femtos, Flow, Header, Sink, Stop, backwards, decimal, is_level, quote, report, scale,
};
use crate::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Section {
    Changes,
    Comment,
    /// The x's after `$dumpoff` are not levels that the wires had.
    SwitchedOff,
}

struct Parser<'a> {
    ids: &'a Ids,
    watched: &'a [bool],
    widths: Vec<u32>,
    timescale: Femtos,
    now: Femtos,
    section: Section,
    sink: &'a mut dyn Sink,
}

impl Body for Vcd {
    fn read(self: Box<Self>, header: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow {
        let Vcd { mut tokens, timescale, ids } = *self;
        let (widths, section) = (header.widths(), Section::Changes);
        let mut parser = Parser { ids: &ids, watched, widths, timescale, now: 0, section, sink };
        loop {
            let (parsed, outcome) = parser.parse(tokens.unparsed());
            tokens.consume(parsed);
            match outcome.map_err(Stop::from).and_then(|()| tokens.refill()) {
                Ok(true) => report(tokens.gauge(), parser.sink)?,
                Ok(false) if parser.parse_tail(tokens.unparsed()) => return Ok(()),
                Ok(false) => {
                    return Err(Stop::Cut(format!("it ends inside line {}", tokens.line())));
                }
                Err(Stop::Failed(error)) => return Err(error.at_line(tokens.line()).into()),
                Err(other) => return Err(other),
            }
        }
    }
}

impl Parser<'_> {
    /// Parses the whole items in `bytes`, and tells how far it came.
    fn parse(&mut self, bytes: &[u8]) -> (usize, Result<()>) {
        let mut at = 0;
        while let Some(&first) = bytes.get(at) {
            if first.is_ascii_whitespace() {
                at += 1;
                continue;
            }
            match self.item(bytes, at) {
                Ok(Some(end)) => at = end + usize::from(bytes[end] == b'\n'),
                Ok(None) => break,
                Err(error) => return (at, Err(error)),
            }
        }
        (at, Ok(()))
    }

    /// Parses what has no line end after it, and tells whether the file ends as a whole one does.
    fn parse_tail(&mut self, tail: &[u8]) -> bool {
        let is_change = tail.first().is_some_and(|first| !b"#$".contains(first));
        let last_word = tail.rsplit(u8::is_ascii_whitespace).next().unwrap_or_default();
        let id_length = last_word.len().saturating_sub(usize::from(last_word.len() == tail.len()));
        // What is left of a long code may be another signal's.
        if is_change && id_length < self.ids.longest {
            return false;
        }
        let line = [tail, b"\n"].concat();
        let (parsed, outcome) = self.parse(&line);
        outcome.is_ok() && parsed == line.len() && !is_change && self.section != Section::Comment
    }

    /// Parses the item at `at`, and gives its end, or none if it may go on past `bytes`.
    #[inline(always)]
    fn item(&mut self, bytes: &[u8], at: usize) -> Result<Option<usize>> {
        let Some(end) = word_end(bytes, at + 1) else { return Ok(None) };
        let word = &bytes[at..end];
        let value = match word[0] {
            _ if self.section != Section::Changes => return Ok(Some(self.skip(word, end))),
            b'b' | b'B' | b'r' | b'R' | b's' | b'S' => &word[1..],
            b'#' => return self.time(word).map(|()| Some(end)),
            b'$' => return self.keyword(word).map(|()| Some(end)),
            first if !is_level(first) => return Err(unexpected(word)),
            _ if word.len() == 1 => word,
            _ => return self.change(&word[..1], &word[1..]).map(|()| Some(end)),
        };
        let Some(gap) = bytes[end..].iter().position(|byte| !byte.is_ascii_whitespace()) else {
            return Ok(None);
        };
        let Some(id_end) = word_end(bytes, end + gap + 1) else { return Ok(None) };
        self.change(value, &bytes[end + gap..id_end]).map(|()| Some(id_end))
    }

    #[inline(always)]
    fn change(&mut self, value: &[u8], id: &[u8]) -> Result<()> {
        match self.ids.net(id) {
            Some(net) if self.watched[net] => self.watched_change(net, value),
            Some(_) => Ok(()),
            None => Err(undeclared(id)),
        }
    }

    fn watched_change(&mut self, net: usize, value: &[u8]) -> Result<()> {
        let width = self.widths[net] as usize;
        if width > 0 && (value.is_empty() || !value.iter().all(|&symbol| is_level(symbol))) {
            return Err(Error::new(format!("{} is not a value of bits", quote(value))));
        }
        if width > 0 && value.len() > width {
            let (value, bits) = (quote(value), value.len());
            return Err(Error::new(format!("{value} has {bits} bits, for a signal of {width}")));
        }
        self.sink.change(net, value);
        Ok(())
    }

    fn time(&mut self, word: &[u8]) -> Result<()> {
        let digits = &word[1..];
        let at = if (1..20).contains(&digits.len()) && digits.iter().all(u8::is_ascii_digit) {
            let ticks = digits.iter().fold(0, |ticks, digit| ticks * 10 + u64::from(digit - b'0'));
            scale(ticks.into(), self.timescale)?
        } else {
            self.unusual_time(word)?
        };
        if at < self.now {
            return Err(backwards(self.now, at));
        }
        self.now = at;
        self.sink.time(at);
        Ok(())
    }

    /// A time past 64 bits, or with a fraction, as Migen writes.
    #[cold]
    fn unusual_time(&self, word: &[u8]) -> Result<Femtos> {
        let power = self.timescale.ilog10();
        let factor = self.timescale / 10_i128.pow(power);
        let (power, factor) = match factor * 10_i128.pow(power) == self.timescale {
            true => (power as i32, factor),
            false => (0, self.timescale),
        };
        let ticks = decimal::scaled(&word[1..], power);
        scale(ticks.ok_or_else(|| Error::new(format!("{} is not a time", quote(word))))?, factor)
    }

    #[cold]
    fn keyword(&mut self, word: &[u8]) -> Result<()> {
        match word {
            b"$dumpvars" | b"$dumpall" | b"$dumpon" | b"$end" => {}
            b"$comment" | b"$attrbegin" | b"$attrend" | b"$vcdclose" => {
                self.section = Section::Comment;
            }
            b"$dumpoff" => {
                self.section = Section::SwitchedOff;
                self.sink.gap();
            }
            _ => return Err(unexpected(word)),
        }
        Ok(())
    }

    #[cold]
    fn skip(&mut self, word: &[u8], end: usize) -> usize {
        if word == b"$end" {
            self.section = Section::Changes;
        }
        end
    }
}

#[cold]
fn unexpected(word: &[u8]) -> Error {
    Error::new(format!("expected a time or a value change, found {}", quote(word)))
}

#[cold]
fn undeclared(id: &[u8]) -> Error {
    Error::new(format!("no signal is declared with the code {}", quote(id)))
}
