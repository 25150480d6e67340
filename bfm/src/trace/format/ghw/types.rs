//! VHDL's types, as far as they decide how a signal's values are stored.

use std::rc::Rc;

use super::bytes::Bytes;
use crate::trace::format::{Flow, is_level};

const MAX_DEPTH: usize = 64;

const BOOLEAN: u8 = 22;
const ENUMERATION: u8 = 23;
const INTEGER: u8 = 25;
const LONG_INTEGER: u8 = 26;
const REAL: u8 = 27;
const PHYSICAL: u8 = 28;
const LONG_PHYSICAL: u8 = 29;
const ARRAY: u8 = 31;
const RECORD: u8 = 32;
const SCALAR_SUBTYPE: u8 = 34;
const ARRAY_SUBTYPE: u8 = 35;
const UNBOUNDED_ARRAY_SUBTYPE: u8 = 37;
const RECORD_SUBTYPE: u8 = 38;
const UNBOUNDED_RECORD_SUBTYPE: u8 = 39;

#[derive(Clone)]
pub enum Scalar {
    /// `bit`, `boolean` or `std_ulogic`, with the level that each of its values stands for.
    Level(Rc<[u8]>),
    Enumeration,
    Integer,
    Real,
}

#[derive(Clone, Copy)]
pub struct Range {
    pub left: i64,
    pub right: i64,
    pub length: u64,
}

pub enum Shape {
    Scalar(Scalar),
    /// One dimension. The element of a matrix is its row.
    Array {
        element: Rc<Type>,
        range: Option<Range>,
    },
    Record(Vec<(Rc<str>, Rc<Type>)>),
}

pub struct Type {
    pub shape: Shape,
    /// Whether every array in it has a range.
    pub bounded: bool,
    /// Whether it holds no scalar at all.
    pub empty: bool,
    depth: usize,
}

impl Scalar {
    /// Reads one value. A level comes as its symbol.
    #[inline]
    pub fn read(&self, bytes: &mut Bytes) -> Flow<i64> {
        match self {
            Self::Level(symbols) => match symbols.get(usize::from(bytes.byte()?)) {
                Some(&symbol) => Ok(symbol.into()),
                None => Err(bytes.invalid("a level is out of range")),
            },
            Self::Enumeration => bytes.byte().map(i64::from),
            Self::Integer => bytes.signed(),
            Self::Real => bytes.long(),
        }
    }
}

/// Reads the section of types.
pub fn read(bytes: &mut Bytes, strings: &[Rc<str>], has_units: bool) -> Flow<Vec<Rc<Type>>> {
    bytes.expect([0; 4])?;
    let count = bytes.word()?;
    let mut reader = Reader { bytes, strings, types: Vec::new(), has_units };
    for _ in 0..count {
        let next = reader.next()?;
        reader.types.push(next);
    }
    match reader.bytes.byte()? {
        0 => Ok(reader.types),
        _ => Err(reader.bytes.invalid("the types do not end")),
    }
}

struct Reader<'a> {
    bytes: &'a mut Bytes,
    strings: &'a [Rc<str>],
    types: Vec<Rc<Type>>,
    has_units: bool,
}

impl Reader<'_> {
    fn next(&mut self) -> Flow<Rc<Type>> {
        let kind = self.bytes.byte()?;
        self.name()?;
        let scalar = match kind {
            BOOLEAN | ENUMERATION => self.enumeration()?,
            INTEGER | LONG_INTEGER => Scalar::Integer,
            REAL => Scalar::Real,
            PHYSICAL | LONG_PHYSICAL => {
                for _ in 0..if self.has_units { self.bytes.count()? } else { 0 } {
                    self.name()?;
                    self.bytes.signed()?;
                }
                Scalar::Integer
            }
            _ => return self.derived(kind),
        };
        self.make(Shape::Scalar(scalar))
    }

    fn derived(&mut self, kind: u8) -> Flow<Rc<Type>> {
        if kind == RECORD {
            let fields = (0..self.bytes.count()?).map(|_| Ok((self.name()?, self.earlier()?)));
            let fields = fields.collect::<Flow<_>>()?;
            return self.make(Shape::Record(fields));
        }
        let base = self.earlier()?;
        match kind {
            ARRAY => (0..self.bytes.count()?).try_fold(base, |element, _| {
                self.earlier()?;
                self.make(Shape::Array { element, range: None })
            }),
            SCALAR_SUBTYPE => self.range().map(|_| base),
            ARRAY_SUBTYPE | RECORD_SUBTYPE => self.bound(&base),
            UNBOUNDED_ARRAY_SUBTYPE | UNBOUNDED_RECORD_SUBTYPE => Ok(base),
            _ => Err(self.bytes.invalid("a type is of an unknown kind")),
        }
    }

    fn enumeration(&mut self) -> Flow<Scalar> {
        let level = |literal: Rc<str>| match literal.as_bytes() {
            b"false" => Some(b'0'),
            b"true" => Some(b'1'),
            &[b'\'', symbol, b'\''] if is_level(symbol) => Some(symbol),
            _ => None,
        };
        let levels = (0..self.bytes.count()?).map(|_| self.name().map(level));
        let levels: Option<Rc<[u8]>> = levels.collect::<Flow<Vec<_>>>()?.into_iter().collect();
        Ok(levels.map_or(Scalar::Enumeration, Scalar::Level))
    }

    /// Reads a range for each array in `base` that has none.
    fn bound(&mut self, base: &Rc<Type>) -> Flow<Rc<Type>> {
        let shape = match &base.shape {
            Shape::Array { element, .. } if !base.bounded => {
                let range = Some(self.range()?);
                Shape::Array { element: self.bound(element)?, range }
            }
            Shape::Record(fields) if !base.bounded => {
                let bound =
                    fields.iter().map(|(name, field)| Ok((name.clone(), self.bound(field)?)));
                Shape::Record(bound.collect::<Flow<_>>()?)
            }
            _ => return Ok(base.clone()),
        };
        self.make(shape)
    }

    fn range(&mut self) -> Flow<Range> {
        const DOWNTO: u8 = 0x80;
        let tag = self.bytes.byte()?;
        let scalar = match tag & !DOWNTO {
            BOOLEAN | ENUMERATION => Scalar::Enumeration,
            INTEGER | LONG_INTEGER | PHYSICAL | LONG_PHYSICAL => Scalar::Integer,
            REAL => Scalar::Real,
            _ => return Err(self.bytes.invalid("a range is of an unknown kind")),
        };
        let (left, right) = (scalar.read(self.bytes)?, scalar.read(self.bytes)?);
        let is_null = if tag & DOWNTO == 0 { right < left } else { left < right };
        let length = if is_null { 0 } else { left.abs_diff(right).saturating_add(1) };
        Ok(Range { left, right, length })
    }

    fn make(&self, shape: Shape) -> Flow<Rc<Type>> {
        let (bounded, empty, inner) = match &shape {
            Shape::Scalar(_) => (true, false, 0),
            Shape::Array { element, range } => (
                element.bounded && range.is_some(),
                element.empty || range.is_some_and(|range| range.length == 0),
                element.depth,
            ),
            Shape::Record(fields) => fields.iter().fold((true, true, 0), |all, (_, field)| {
                (all.0 && field.bounded, all.1 && field.empty, all.2.max(field.depth))
            }),
        };
        if inner == MAX_DEPTH {
            return Err(self.bytes.invalid("types are nested too deeply"));
        }
        Ok(Rc::new(Type { shape, bounded, empty, depth: inner + 1 }))
    }

    fn name(&mut self) -> Flow<Rc<str>> {
        self.bytes.entry(self.strings, 0).cloned()
    }

    fn earlier(&mut self) -> Flow<Rc<Type>> {
        self.bytes.entry(&self.types, 1).cloned()
    }
}
