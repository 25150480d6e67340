//! The design's ports while they are being wired: which are spoken for, and what feeds each input.

use std::collections::{BTreeMap, BTreeSet};

use lcdsim_bfm::trace::mapping::{Bit, Digits, Signal, resolve};

use crate::design::ports::{Direction, Module, Port};
use crate::{Error, Result};

/// The bit of one of the wrapper's words that drives a bit of an input.
#[derive(Clone, Debug)]
pub struct Feed {
    pub word: String,
    pub index: u32,
    pub inverted: bool,
}

/// Which way a signal goes, as the design sees it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Flow {
    In,
    Out,
}

pub struct Board {
    pub module: Module,
    signals: Vec<Signal>,
    /// By port, and by offset from its rightmost bit.
    pub feeds: BTreeMap<(usize, u32), Feed>,
    /// The ports that have a job, so that no other is found for them by name.
    claimed: BTreeSet<usize>,
}

impl Flow {
    pub fn suits(self, port: &Port) -> bool {
        port.direction != if self == Self::In { Direction::Output } else { Direction::Input }
    }

    pub fn reversed(self) -> Self {
        if self == Self::In { Self::Out } else { Self::In }
    }
}

impl Board {
    pub fn new(module: &Module) -> Self {
        let signals = (0..module.ports.len()).map(|index| module.signal(index)).collect();
        Self { module: module.clone(), signals, feeds: BTreeMap::new(), claimed: BTreeSet::new() }
    }

    pub fn port(&self, index: usize) -> &Port {
        &self.module.ports[index]
    }

    /// All the bits of a port, the lowest first.
    pub fn bits_of(&self, signal: usize) -> Vec<Bit> {
        let offsets = 0..self.port(signal).width();
        offsets.map(|offset| Bit::Of { signal, offset, inverted: false }).collect()
    }

    /// The bits that `text` names, whichever way they go.
    pub fn resolve(&self, text: &str) -> Result<Vec<Bit>> {
        match self.module.ports.iter().position(|port| port.name == text.trim()) {
            Some(index) => Ok(self.bits_of(index)),
            None => resolve(text, &self.signals, Digits::AreAmbiguous)
                .map_err(|error| Error::new(error.message().replace("signal", "port"))),
        }
    }

    /// The bits that `text` names for `what`, which must go the right way and be wide enough.
    pub fn select(
        &self,
        what: &str,
        text: &str,
        flow: Flow,
        width: Option<u32>,
    ) -> Result<Vec<Bit>> {
        let refusal = |problem: &str| Error::new(format!("{what}: {problem}"));
        let bits = self.resolve(text).map_err(|error| refusal(error.message()))?;
        let mut ports = bits.iter().filter_map(|bit| bit.signal()).map(|index| self.port(index));
        if let Some(Port { name, direction, .. }) = ports.find(|port| !flow.suits(port)) {
            let (has, needs) =
                (direction.keyword(), if flow == Flow::In { "input" } else { "output" });
            return Err(refusal(&format!("`{name}` is an {has}, and this needs an {needs}")));
        }
        match width.filter(|&width| width as usize != bits.len()) {
            None => Ok(bits),
            Some(width) => {
                let (text, has) = (text.trim().escape_debug(), bits.len());
                Err(refusal(&format!("`{text}` has a width of {has}, and this needs {width}")))
            }
        }
    }

    /// The ports with no job yet that can go this way.
    pub fn free(&self, flow: Flow) -> impl Iterator<Item = (usize, &Port)> {
        let ports = self.module.ports.iter().enumerate();
        ports.filter(move |(index, port)| flow.suits(port) && !self.claimed.contains(index))
    }

    pub fn claim(&mut self, bits: &[Bit]) {
        self.claimed.extend(bits.iter().filter_map(|bit| bit.signal()));
    }

    /// Drives `bits` from `word`, starting at its bit `first`.
    pub fn feed(&mut self, bits: &[Bit], word: &str, first: u32) -> Result<()> {
        self.claim(bits);
        for (index, bit) in (first..).zip(bits) {
            let &Bit::Of { signal, offset, inverted } = bit else { continue };
            let feed = Feed { word: word.to_owned(), index, inverted };
            if self.feeds.insert((signal, offset), feed).is_some() {
                let name = &self.port(signal).name;
                return Err(Error::new(format!("the input `{name}` is given two jobs")));
            }
        }
        Ok(())
    }

    /// The inputs that nothing drives, in whole or in part.
    pub fn loose_inputs(&self) -> Vec<String> {
        let inputs = self.module.ports.iter().enumerate();
        let inputs = inputs.filter(|(_, port)| port.direction == Direction::Input);
        let loose = inputs.filter_map(|(index, port)| {
            match self.feeds.range((index, 0)..(index + 1, 0)).count() as u32 {
                0 => Some(port.name.clone()),
                fed => (fed < port.width()).then(|| format!("the rest of {}", port.name)),
            }
        });
        loose.collect()
    }
}

pub fn inverted(bits: Vec<Bit>) -> Vec<Bit> {
    let invert = |bit| match bit {
        Bit::Constant(level) => Bit::Constant(!level),
        Bit::Of { signal, offset, inverted } => Bit::Of { signal, offset, inverted: !inverted },
    };
    bits.into_iter().map(invert).collect()
}
