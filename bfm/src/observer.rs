//! How sinks such as a waveform file follow a run.

use crate::Time;
use crate::chip::Chip;
use crate::pins::Pins;
use crate::rule::Severity;
use crate::setup::Setup;
use crate::transfer::Transfer;

/// A stream of pin levels in order of time.
pub type Waveform = Box<dyn Iterator<Item = (Time, Pins)>>;

/// Follows a run as it is judged. Calls come in order of time. An observer that fails keeps its
/// error until its owner closes it.
pub trait Observer {
    /// The run starts, with this chip and bus.
    fn begin(&mut self, _setup: &Setup) {}

    /// Offers the BFM's pins for the same vector, to show beside the judged ones. They cost
    /// nothing until they are pulled.
    fn reference(&mut self, _pins: Waveform) {}

    /// Names a design's own signals, to show beside the pins. It comes before the first levels.
    fn declare(&mut self, _probes: &[Probe]) {}

    /// The declared signal `index` has this value from `at` on, in 32-bit words, lowest first.
    fn probe(&mut self, _at: Time, _index: usize, _value: &[u32]) {}

    /// The levels on the wires from `at` on. Of several calls for one instant, the last holds.
    fn pins(&mut self, _at: Time, _pins: Pins) {}

    /// The chip took, gave or dropped a transfer, which left it as `chip` is now.
    fn transfer(&mut self, _event: &TransferEvent, _chip: &mut dyn Chip) {}

    /// Something was found.
    fn incident(&mut self, _incident: &Incident) {}

    /// The run ends.
    fn end(&mut self, _at: Time) {}
}

/// One of a design's own signals.
#[derive(Clone, Debug)]
pub struct Probe {
    /// Dotted, below the top module.
    pub path: String,
    pub width: u32,
}

#[derive(Clone, Debug)]
pub struct TransferEvent {
    pub transfer: Transfer,
    /// When its first strobe or clock edge came.
    pub started: Time,
    /// What it meant to the chip, or why it was dropped.
    pub meaning: String,
    /// When the chip is ready again. Not after the transfer, on a chip that is never busy.
    pub busy_until: Time,
}

/// One occurrence of a finding.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Incident {
    pub id: &'static str,
    pub severity: Severity,
    /// The edge at fault. It may be earlier than the latest pin change.
    pub at: Time,
    /// For a timing rule, what was measured.
    pub span: Option<Span>,
}

/// A measured time between two events, and the limit that it missed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Span {
    pub from: Time,
    /// Before `from`, where a change came on the wrong side of an edge.
    pub to: Time,
    pub limit: Time,
    /// Whether the limit is an upper one.
    pub at_most: bool,
}

impl Span {
    pub fn measured(&self) -> Time {
        self.to - self.from
    }

    /// Negative if the limit is missed.
    pub fn slack(&self) -> Time {
        if self.at_most { self.limit - self.measured() } else { self.measured() - self.limit }
    }
}
