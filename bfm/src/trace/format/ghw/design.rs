//! The header of a GHW file: its names, its scopes, and the scalars that each signal is made of.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::bytes::Bytes;
use super::types::{self, Range, Scalar, Shape, Type};
use crate::trace::format::{Flow, Header, MAX_NAME_BYTES, Scopes};
use crate::trace::mapping::Signal;

const END: u8 = 0;
const GENERATE_FOR: u8 = 5;
const PROCESS: u8 = 13;
const END_OF_SCOPE: u8 = 15;

#[derive(Default)]
pub struct Design {
    pub header: Header,
    /// The scalars by their numbers. Values are stored in this order.
    pub scalars: BTreeMap<usize, Scalar>,
    /// The net that each list of scalars makes, the leftmost first.
    pub nets: BTreeMap<Vec<usize>, usize>,
    scopes: Scopes,
}

pub fn read(bytes: &mut Bytes) -> Flow<Design> {
    let [.., version, order, _, _, _] = bytes.array::<16>()?;
    if version > 1 {
        return Err(bytes.invalid("the version is unknown"));
    }
    bytes.big_endian = order == 2;
    let (mut strings, mut types, mut design) = (Vec::new(), Vec::new(), Design::default());
    loop {
        match &bytes.array()? {
            b"STR\0" => strings = read_strings(bytes)?,
            b"TYP\0" => types = types::read(bytes, &strings, version > 0)?,
            b"WKT\0" => {
                bytes.expect([0; 4])?;
                while bytes.byte()? != END {
                    bytes.entry(&types, 1)?;
                }
            }
            b"HIE\0" => design.read_hierarchy(bytes, &strings, &types)?,
            b"EOH\0" => return Ok(design),
            _ => return Err(bytes.invalid("a section is of an unknown kind")),
        }
    }
}

/// Each string ends in the length of the start that the next one shares with it.
fn read_strings(bytes: &mut Bytes) -> Flow<Vec<Rc<str>>> {
    bytes.expect([0; 4])?;
    let (count, _size) = (bytes.word()?, bytes.word()?);
    let (mut strings, mut text, mut total) = (vec![Rc::from("")], Vec::new(), 0);
    for _ in 0..count {
        let mut byte = bytes.byte()?;
        while byte & 0x7F >= b' ' {
            text.push(byte);
            byte = bytes.byte()?;
        }
        total += text.len();
        if total > MAX_NAME_BYTES {
            return Err(bytes.invalid("the names are too long"));
        }
        strings.push(text.iter().copied().map(char::from).collect::<String>().into());
        let (mut shared, mut shift) = (usize::from(byte & 0x1F), 5);
        while byte >= 0x80 && shift < 30 {
            byte = bytes.byte()?;
            shared |= usize::from(byte & 0x1F) << shift;
            shift += 5;
        }
        text.truncate(shared);
    }
    bytes.expect(*b"EOS\0")?;
    Ok(strings)
}

impl Design {
    fn read_hierarchy(&mut self, bytes: &mut Bytes, names: &[Rc<str>], types: &[Rc<Type>]) -> Flow {
        bytes.expect([0; 4])?;
        let _counts = bytes.array::<12>()?;
        loop {
            match bytes.byte()? {
                END => return Ok(()),
                END_OF_SCOPE => self.scopes.leave(),
                PROCESS => _ = bytes.entry(names, 0)?,
                GENERATE_FOR => {
                    let name = bytes.entry(names, 0)?;
                    let Shape::Scalar(index) = &bytes.entry(types, 1)?.shape else {
                        return Err(bytes.invalid("a generate loop has no index"));
                    };
                    self.scopes.enter(&format!("{name}({})", index.read(bytes)?))?;
                }
                // Blocks, conditional generates, instances, packages and generics.
                3 | 4 | 6 | 7 | 14 => self.scopes.enter(bytes.entry(names, 0)?)?,
                // Signals, and ports of each direction.
                16..=21 => {
                    let (name, kind) = (bytes.entry(names, 0)?, bytes.entry(types, 1)?);
                    self.add(bytes, name, kind)?;
                }
                _ => return Err(bytes.invalid("a declaration is of an unknown kind")),
            }
        }
    }

    fn add(&mut self, bytes: &mut Bytes, name: &str, kind: &Type) -> Flow {
        match &kind.shape {
            _ if kind.empty => Ok(()),
            Shape::Scalar(scalar) => self.add_net(bytes, name, scalar, None),
            Shape::Array { range: None, .. } => Err(bytes.invalid("a signal has no range")),
            Shape::Array { element, range: Some(range) } => match &element.shape {
                Shape::Scalar(level @ Scalar::Level(_)) => {
                    self.add_net(bytes, name, level, Some(*range))
                }
                _ => (0..range.length).try_for_each(|count| {
                    let step = if range.left < range.right { 1 } else { -1 };
                    let index = i128::from(range.left) + step * i128::from(count);
                    self.add(bytes, &format!("{name}[{index}]"), element)
                }),
            },
            Shape::Record(fields) => {
                self.scopes.enter(name)?;
                fields.iter().try_for_each(|(name, field)| self.add(bytes, name, field))?;
                self.scopes.leave();
                Ok(())
            }
        }
    }

    fn add_net(
        &mut self,
        bytes: &mut Bytes,
        name: &str,
        scalar: &Scalar,
        range: Option<Range>,
    ) -> Flow {
        let mut members = Vec::new();
        for _ in 0..range.map_or(1, |range| range.length) {
            let number = bytes.count()?;
            let known = self.scalars.entry(number).or_insert_with(|| scalar.clone());
            if std::mem::discriminant(known) != std::mem::discriminant(scalar) {
                return Err(bytes.invalid("one signal has two types"));
            }
            members.push(number);
        }
        let width = if matches!(scalar, Scalar::Level(_)) { members.len() as u32 } else { 0 };
        let range =
            range.and_then(|at| Some((at.left.try_into().ok()?, at.right.try_into().ok()?)));
        let next = self.nets.len();
        let net = *self.nets.entry(members).or_insert(next);
        Ok(self.header.declare(Signal::new(&self.scopes.path, name, width, range, net))?)
    }
}
