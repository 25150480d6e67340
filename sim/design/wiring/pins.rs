//! Which ports are the pins of a bus.

use std::collections::BTreeMap;

use lcdsim_bfm::bus::{Bus, Direction, Wire};
use lcdsim_bfm::trace::mapping::{Among, Bit, Mapping, find_role};

use super::board::{Board, Flow, inverted};
use crate::design::args::Pair;
use crate::design::ports::{self, Port};
use crate::{Error, Result};

/// The two other ports of a bidirectional pin that is split into in, out and enable.
const HALVES: [&str; 3] = ["_oe", "_in", "_out"];

/// The design's end of one bus.
#[derive(Debug)]
pub struct Side {
    pub bus: &'static Bus,
    /// The pins that the design drives.
    pub driven: Vec<Driver>,
    /// The pins that are inputs of the design, or constants.
    pub sensed: Vec<(&'static Wire, Vec<Bit>)>,
    /// By role, as `--pin` takes them.
    pub names: BTreeMap<&'static str, String>,
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub struct Driver {
    pub wire: &'static Wire,
    pub bits: Vec<Bit>,
    /// One for each bit, if a port of its own enables the pin.
    pub enable: Option<Vec<Bit>>,
}

/// What the user said of one bus.
pub struct Request<'a> {
    pub bus: &'static Bus,
    /// Out where the design is the host, and in where it plays the chip.
    pub flow: Flow,
    pub option: &'static str,
    pub given: &'a [Pair],
}

impl Request<'_> {
    /// The way that a pin goes, or mainly goes.
    fn flow_of(&self, wire: &Wire) -> Flow {
        if wire.direction == Direction::Output { self.flow.reversed() } else { self.flow }
    }

    /// The pin that a role names, and the ending of a role such as `db_oe`.
    fn role(&self, role: &str) -> Result<(&'static Wire, &'static str)> {
        let half = HALVES.into_iter().find_map(|half| {
            let wire = find_role(self.bus, role.to_lowercase().strip_suffix(half)?).ok()?;
            Some((wire, half)).filter(|_| wire.direction != Direction::Input)
        });
        let (wire, half) =
            half.map_or_else(|| Ok((find_role(self.bus, role)?, "")), Ok::<_, Error>)?;
        let main = if self.flow_of(wire) == Flow::In { "_in" } else { "_out" };
        Ok((wire, if half == main { "" } else { half }))
    }

    fn given(&self, wire: &Wire, half: &str) -> Option<&str> {
        let is_wanted = |role| self.role(role).is_ok_and(|it| it.0.pin == wire.pin && it.1 == half);
        self.given.iter().rfind(|(role, _)| is_wanted(role)).map(|(_, text)| text.as_str())
    }

    /// Checks what is given, and keeps its ports from being found for something else.
    pub fn reserve(&self, board: &mut Board) -> Result<()> {
        for (role, text) in self.given.iter().filter(|(_, text)| !is_none(text)) {
            let (wire, half) = self.role(role)?;
            let flow = match half {
                "" => self.flow_of(wire),
                "_in" => Flow::In,
                _ => Flow::Out,
            };
            let width = (half != "_oe").then_some(wire.width);
            let bits = board.select(&format!("{} {role}", self.option), text, flow, width)?;
            board.claim(&bits);
        }
        Ok(())
    }

    pub fn wire(&self, board: &mut Board) -> Result<Side> {
        let (driven, sensed, names, notes) = Default::default();
        let mut side = Side { bus: self.bus, driven, sensed, names, notes };
        for flow in [self.flow, self.flow.reversed()] {
            for (wire, bits, text) in self.find(board, flow, &mut side.notes)? {
                board.claim(&bits);
                side.names.insert(wire.pin.name(), text);
                self.connect(board, &mut side, wire, bits)?;
            }
        }
        let word = if self.flow == Flow::Out { "lcd_i" } else { "host_i" };
        for (wire, bits) in &side.sensed {
            board.feed(bits, word, wire.pin.offset())?;
        }
        Ok(side)
    }

    /// The pins that mainly go one way: those that are given, and then the others by name.
    fn find(
        &self,
        board: &Board,
        flow: Flow,
        notes: &mut Vec<String>,
    ) -> Result<Vec<(&'static Wire, Vec<Bit>, String)>> {
        let is_sought = |wire: &Wire| {
            self.flow_of(wire) == flow
                && wire.direction != Direction::Stimulus
                && self.given(wire, "").is_none()
        };
        // The matcher takes a whole bus, so the pins that are not sought get a constant.
        let filler =
            |wire: &Wire| (wire.pin.to_string(), vec!["0b0"; wire.width as usize].join(","));
        let fillers: Vec<_> =
            self.bus.pins.iter().filter(|it| !is_sought(it)).map(filler).collect();
        let free: Vec<usize> = board.free(flow).map(|(index, _)| index).collect();
        let signals: Vec<_> = free.iter().map(|&index| board.module.signal(index)).collect();
        let mapping = Mapping::new(self.bus, &signals, &fillers, Among::Pins).map_err(|error| {
            let text = error.to_string().replace("--pin", self.option).replace("SIGNAL", "PORT");
            Error::new(text.split("\n  the signals are").next().unwrap_or_default())
        })?;
        notes.extend(mapping.notes.iter().map(|note| note.replace("--pin", self.option)));

        let mut found = Vec::new();
        for wire in self.bus.pins.iter().filter(|wire| self.flow_of(wire) == flow) {
            let by_name = mapping.connections.iter().find(|it| it.wire.pin == wire.pin);
            let by_name = by_name.filter(|_| is_sought(wire)).map(|it| it.text.as_str());
            match self.given(wire, "").or(by_name) {
                Some(text) if !is_none(text) || wire.is_required() => {
                    found.push((wire, board.resolve(text)?, text.trim().to_owned()));
                }
                _ => {}
            }
        }
        Ok(found)
    }

    /// Adds a pin, with its other direction and its enable if it has them.
    fn connect(
        &self,
        board: &mut Board,
        side: &mut Side,
        wire: &'static Wire,
        bits: Vec<Bit>,
    ) -> Result<()> {
        let is_inout = |bit: &Bit| {
            bit.signal().is_some_and(|index| board.port(index).direction == ports::Direction::Inout)
        };
        let flow = self.flow_of(wire);
        let back = match (wire.direction, flow) {
            _ if bits.iter().all(is_inout) && self.answers_on(wire) => Some(bits.clone()),
            (Direction::Bidirectional, Flow::In) => self.half(board, wire, &bits, "_out")?,
            (Direction::Bidirectional, Flow::Out) => self.half(board, wire, &bits, "_in")?,
            _ => None,
        };
        let (out, sensed) = if flow == Flow::Out { (Some(bits), back) } else { (back, Some(bits)) };
        side.sensed.extend(sensed.map(|bits| (wire, bits)));
        if let Some(bits) = out {
            let may_float = wire.direction != Direction::Input;
            let enable = if may_float { self.half(board, wire, &bits, "_oe")? } else { None };
            side.driven.push(Driver { wire, enable: widen(enable, wire)?, bits });
        }
        Ok(())
    }

    fn answers_on(&self, wire: &Wire) -> bool {
        wire.direction == Direction::Bidirectional || self.bus.open_drain() & wire.mask() != 0
    }

    /// Another port of a split pin: as given, or the one whose name differs only by saying so.
    fn half(
        &self,
        board: &mut Board,
        wire: &Wire,
        main: &[Bit],
        half: &str,
    ) -> Result<Option<Vec<Bit>>> {
        if let Some(text) = self.given(wire, half) {
            return if is_none(text) { Ok(None) } else { board.resolve(text).map(Some) };
        }
        let Some(main_port) = main[0].signal().map(|index| board.port(index)) else {
            return Ok(None);
        };
        let stem = main_port.stem();
        let ending = |port: &Port| port.stem().strip_prefix(&stem).map(str::to_owned);
        let flow = if half == "_in" { Flow::In } else { Flow::Out };
        let found = board.free(flow).find_map(|(index, port)| {
            let alike = || port.width() == main_port.width();
            let bits = || if alike() { same_bits(main, index) } else { board.bits_of(index) };
            match (half, ending(port)?.as_str()) {
                ("_oe", "_oe" | "_en" | "_drive") => Some(bits()),
                ("_oe", "_t" | "_oe_n") => Some(inverted(bits())),
                ("_in" | "_out", "") if alike() => Some(bits()),
                _ => None,
            }
        });
        found.iter().for_each(|bits| board.claim(bits));
        Ok(found)
    }
}

/// The bits of the port `signal` that lie where `bits` do in theirs.
fn same_bits(bits: &[Bit], signal: usize) -> Vec<Bit> {
    let moved = |bit: &Bit| match *bit {
        Bit::Of { offset, .. } => Bit::Of { signal, offset, inverted: false },
        constant => constant,
    };
    bits.iter().map(moved).collect()
}

fn widen(enable: Option<Vec<Bit>>, wire: &Wire) -> Result<Option<Vec<Bit>>> {
    let (role, width) = (wire.pin, wire.width as usize);
    match enable.as_deref() {
        Some(&[bit]) => Ok(Some(vec![bit; width])),
        Some(bits) if bits.len() != width => Err(Error::new(format!(
            "{role}_oe must have a width of 1, or of {width} as {role} has"
        ))),
        _ => Ok(enable),
    }
}

fn is_none(text: &str) -> bool {
    text.trim().eq_ignore_ascii_case("none")
}
