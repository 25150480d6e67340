//! Works out from its first lines how an analyser laid out its CSV.

use super::column::{Clock, Column, Radix, date};
use super::parser;
use crate::trace::format::decimal::{self, Rate};
use crate::trace::format::{quote, unknown_format};
use crate::{Error, Result};

const DELIMITERS: [u8; 4] = [b'\t', b';', b',', b'|'];
const VIVADO_COLUMNS: [&str; 3] = ["Sample in Buffer", "Sample in Window", "TRIGGER"];

pub struct Layout {
    pub delimiter: u8,
    /// The offset and the line number of the first row of data.
    pub first_row: (usize, u64),
    pub cells: usize,
    pub columns: Vec<Column>,
    pub clock: Clock,
    pub rate: Option<Rate>,
    /// The column that counts the samples of each of several separate windows.
    pub window: Option<usize>,
}

/// What comes before the first row of data.
#[derive(Default)]
struct Preamble<'a> {
    /// The lines that are not comments.
    lines: Vec<&'a [u8]>,
    rate: Option<Rate>,
    /// The names that sigrok gives in a comment.
    channels: Vec<String>,
}

impl Layout {
    pub fn of(start: &[u8]) -> Result<Self> {
        if start.iter().take(1024).any(|&byte| byte == 0) {
            return Err(unknown_format());
        }
        let (mut preamble, mut offset, mut number) = (Preamble::default(), 0, 1);
        for line in start.split_inclusive(|byte| b"\r\n".contains(byte)) {
            let text = line.trim_ascii();
            if let Some(delimiter) = preamble.starts_data(text) {
                return preamble.lay_out(text, delimiter, (offset, number));
            }
            preamble.add(text);
            offset += line.len();
            number += u64::from(line.ends_with(b"\n"));
        }
        match preamble.lines.last() {
            Some(line)
                if line.to_ascii_lowercase().starts_with(b"time") && line.contains(&b',') =>
            {
                Err(Error::new("the file has headings and no rows"))
            }
            _ => Err(unknown_format()),
        }
    }
}

fn split(line: &[u8], delimiter: u8) -> Vec<String> {
    let record = parser(delimiter).from_reader(line).into_byte_records().next();
    let record = record.and_then(Result::ok).unwrap_or_default();
    let cell = |cell| String::from_utf8_lossy(cell).trim().trim_matches('"').to_owned();
    let mut cells: Vec<String> = record.iter().map(cell).collect();
    cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
    cells
}

fn is_time(heading: &str) -> bool {
    heading.to_lowercase().starts_with("time")
}

fn is_number(cell: &str) -> bool {
    decimal::scaled(cell.as_bytes(), 0).or_else(|| date(cell.as_bytes())).is_some()
}

impl<'a> Preamble<'a> {
    fn add(&mut self, line: &'a [u8]) {
        if line.iter().all(|byte| DELIMITERS.contains(byte) || b" \"".contains(byte)) {
            return;
        }
        if !matches!(line, [b';' | b'#', ..] | [b'"', b';' | b'#', ..]) {
            return self.lines.push(line);
        }
        let text = String::from_utf8_lossy(line).replace('"', "");
        let Some((key, value)) = text[1..].split_once(':') else { return };
        let is_delimiter = |c: char| u8::try_from(c).is_ok_and(|c| DELIMITERS.contains(&c));
        let value = value.trim_end_matches(is_delimiter);
        match key.to_lowercase().replace(' ', "").as_str() {
            "samplerate" => self.rate = Rate::parse(value),
            key if key.starts_with("channels(") => {
                self.channels = value.split(is_delimiter).map(|name| name.trim().into()).collect();
            }
            _ => {}
        }
    }

    /// The delimiter, if `line` is the first row of data.
    fn starts_data(&self, line: &[u8]) -> Option<u8> {
        let headings = self.lines.last().copied();
        let shared = |delimiter: &u8| {
            line.contains(delimiter) && headings.is_none_or(|h| h.contains(delimiter))
        };
        let delimiter = DELIMITERS.into_iter().find(shared).filter(|_| !line.starts_with(b";"))?;
        let cells = split(line, delimiter);
        let is_data = cells.len() > 1 && is_number(&cells[0]) && cells != self.channels;
        // A first row with a bad time must be refused, and not taken for a comment or for headings.
        let follows_times = headings.map(|line| split(line, delimiter)).is_some_and(|headings| {
            headings.len() > 2 && headings.len() == cells.len() && is_time(&headings[0])
        });
        (is_data || follows_times).then_some(delimiter)
    }

    fn lay_out(mut self, row: &[u8], delimiter: u8, first_row: (usize, u64)) -> Result<Layout> {
        let row = split(row, delimiter);
        let mut previous =
            || self.lines.pop().map(|line| split(line, delimiter)).unwrap_or_default();
        let (mut headings, mut radices) = (previous(), Vec::new());
        if headings.first().is_some_and(|first| first.starts_with("Radix")) {
            radices = std::mem::replace(&mut headings, previous());
        }
        if headings.is_empty() {
            headings = vec!["logic".to_owned(); self.channels.len()];
        }
        if headings.is_empty() {
            return Err(Error::new("the columns have no headings").at_line(first_row.1));
        }
        let clock = self.clock(&headings).map_err(|error| error.at_line(first_row.1.max(2) - 1))?;
        let is_vivado = headings[0].eq_ignore_ascii_case(VIVADO_COLUMNS[0]);
        let is_signal = |&place: &usize| {
            let is_counter = is_vivado && VIVADO_COLUMNS.contains(&headings[place].as_str());
            Some(place) != clock.place() && !is_counter
        };
        let places: Vec<usize> = (0..headings.len()).filter(is_signal).collect();
        let by_comment = self.channels.len() == places.len();
        let column = |(count, &place): (usize, &usize)| {
            let is_analogue =
                |cell: &String| cell.contains(['.', ',', ' ']) && cell != "0.0" && cell != "1.0";
            let radix = match radices.get(place) {
                Some(name) => Radix::named(name),
                None if is_vivado => Radix::Digits(4),
                None if row.get(place).is_some_and(is_analogue) => Radix::Other,
                None => Radix::ByLength,
            };
            Column::new(
                place,
                if by_comment { &self.channels[count] } else { &headings[place] },
                radix,
            )
        };
        Ok(Layout {
            delimiter,
            first_row,
            cells: headings.len(),
            columns: without_groups(places.iter().enumerate().map(column).collect()),
            clock,
            rate: self.rate,
            window: headings.iter().position(|name| is_vivado && name == VIVADO_COLUMNS[1]),
        })
    }

    fn clock(&self, headings: &[String]) -> Result<Clock> {
        for (place, heading) in headings.iter().enumerate() {
            let heading = heading.to_lowercase();
            let unit = heading.strip_prefix("timestamp").or(heading.strip_prefix("time"));
            let unit = unit.map(|unit| unit.trim_matches(|c: char| !c.is_alphanumeric()));
            let power = match (unit, heading.as_str()) {
                // SignalTap's times count samples, whatever their unit.
                (Some(unit), _) if unit.starts_with("unit") => return Ok(Clock::Count { place }),
                (_, "sample" | "samples" | "sample in buffer") => {
                    return Ok(Clock::Count { place });
                }
                // sigrok picks the unit that makes its period a whole number.
                (Some(""), _) if !self.channels.is_empty() => self.rate.map(Rate::unit_power),
                (Some(""), _) => decimal::unit_power("s"),
                (Some(unit), _) => decimal::unit_power(unit),
                (None, _) if heading.ends_with("seconds") => decimal::unit_power(&heading),
                (None, _) => None,
            };
            match power {
                Some(power) => return Ok(Clock::Time { place, power }),
                None if place == 0 && unit.is_some() && !heading.starts_with("timer") => {
                    return Err(Error::new(format!(
                        "{} names no unit of time",
                        quote(heading.as_bytes())
                    ))
                    .help("write one of s, ms, us, ns or ps, as in `Time [s]`"));
                }
                None => {}
            }
        }
        Ok(Clock::Rows)
    }
}

/// Leaves out a bus whose bits have columns of their own, since those need no radix.
fn without_groups(mut columns: Vec<Column>) -> Vec<Column> {
    let mut bits = std::collections::BTreeMap::new();
    for column in columns.iter().filter(|column| column.signal.width == 1) {
        *bits.entry(column.signal.path().to_owned()).or_insert(0) += 1;
    }
    columns.retain(|Column { signal, .. }| {
        signal.width <= 1 || bits.get(signal.path()) != Some(&signal.width)
    });
    columns
}
