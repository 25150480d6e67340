//! Finds which signal of a waveform, or port of a module, is which pin.

mod candidates;
mod choice;
mod expression;
mod names;
mod signal;

use std::collections::BTreeMap;

use candidates::{Candidate, Catalogue};
use choice::{Chooser, complete_families};
pub use expression::{Digits, resolve};
use names::{Vocabulary, squash};
pub use signal::Signal;

use crate::bus::{Bus, Wire};
use crate::error::list;
use crate::pins::Pin;
use crate::{Error, Result};

/// How many names a message lists.
const SHORTLIST: usize = 16;

/// Where one bit of a pin comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bit {
    Constant(bool),
    /// A bit of `signals[signal]`, counted from its rightmost whatever its declared range.
    Of {
        signal: usize,
        offset: u32,
        inverted: bool,
    },
}

impl Bit {
    fn inverted(self) -> Self {
        match self {
            Self::Constant(level) => Self::Constant(!level),
            Self::Of { signal, offset, inverted } => {
                Self::Of { signal, offset, inverted: !inverted }
            }
        }
    }

    pub fn signal(self) -> Option<usize> {
        match self {
            Self::Constant(_) => None,
            Self::Of { signal, .. } => Some(signal),
        }
    }
}

/// What the signals are, which decides whether a plain `rst` is the display's.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Among {
    /// Wires on a board: an analyser's channels, or a module's outputs.
    Pins,
    /// Everything in a design, its own clock and reset included.
    Internals,
}

/// One pin, and what stands for it.
#[derive(Clone, Debug)]
pub struct Connection {
    pub wire: &'static Wire,
    /// The lowest first, and as many as the wire is wide.
    pub bits: Vec<Bit>,
    /// As `--pin` would take it.
    pub text: String,
}

/// The pins that were found. The others rest as [`Bus::tied`] has them.
#[derive(Clone, Debug, Default)]
pub struct Mapping {
    /// In the order of the bus's pins.
    pub connections: Vec<Connection>,
    /// Remarks for the report, on signals that were passed over.
    pub notes: Vec<String>,
}

impl Mapping {
    /// Connects the pins of `bus`: those in `given` as the user wrote them (the two sides of each
    /// `--pin`), and the others by name.
    pub fn new(
        bus: &Bus,
        signals: &[Signal],
        given: &[(String, String)],
        among: Among,
    ) -> Result<Self> {
        let mut mapping = Self::default();
        let mut open: Vec<&'static Wire> = bus.pins.iter().collect();
        for (role, text) in given {
            let wire = find_role(bus, role)?;
            let place = open.iter().position(|open| open.pin == wire.pin);
            open.remove(place.ok_or_else(|| Error::new(format!("`--pin {role}` is given twice")))?);
            if wire.is_required() || !text.trim().eq_ignore_ascii_case("none") {
                mapping.connections.push(connect(wire, text, signals)?);
            }
        }
        mapping.find_by_name(open, signals, among)?;
        let place = |pin| bus.pins.iter().position(|wire| wire.pin == pin);
        mapping.connections.sort_by_key(|connection| place(connection.wire.pin));
        Ok(mapping)
    }

    /// What stands for each pin, for [`Report::pins`](crate::Report::pins).
    pub fn names(&self) -> BTreeMap<&'static str, String> {
        self.connections.iter().map(|found| (found.wire.pin.name(), found.text.clone())).collect()
    }

    pub fn has(&self, pin: Pin) -> bool {
        self.connections.iter().any(|found| found.wire.pin == pin)
    }

    /// The signals that stand for a pin, once for each bit.
    pub fn signals(&self) -> impl Iterator<Item = usize> {
        self.connections.iter().flat_map(|found| &found.bits).filter_map(|bit| bit.signal())
    }

    fn find_by_name(
        &mut self,
        mut open: Vec<&'static Wire>,
        signals: &[Signal],
        among: Among,
    ) -> Result<()> {
        open.sort_by_key(|wire| !wire.is_required());
        let taken: Vec<usize> = self.signals().collect();
        let lists = Catalogue::new(signals, |index| !taken.contains(&index)).search(&open);
        let required = open.iter().filter(|wire| wire.is_required()).count();
        let mut chooser = Chooser {
            signals,
            among,
            complete: complete_families(&lists.iter().take(required).collect::<Vec<_>>()),
            found: Vec::new(),
            given_scopes: taken.iter().map(|&index| signals[index].scope()).collect(),
        };

        // Each pin that is found may settle a doubt about another.
        let mut open: Vec<_> = open.into_iter().zip(lists).collect();
        while let Some((place, chosen)) =
            open.iter().enumerate().find_map(|(place, (wire, all))| {
                let [chosen] = chooser.best(wire, all)[..] else { return None };
                Some((place, chosen.clone()))
            })
        {
            let (wire, all) = open.remove(place);
            if wire.is_required() {
                chooser.accept(&chosen, &all);
            }
            for (_, others) in &mut open {
                others.retain(|other| other.bits != chosen.bits);
            }
            self.connections.push(Connection { wire, bits: chosen.bits, text: chosen.text });
        }
        self.account_for(&open, &chooser)
    }

    /// Refuses the pins left open that matter, and notes near misses for the others.
    fn account_for<'a>(
        &mut self,
        open: &[(&'static Wire, Vec<Candidate<'a>>)],
        chooser: &Chooser<'a>,
    ) -> Result<()> {
        let (mut problems, mut options) = (Vec::new(), Vec::new());
        for (wire, all) in open {
            let (role, rivals) = (wire.pin, chooser.best(wire, all));
            let is_near = |near: &&Candidate| {
                !near.bits.is_empty()
                    && near.family.prefix.is_empty()
                    && chooser.is_beside_a_pin(near)
            };
            if wire.is_required() || wire.tied_level().is_some() && !rivals.is_empty() {
                problems.push(describe(wire, &rivals, all));
                let fitting = all.iter().filter(|candidate| !candidate.bits.is_empty());
                let example = rivals.first().copied().into_iter().chain(fitting).next();
                options.push(option(wire, example.map_or("SIGNAL", |example| &example.text)));
            } else if let Some((level, near)) = wire.tied_level().zip(all.iter().find(is_near)) {
                self.notes.push(format!(
                    "{role} is taken as tied to {level}; if `{}` is that pin, give `{}`",
                    near.text,
                    option(wire, &near.text)
                ));
            }
        }
        if problems.is_empty() {
            return Ok(());
        }
        let names = shortlist(chooser.signals.iter().map(Signal::path));
        Err(Error::new(format!("cannot tell every pin by its name\n  {}", problems.join("\n  ")))
            .help(format!("give `{}`\n  the signals are: {names}", options.join(" "))))
    }
}

/// The pin that `role` names: by its role, or as the datasheet or designers do.
pub fn find_role(bus: &Bus, role: &str) -> Result<&'static Wire> {
    let word = squash(role);
    let wires = || bus.pins.iter();
    (wires().find(|wire| squash(wire.pin.name()) == word))
        .or_else(|| wires().find(|wire| wire.names.iter().any(|name| squash(name) == word)))
        .or_else(|| wires().find(|wire| Vocabulary::of(wire).fit(&word).is_some()))
        .ok_or_else(|| Error::unknown("pin", role, wires().map(|wire| wire.pin)))
}

fn connect(wire: &'static Wire, text: &str, signals: &[Signal]) -> Result<Connection> {
    let digits = if wire.is_required() { Digits::NameSignals } else { Digits::AreAmbiguous };
    let bits = resolve(text, signals, digits)?;
    if bits.len() != wire.width as usize {
        let (role, has, needs) = (wire.pin, count_bits(bits.len() as u64), wire.width);
        let text = text.escape_debug();
        return Err(Error::new(format!(
            "`{text}` is {has} wide, but {role} has a width of {needs}"
        ))
        .help("take a bit (ctl[2]), a slice (d[7:4]) or a list (d7,d6,d5,d4), or check `--bus`"));
    }
    Ok(Connection { wire, bits, text: text.trim().to_owned() })
}

fn describe(wire: &Wire, rivals: &[&Candidate], all: &[Candidate]) -> String {
    let role = wire.pin;
    if !rivals.is_empty() {
        let names = shortlist(rivals.iter().map(|rival| rival.text.as_str()));
        return format!("{role} could be any of: {names}");
    }
    let misfit = all.iter().find(|other| other.bits.is_empty() && other.family.prefix.is_empty());
    let fitting = all.iter().filter(|other| !other.bits.is_empty());
    match (misfit, shortlist(fitting.map(|other| other.text.as_str()))) {
        (Some(misfit), _) if misfit.width != u64::from(wire.width) => {
            let (text, has, needs) = (&misfit.text, count_bits(misfit.width), wire.width);
            format!("{role} has a width of {needs} on this bus, but `{text}` is {has} wide")
        }
        (Some(misfit), _) => format!("{role} is not clear from `{}`", misfit.text),
        (None, near) if near.is_empty() => format!("{role} is missing"),
        (None, near) => format!("{role} is missing, unless it is one of: {near}"),
    }
}

/// A `--pin` option that can be pasted into a shell.
fn option(wire: &Wire, text: &str) -> String {
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "_.,".contains(c)) {
        return format!("--pin {}={text}", wire.pin);
    }
    format!("--pin '{}={}'", wire.pin, text.replace('\'', r"'\''"))
}

fn count_bits(count: u64) -> String {
    format!("{count} bit{}", if count == 1 { "" } else { "s" })
}

/// The first few of `names`, without repeats.
fn shortlist<'a>(names: impl Iterator<Item = &'a str>) -> String {
    let mut names: Vec<&str> = names.collect();
    names.dedup();
    let shown = list(names.iter().take(SHORTLIST).map(|name| name.replace(char::is_control, " ")));
    match names.len().saturating_sub(SHORTLIST) {
        0 => shown,
        more => format!("{shown} and {more} more"),
    }
}
