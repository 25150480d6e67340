//! Keeps the pins' edges around the worst occurrence of each finding, for its timing diagram.

use std::collections::VecDeque;

use lcdsim_bfm::bus::{Bus, Wire};
use lcdsim_bfm::concerns;
use lcdsim_bfm::observer::{Incident, Span};
use lcdsim_bfm::pins::Pins;
use lcdsim_bfm::rule::Concern;

use crate::Time;

/// How many of the latest changes are remembered.
const HISTORY: usize = 256;
/// How many changes are kept on each side of an instant that the diagram marks.
const CONTEXT: usize = 4;

/// The findings that have no measured time, but still show on the pins.
const ON_THE_PINS: [Concern; 7] = [
    concerns::CONTENTION,
    concerns::UNKNOWN_LEVEL,
    concerns::BOTH_STROBES,
    concerns::ACCESS_IN_RESET,
    concerns::BAD_FRAME,
    concerns::NIBBLE_PHASE,
    concerns::NO_REGISTER,
];

pub struct Snapshot {
    pub incident: Incident,
    pub wires: &'static [Wire],
    /// The levels from each instant on. None where changes are left out.
    pub levels: Vec<(Time, Option<Pins>)>,
}

#[derive(Default)]
pub struct Edges {
    wires: &'static [Wire],
    mask: u64,
    history: VecDeque<(Time, Pins)>,
    /// Those that still want the changes that follow.
    open: Vec<Snapshot>,
    closed: Vec<Snapshot>,
}

impl Edges {
    pub fn new(bus: &Bus) -> Self {
        Self { wires: bus.pins, mask: bus.wired(), ..Self::default() }
    }

    #[inline]
    pub fn pins(&mut self, at: Time, pins: Pins) {
        match self.history.back_mut() {
            Some(last) if last.1.changes(&pins) & self.mask == 0 => return,
            Some(last) if last.0 == at => last.1 = pins,
            _ => self.history.push_back((at, pins)),
        }
        if self.history.len() > HISTORY {
            self.history.pop_front();
        }
        if !self.open.is_empty() {
            self.closed.extend(self.open.extract_if(.., |snapshot| snapshot.extend(at, pins)));
        }
    }

    pub fn incident(&mut self, incident: &Incident) {
        if incident.span.is_none() && ON_THE_PINS.iter().all(|concern| concern.id != incident.id) {
            return;
        }
        let slack = |incident: &Incident| incident.span.map(|span| span.slack());
        let is_same = |snapshot: &Snapshot| snapshot.incident.id == incident.id;
        let earlier = self.open.iter().chain(&self.closed).find(|snapshot| is_same(snapshot));
        if earlier.is_some_and(|earlier| slack(&earlier.incident) <= slack(incident)) {
            return;
        }
        self.open.retain(|snapshot| !is_same(snapshot));
        self.closed.retain(|snapshot| !is_same(snapshot));
        let levels = self.history.iter().map(|&(at, pins)| (at, Some(pins))).collect();
        self.open.push(Snapshot { incident: *incident, wires: self.wires, levels });
    }

    pub fn into_snapshots(mut self) -> Vec<Snapshot> {
        self.closed.append(&mut self.open);
        self.closed.iter_mut().for_each(|snapshot| snapshot.thin(0));
        self.closed
    }
}

impl Snapshot {
    /// The stretch that the limit asks for. A setup time counts back from its edge.
    pub fn limit_span(&self) -> Option<(Time, Time)> {
        let Span { from, to, limit, .. } = self.incident.span?;
        Some(if self.incident.id.ends_with("_setup") {
            (to - limit, to)
        } else {
            (from, from + limit)
        })
    }

    /// The instants that the diagram marks, in order.
    pub fn marks(&self) -> Vec<Time> {
        let mut marks = match self.incident.span.zip(self.limit_span()) {
            Some((span, (from, to))) => vec![span.from, span.to, from, to],
            None => vec![self.incident.at],
        };
        marks.sort();
        marks.dedup();
        marks
    }

    /// Adds a change, and says whether there are now enough.
    fn extend(&mut self, at: Time, pins: Pins) -> bool {
        self.levels.pop_if(|last| last.0 == at);
        self.levels.push((at, Some(pins)));
        if self.levels.len() > 2 * HISTORY {
            self.thin(2 * CONTEXT);
        }
        let last_mark = self.marks().pop();
        self.levels.iter().rev().nth(CONTEXT).is_some_and(|&(at, _)| Some(at) > last_mark)
    }

    /// Leaves out the changes that are far from every mark, but for the `latest`.
    fn thin(&mut self, latest: usize) {
        let place = |mark: Time| self.levels.partition_point(|&(at, _)| at <= mark);
        let places: Vec<usize> = self.marks().into_iter().map(place).collect();
        let length = self.levels.len();
        let is_kept = |index: usize| {
            let is_near = |&place: &usize| index + CONTEXT + 1 >= place && index < place + CONTEXT;
            places.iter().any(is_near) || index + latest >= length
        };
        let thinned = |(index, &(at, pins)): (usize, &(Time, Option<Pins>))| {
            (at, pins.filter(|_| is_kept(index)))
        };
        let mut levels: Vec<_> = self.levels.iter().enumerate().map(thinned).collect();
        levels.dedup_by(|next, previous| next.1.is_none() && previous.1.is_none());
        levels.pop_if(|last| last.1.is_none());
        self.levels = levels.into_iter().skip_while(|(_, pins)| pins.is_none()).collect();
    }
}
