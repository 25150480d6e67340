//! GHDL's own format. It is parsed here because the one crate that reads it, wellen, loads the
//! whole file, refuses one that is cut off, and aborts on a wrong count.

mod bytes;
mod design;
mod types;

use bytes::Bytes;
use types::Scalar;

use super::{Body, Femtos, Flow, Header, Opened, Sink, Stop, backwards, report, scale};
use crate::Result;
use crate::trace::input::Input;

pub const MAGIC: &[u8] = b"GHDLwave\n";
const BYTES_A_REPORT: u64 = 256 << 10;

struct Ghw {
    bytes: Bytes,
    scalars: Vec<Scalar>,
    /// The places in `scalars` of each net's members.
    nets: Vec<Vec<usize>>,
}

pub fn open(input: Input) -> Result<Opened> {
    let mut bytes = Bytes::new(input);
    let design = design::read(&mut bytes).map_err(Stop::in_header)?;
    let (numbers, scalars): (Vec<usize>, _) = design.scalars.into_iter().unzip();
    let mut nets = vec![Vec::new(); design.nets.len()];
    for (members, net) in design.nets {
        nets[net] =
            members.iter().filter_map(|member| numbers.binary_search(member).ok()).collect();
    }
    Ok((design.header, Box::new(Ghw { bytes, scalars, nets })))
}

impl Body for Ghw {
    fn read(self: Box<Self>, header: &Header, watched: &[bool], sink: &mut dyn Sink) -> Flow {
        let mut watchers = vec![Vec::new(); self.scalars.len()];
        for (net, members) in self.nets.iter().enumerate().filter(|&(net, _)| watched[net]) {
            members.iter().for_each(|&member| watchers[member].push(net));
        }
        let values = vec![0; self.scalars.len()];
        let (file, widths, changed) = (*self, header.widths(), Vec::new());
        Player { file, widths, watchers, values, changed, now: 0, reported: 0, sink }.play()
    }
}

struct Player<'a> {
    file: Ghw,
    widths: Vec<u32>,
    /// The watched nets that each scalar is in.
    watchers: Vec<Vec<usize>>,
    values: Vec<i64>,
    changed: Vec<usize>,
    now: Femtos,
    reported: u64,
    sink: &'a mut dyn Sink,
}

impl Player<'_> {
    fn play(&mut self) -> Flow {
        loop {
            match &self.file.bytes.array()? {
                b"SNP\0" => self.snapshot()?,
                b"CYC\0" => self.cycles()?,
                b"DIR\0" | b"TAI\0" => return Ok(()),
                _ => return Err(self.file.bytes.invalid("a section is of an unknown kind")),
            }
        }
    }

    fn snapshot(&mut self) -> Flow {
        self.file.bytes.expect([0; 4])?;
        let at = self.file.bytes.long()?;
        (0..self.values.len()).try_for_each(|scalar| self.read_value(scalar))?;
        self.finish_step(at.into())?;
        self.file.bytes.expect(*b"ESN\0")
    }

    /// Each cycle lists the scalars that changed, by the distance from one to the next.
    fn cycles(&mut self) -> Flow {
        let mut at = Femtos::from(self.file.bytes.long()?);
        loop {
            let mut passed = 0;
            while let distance @ 1.. = self.file.bytes.count()? {
                passed += distance;
                self.read_value(passed - 1)?;
            }
            self.finish_step(at)?;
            match self.file.bytes.signed()? {
                -1 => return self.file.bytes.expect(*b"ECY\0"),
                step => at = scale(at + Femtos::from(step), 1)?,
            }
        }
    }

    fn read_value(&mut self, scalar: usize) -> Flow {
        let Ghw { bytes, scalars, .. } = &mut self.file;
        let kind = scalars.get(scalar).ok_or_else(|| bytes.invalid("a change is of no signal"))?;
        self.values[scalar] = kind.read(bytes)?;
        self.changed.extend(&self.watchers[scalar]);
        Ok(())
    }

    fn finish_step(&mut self, at: Femtos) -> Flow {
        if at < self.now {
            return Err(backwards(self.now, at).into());
        }
        self.now = at;
        self.sink.time(at);
        self.changed.sort_unstable();
        self.changed.dedup();
        for net in self.changed.drain(..) {
            let values = self.file.nets[net].iter().map(|&member| self.values[member]);
            let value: Vec<u8> = match self.widths[net] {
                0 => values.flat_map(i64::to_le_bytes).collect(),
                _ => values.map(|symbol| symbol as u8).collect(),
            };
            self.sink.change(net, &value);
        }
        if self.file.bytes.offset() - self.reported >= BYTES_A_REPORT {
            self.reported = self.file.bytes.offset();
            report(self.file.bytes.gauge(), self.sink)?;
        }
        Ok(())
    }
}
