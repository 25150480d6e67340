//! The declarations of a VCD, in the dialects that tools write.

use super::Ids;
use super::tokens::Tokens;
use crate::trace::format::decimal::{self, Rate};
use crate::trace::format::{Femtos, Flow, Header, Origin, Sampling, Scopes, quote};
use crate::trace::mapping::Signal;
use crate::{Error, Result};

/// How much of one declaration or comment is kept.
const MAX_TEXT: usize = 64 << 10;
const NOT_BITS: [&str; 5] = ["string", "real", "realtime", "shortreal", "real_parameter"];

#[derive(Default)]
struct Declarations {
    header: Header,
    scopes: Scopes,
    ids: Ids,
    timescale: Option<Femtos>,
    from_sigrok: bool,
    rate: Option<Rate>,
}

pub fn read(tokens: &mut Tokens) -> Flow<(Header, Femtos, Ids)> {
    let mut declared = Declarations::default();
    loop {
        let keyword = tokens.word()?;
        if keyword == b"META" {
            tokens.word()?;
            declared.rate = Rate::parse(&String::from_utf8_lossy(&tokens.word()?));
        } else if !keyword.starts_with(b"$") || keyword == b"$end" {
            let found = quote(&keyword);
            return Err(Error::new(format!("expected a declaration such as $var, found {found}"))
                .help("the header of a VCD ends with `$enddefinitions $end`")
                .into());
        } else if keyword == b"$enddefinitions" {
            words_to_end(tokens)?;
            return Ok(declared.finish()?);
        } else {
            declared.add(&keyword, &words_to_end(tokens)?)?;
        }
    }
}

fn words_to_end(tokens: &mut Tokens) -> Flow<Vec<Vec<u8>>> {
    let (mut words, mut length) = (Vec::new(), 0);
    loop {
        let word = tokens.word()?;
        if word == b"$end" {
            return Ok(words);
        }
        length += word.len() + 1;
        if length <= MAX_TEXT {
            words.push(word);
        }
    }
}

fn join(words: &[Vec<u8>]) -> String {
    String::from_utf8_lossy(&words.join(&b' ')).into_owned()
}

impl Declarations {
    fn add(&mut self, keyword: &[u8], words: &[Vec<u8>]) -> Result<()> {
        match keyword {
            b"$var" => self.add_variable(words)?,
            b"$scope" => self.scopes.enter(&join(words.get(1..).unwrap_or_default()))?,
            b"$upscope" => self.scopes.leave(),
            b"$timescale" => self.timescale = Some(timescale(&join(words))?),
            b"$version" => {
                self.from_sigrok |= ["libsigrok", "DSView"].iter().any(|s| join(words).contains(s));
            }
            b"$comment" => {
                let comment = join(words).replace(char::is_whitespace, " ");
                let stated = comment.strip_prefix("Acquisition with");
                let rate = stated.and_then(|rest| Rate::parse(rest.split_once(" at ")?.1));
                self.rate = rate.or(self.rate);
            }
            _ => {}
        }
        Ok(())
    }

    fn add_variable(&mut self, words: &[Vec<u8>]) -> Result<()> {
        let malformed = || {
            Error::new(format!("{} is not a variable", quote(join(words).as_bytes())))
                .help("expected `$var TYPE WIDTH ID NAME $end`")
        };
        let [kind, width, id, reference @ ..] = words else { return Err(malformed()) };
        if reference.is_empty() || reference.iter().any(|word| word == b"$var") {
            return Err(malformed());
        }
        let width: u32 = String::from_utf8_lossy(width).parse().map_err(|_| malformed())?;
        let width = if NOT_BITS.iter().any(|name| name.as_bytes() == kind) { 0 } else { width };
        let net = self.ids.declare(id);
        self.header.declare(Signal::declared(&self.scopes.path, &join(reference), width, net))
    }

    fn finish(mut self) -> Result<(Header, Femtos, Ids)> {
        let timescale = self.timescale.ok_or_else(|| {
            Error::new("the file has no $timescale, so its times have no unit")
                .help("add a line such as `$timescale 1ns $end` at its start")
        })?;
        self.header.origin = match (self.rate, self.from_sigrok) {
            (Some(rate), _) => Origin::Capture(Sampling::Stated(rate.resolution(timescale))),
            (None, true) => Origin::Capture(Sampling::Unstated),
            (None, false) => Origin::Simulation,
        };
        Ok((self.header, timescale, self.ids))
    }
}

fn timescale(text: &str) -> Result<Femtos> {
    const LONGEST: Femtos = 1000 * crate::trace::format::FS_PER_SECOND;
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    (decimal::unit_power(unit))
        .and_then(|power| decimal::scaled(number.trim().as_bytes(), power))
        .filter(|step| (1..=LONGEST).contains(step))
        .ok_or_else(|| {
            Error::new(format!("{} is not a timescale", quote(text.as_bytes())))
                .help("expected a number and one of: s, ms, us, ns, ps, fs")
        })
}
