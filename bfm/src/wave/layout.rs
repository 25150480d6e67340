//! The signals of a waveform file, and their scopes.

use crate::bus::{Bus, Wire};
use crate::observer::Probe;

pub(super) const JUDGED: &str = "lcd";
pub(super) const REFERENCE: &str = "reference";
pub(super) const ANNOTATIONS: &str = "annotations";
pub(super) const DESIGN: &str = "design";

/// The rows that explain the pins. They are the first signals, in this order.
#[derive(Clone, Copy)]
pub(super) enum Annotation {
    Transfer,
    Violation,
    Busy,
    Address,
}

pub(super) const ADDRESS_BITS: u32 = u16::BITS;

const ANNOTATION_ROWS: [(&str, Shape); 4] = [
    ("transfer", Shape::Text),
    ("violated_rule", Shape::Text),
    ("busy_flag", Shape::Bits(1)),
    ("ram_address", Shape::Bits(ADDRESS_BITS)),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    Bits(u32),
    Text,
}

#[derive(Clone, Debug)]
pub(super) struct Signal {
    pub scopes: Vec<String>,
    pub name: String,
    pub shape: Shape,
}

/// One step of a file's declarations.
pub(super) enum Declaration<'a> {
    Enter(&'a str),
    Leave,
    Signal(usize, &'a Signal),
}

/// The annotations, the judged pins, the reference's pins if there are any, and a design's signals.
#[derive(Clone, Debug)]
pub(super) struct Layout {
    pub signals: Vec<Signal>,
    pub wires: &'static [Wire],
    /// The wires' bits in a word of pins, and the wire that each of those bits belongs to.
    pub wired: u64,
    pub wire_of_bit: [usize; u64::BITS as usize],
    pub first_probe: usize,
}

impl Layout {
    pub fn new(bus: &Bus, has_reference: bool, probes: &[Probe]) -> Self {
        let signal = |scope: &str, name: &str, shape| Signal {
            scopes: vec![scope.to_owned()],
            name: name.to_owned(),
            shape,
        };
        let mut signals: Vec<Signal> =
            ANNOTATION_ROWS.iter().map(|&(name, shape)| signal(ANNOTATIONS, name, shape)).collect();
        for scope in [JUDGED].into_iter().chain(has_reference.then_some(REFERENCE)) {
            let pin = |wire: &Wire| signal(scope, wire.pin.name(), Shape::Bits(wire.width));
            signals.extend(bus.pins.iter().map(pin));
        }
        let first_probe = signals.len();
        signals.extend(probes.iter().map(design_signal));
        let wire_of_bit = std::array::from_fn(|bit| {
            bus.pins.iter().position(|wire| wire.mask() >> bit & 1 == 1).unwrap_or_default()
        });
        Self { signals, wires: bus.pins, wired: bus.wired(), wire_of_bit, first_probe }
    }

    /// The first signal of the judged pins (0) or of the reference's (1).
    pub fn first_pin(&self, side: usize) -> usize {
        ANNOTATION_ROWS.len() + side * self.wires.len()
    }

    /// Every scope once, with the judged pins first.
    pub fn declarations(&self) -> Vec<Declaration<'_>> {
        let rank =
            |top: &str| [JUDGED, REFERENCE, ANNOTATIONS, DESIGN].iter().position(|&s| s == top);
        let mut signals: Vec<(usize, &Signal)> = self.signals.iter().enumerate().collect();
        signals.sort_by_key(|&(_, signal)| (rank(&signal.scopes[0]), &signal.scopes));

        let mut declarations = Vec::new();
        let mut open: &[String] = &[];
        for (index, signal) in signals {
            let shared = open.iter().zip(&signal.scopes).take_while(|(a, b)| a == b).count();
            declarations.extend(open[shared..].iter().map(|_| Declaration::Leave));
            open = &signal.scopes;
            declarations.extend(open[shared..].iter().map(|scope| Declaration::Enter(scope)));
            declarations.push(Declaration::Signal(index, signal));
        }
        declarations.extend(open.iter().map(|_| Declaration::Leave));
        declarations
    }
}

fn design_signal(probe: &Probe) -> Signal {
    let parts = probe.path.split('.').map(identifier);
    let mut scopes: Vec<String> = [DESIGN.to_owned()].into_iter().chain(parts).collect();
    let name = scopes.pop().unwrap_or_default();
    Signal { scopes, name, shape: Shape::Bits(probe.width.max(1)) }
}

/// Escaped Verilog names may hold anything, which a VCD or a save file would take for syntax.
fn identifier(name: &str) -> String {
    match name.replace(|c: char| !c.is_ascii_alphanumeric(), "_") {
        name if name.is_empty() => "_".to_owned(),
        name => name,
    }
}
