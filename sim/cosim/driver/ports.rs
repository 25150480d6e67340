//! Fits a vector's steps to the ports that a design has.

use std::iter::Peekable;

use lcdsim_bfm::pins::Pin;
use lcdsim_bfm::transfer::Kind;
use lcdsim_bfm::vector::{Access, Action, Step, Steps};

use crate::cosim::Handshake;
use crate::{Error, Result, Vector};

pub struct Fitted {
    vector: Vector,
    steps: Peekable<Steps>,
    handshake: Handshake,
    has_accessed: bool,
    /// Whether a reset or a nibble has been left to the design's own start-up.
    pub has_dropped: bool,
}

impl Fitted {
    pub fn new(vector: &Vector, handshake: Handshake) -> Self {
        let steps = vector.steps().peekable();
        Self { vector: vector.clone(), steps, handshake, has_accessed: false, has_dropped: false }
    }

    /// Whether the design splits bytes into nibbles by itself.
    pub fn takes_bytes(&self) -> bool {
        self.vector.setup().bus.is_four_bit() && !self.handshake.short
    }

    #[inline]
    pub fn next(&mut self) -> Result<Option<Step>> {
        while let Some(step) = self.steps.next() {
            if self.handshake == Handshake::COMPLETE {
                return Ok(Some(step));
            }
            if let Some(action) = self.fit(step)? {
                return Ok(Some(Step { action, ..step }));
            }
            self.has_dropped = true;
        }
        Ok(None)
    }

    fn fit(&mut self, step: Step) -> Result<Option<Action>> {
        let Handshake { rs, extended, reads, controls, .. } = self.handshake;
        let missing = match step.action {
            Action::Reset if !controls && !self.has_accessed => return Ok(None),
            Action::Reset if !controls => "a reset in mid-run",
            Action::Recover if !controls => "`recover`",
            Action::Access(access) => match access.kind {
                kind if kind.is_read() && !reads => "a read",
                Kind::Extended | Kind::ExtendedRead if !extended => "the expansion register",
                _ if access.bits == 4 && self.takes_bytes() => return Ok(self.pair(access, step)),
                Kind::Command if !rs && self.vector.setup().bus.has(Pin::Rs) => "a command",
                _ => {
                    self.has_accessed = true;
                    return Ok(Some(step.action));
                }
            },
            other => return Ok(Some(other)),
        };
        let error =
            Error::new(format!("the design has no port through which to ask for {missing}"))
                .help("name the port with `--port ROLE=PORT`, or take the statement out")
                .at_line(step.line.into());
        Err(self.vector.path().into_iter().fold(error, Error::in_file))
    }

    /// Two nibbles of one statement are a byte. One alone is left to the design's start-up.
    fn pair(&mut self, upper: Access, step: Step) -> Option<Action> {
        let is_partner = |next: &Step| match next.action {
            Action::Access(it) => next.line == step.line && it.bits == 4 && it.kind == upper.kind,
            _ => false,
        };
        let Action::Access(lower) = self.steps.next_if(is_partner)?.action else { return None };
        self.has_accessed = true;
        Some(Action::Access(Access { value: upper.value << 4 | lower.value, bits: 8, ..lower }))
    }
}
