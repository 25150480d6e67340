//! GTKWave's FST files, read a block at a time.

mod blocks;

use std::fs::File;
use std::io::{BufReader, Seek, SeekFrom};

use fst_reader::{
    FstFilter, FstHierarchyEntry, FstReader, FstSignalHandle, FstSignalValue, FstVarType,
    ReadSignalsError,
};

use super::foreign::{call_back, contain, corrupt};
use super::{Body, Femtos, Flow, Header, Opened, Scopes, Sink, backwards, is_level, scale};
use crate::trace::input::Input;
use crate::trace::mapping::Signal;
use crate::{Error, Result};

const FORMAT: &str = "FST";
/// The first block of a plain file: its type, and a length that never varies.
const HEADER_BLOCK: [u8; 9] = [0, 0, 0, 0, 0, 0, 0, 0x01, 0x49];
/// The type of a block that holds a whole file, gzipped, after two lengths.
const WRAPPER: u8 = 254;
const WRAPPER_LENGTH: usize = 17;
const CHANGES_A_REPORT: u64 = 1 << 16;

struct Fst {
    reader: FstReader<BufReader<File>>,
    timescale: Femtos,
}

pub fn is_fst(start: &[u8]) -> bool {
    let wrapped = start.get(WRAPPER_LENGTH..).is_some_and(|body| body.starts_with(&[0x1F, 0x8B]));
    start.starts_with(&HEADER_BLOCK) || start[0] == WRAPPER && wrapped
}

pub fn open(mut input: Input) -> Result<Opened> {
    // The crate would unpack a wrapped file in memory, with no limit.
    if input.start()[0] == WRAPPER {
        input = input.skipping(WRAPPER_LENGTH).gunzipped()?;
    }
    let mut file = BufReader::new(input.into_file()?);
    let nets = blocks::check(&mut file)?;
    file.seek(SeekFrom::Start(0)).map_err(|cause| corrupt(FORMAT, cause))?;
    let mut reader =
        contain(FORMAT, || FstReader::open(file))?.map_err(|cause| corrupt(FORMAT, cause))?;

    let exponent = i32::from(reader.get_header().timescale_exponent);
    if !(-15..=2).contains(&exponent) {
        return Err(Error::new(format!("a timescale of 1e{exponent} s is not from 1 fs to 100 s")));
    }
    let header = read_signals(&mut reader)?;
    if header.nets as u64 > nets {
        return Err(corrupt(FORMAT, "it names more signals than it holds"));
    }
    Ok((header, Box::new(Fst { reader, timescale: 10_i128.pow((exponent + 15) as u32) })))
}

fn read_signals(reader: &mut FstReader<BufReader<File>>) -> Result<Header> {
    let (mut header, mut scopes) = (Header::default(), Scopes::default());
    let mut declare = |entry| match entry {
        FstHierarchyEntry::Scope { name, .. } => scopes.enter(&name),
        FstHierarchyEntry::UpScope => {
            scopes.leave();
            Ok(())
        }
        FstHierarchyEntry::Var { tpe, name, length, handle, .. } => {
            let width = if tpe.is_real() || tpe == FstVarType::GenericString { 0 } else { length };
            header.declare(Signal::declared(&scopes.path, &name, width, handle.get_index()))
        }
        _ => Ok(()),
    };
    let mut outcome = Ok(());
    let each = |entry| {
        if outcome.is_ok() {
            outcome = declare(entry);
        }
    };
    contain(FORMAT, || reader.read_hierarchy(each))?.map_err(|cause| corrupt(FORMAT, cause))?;
    outcome.map(|()| header)
}

impl Body for Fst {
    fn read(mut self: Box<Self>, header: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow {
        let nets = (0..watched.len()).filter(|&net| watched[net]);
        let filter = FstFilter::new(0, u64::MAX, nets.map(FstSignalHandle::from_index).collect());
        let (span, widths, timescale) = (self.reader.get_header(), header.widths(), self.timescale);
        let (mut now, mut changes) = (0, 0);
        let mut change = |ticks: u64, net: usize, value: &[u8]| -> Flow {
            let at = scale(ticks.into(), timescale)?;
            if at < now {
                return Err(backwards(now, at).into());
            }
            let width = widths[net] as usize;
            if width > 0 && (value.len() != width || !value.iter().all(|&bit| is_level(bit))) {
                return Err(corrupt(FORMAT, format!("a value at tick {ticks} is not bits")).into());
            }
            (now, changes) = (at, changes + 1);
            sink.time(at);
            sink.change(net, value);
            match changes % CHANGES_A_REPORT {
                0 => sink.progress(ticks, Some(span.end_time)),
                _ => Ok(()),
            }
        };
        let each = |ticks, handle: FstSignalHandle, value: FstSignalValue| {
            call_back(|| match value {
                FstSignalValue::String(value) => change(ticks, handle.get_index(), value),
                FstSignalValue::Real(real) => {
                    change(ticks, handle.get_index(), &real.to_le_bytes())
                }
            })
        };
        contain(FORMAT, || self.reader.read_signals(&filter, each))?.map_err(
            |stop| match stop {
                ReadSignalsError::CallbackError(stop) => stop,
                ReadSignalsError::ReadError(cause) => corrupt(FORMAT, cause).into(),
            },
        )?;
        sink.time(now.max(scale(span.end_time.into(), timescale)?));
        Ok(())
    }
}
