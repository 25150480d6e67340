//! CSV as logic analysers export it: a row a change, or a row a sample.

mod column;
mod grid;
mod layout;

use std::io::{self, Read};

use column::Clock;
use csv::ByteRecord;
use layout::Layout;

use super::decimal::Rate;
use super::{
    Body, FS_PER_PS, Femtos, Flow, Header, Opened, Origin, Sampling, Sink, Stop, backwards, report,
};
use crate::trace::input::Input;
use crate::{Error, Result, Time};

const MAX_ROW: usize = 4 << 20;
const ROWS_A_REPORT: u64 = 1 << 14;

struct Table {
    input: Input,
    layout: Layout,
    rate: Rate,
}

fn parser(delimiter: u8) -> csv::ReaderBuilder {
    let mut builder = csv::ReaderBuilder::new();
    builder.has_headers(false).flexible(true).delimiter(delimiter);
    builder.terminator(csv::Terminator::Any(b'\n'));
    builder
}

pub fn open(input: Input, period: Option<Time>) -> Result<Opened> {
    let layout = Layout::of(input.start())?;
    let input = input.skipping(layout.first_row.0);
    let sampling = match (layout.rate, layout.clock) {
        (Some(rate), _) => Sampling::Stated(rate.resolution(FS_PER_PS)),
        (None, Clock::Time { .. }) => {
            let period = grid::period(&first_times(input.start(), &layout));
            period.map_or(Sampling::Unstated, Sampling::Inferred)
        }
        (None, Clock::Count { .. } | Clock::Rows) => Sampling::Untimed,
    };
    let mut header = Header { origin: Origin::Capture(sampling), ..Header::default() };
    layout.columns.iter().try_for_each(|column| header.declare(column.signal.clone()))?;
    let rate = layout.rate.or(period.map(Rate::every)).unwrap_or(Rate::NOMINAL);
    Ok((header, Box::new(Table { input, layout, rate })))
}

/// The times in the part of the file that has been read ahead, without the last, which may be cut.
fn first_times(start: &[u8], layout: &Layout) -> Vec<Femtos> {
    let rows = parser(layout.delimiter).terminator(csv::Terminator::CRLF).from_reader(start);
    let rows = rows.into_byte_records().map_while(Result::ok);
    let mut times: Vec<_> =
        rows.filter_map(|row| time_of(&row, 0, layout, Rate::NOMINAL).ok()).collect();
    times.pop();
    times
}

fn cell(row: &ByteRecord, place: usize) -> &[u8] {
    match row.get(place).unwrap_or_default().trim_ascii() {
        [b'"', quoted @ .., b'"'] => quoted,
        cell => cell,
    }
}

fn time_of(row: &ByteRecord, number: u64, layout: &Layout, rate: Rate) -> Result<Femtos> {
    layout.clock.read(layout.clock.place().map_or(&[], |place| cell(row, place)), number, rate)
}

impl Body for Table {
    fn read(self: Box<Self>, _: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow {
        let Table { input, mut layout, rate } = *self;
        layout.columns.retain(|column| watched[column.place]);
        let ends_lines_in_returns = !input.start().contains(&b'\n');
        let source = Source { input, budget: MAX_ROW, ends_lines_in_returns, ended: false };
        let mut reader = parser(layout.delimiter).from_reader(source);
        let (previous, levels) = (vec![Vec::new(); layout.columns.len()], Vec::new());
        let mut rows = Rows { layout: &layout, rate, count: 0, now: None, previous, levels };
        let mut row = ByteRecord::new();
        while reader.read_byte_record(&mut row).map_err(unreadable)? {
            reader.get_mut().budget = MAX_ROW;
            let source = reader.get_ref();
            match rows.take(&row, sink) {
                Ok(()) if rows.count.is_multiple_of(ROWS_A_REPORT) => {
                    report(source.input.gauge(), sink)?
                }
                Ok(()) => {}
                Err(Stop::Failed(error)) => {
                    let line = layout.first_row.1 + reader.position().line() - 1;
                    return Err(match source.ended {
                        true => Stop::Cut(format!("it ends inside line {line}")),
                        false => error.at_line(line - 1).into(),
                    });
                }
                Err(other) => return Err(other),
            }
        }
        Ok(())
    }
}

fn unreadable(cause: csv::Error) -> Stop {
    match cause.into_kind() {
        csv::ErrorKind::Io(cause) => cause.into(),
        other => Error::new(format!("cannot read: {other:?}")).into(),
    }
}

struct Rows<'a> {
    layout: &'a Layout,
    rate: Rate,
    count: u64,
    now: Option<Femtos>,
    /// The latest cell of each watched column.
    previous: Vec<Vec<u8>>,
    levels: Vec<u8>,
}

impl Rows<'_> {
    fn take(&mut self, row: &ByteRecord, sink: &mut dyn Sink) -> Flow {
        let filled = (0..row.len()).rfind(|&place| !cell(row, place).is_empty());
        let (cells, wanted) = (filled.map_or(0, |last| last + 1), self.layout.cells);
        if cells == 0 || cells != wanted && matches!(cell(row, 0), [b';' | b'#', ..]) {
            return Ok(());
        }
        if row.len() < wanted || cells > wanted {
            return Err(Error::new(format!("the row has {cells} cells, not {wanted}")).into());
        }
        if self.count > 0 && self.layout.window.is_some_and(|place| cell(row, place) == b"0") {
            let reason = "the time between its windows is unknown, so only the first is judged";
            return Err(Stop::Cut(reason.into()));
        }
        let at = time_of(row, self.count, self.layout, self.rate)?;
        if let Some(now) = self.now.filter(|&now| at < now) {
            return Err(backwards(now, at).into());
        }
        (self.now, self.count) = (Some(at), self.count + 1);
        sink.time(at);
        for (column, previous) in self.layout.columns.iter().zip(&mut self.previous) {
            let cell = cell(row, column.place);
            let has_no_data = !cell.is_empty() && cell.iter().all(|&byte| byte | 0x20 == b'x');
            if (cell != previous || cell.is_empty()) && !has_no_data {
                column.read(cell, &mut self.levels)?;
                sink.change(column.place, &self.levels);
                cell.clone_into(previous);
            }
        }
        Ok(())
    }
}

/// The bytes of the rows. It keeps one row from filling the memory.
struct Source {
    input: Input,
    budget: usize,
    ends_lines_in_returns: bool,
    /// A row is only read up to here if it has no line end.
    ended: bool,
}

impl Read for Source {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.input.read(buffer)?;
        self.budget = self.budget.checked_sub(count).ok_or_else(|| {
            io::Error::other(format!("a row is longer than {} MiB", MAX_ROW >> 20))
        })?;
        self.ended = count == 0;
        if self.ends_lines_in_returns {
            buffer[..count]
                .iter_mut()
                .filter(|byte| **byte == b'\r')
                .for_each(|byte| *byte = b'\n');
        }
        Ok(count)
    }
}
