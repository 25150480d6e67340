//! Chooses among the signals that could be a pin, or finds that nothing tells them apart.

use super::candidates::{Candidate, Family};
use super::names::Fit;
use super::signal::{Signal, encloses};
use super::{Among, Bit};
use crate::bus::Wire;

/// The scope in which lcdsim's own waveforms hold the judged pins.
const OWN_SCOPE: &str = "lcd.";

pub(super) struct Chooser<'a> {
    pub signals: &'a [Signal],
    pub among: Among,
    /// The families that hold every required pin, whatever their prefix.
    pub complete: Vec<Family<'a>>,
    /// The families of the pins found so far, under each of their names.
    pub found: Vec<Family<'a>>,
    /// The scopes of the pins that the user gave.
    pub given_scopes: Vec<&'a str>,
}

impl<'a> Chooser<'a> {
    /// The best candidates for `wire`, one for each distinct set of wires.
    pub fn best<'c>(&self, wire: &Wire, all: &'c [Candidate<'a>]) -> Vec<&'c Candidate<'a>> {
        let usable = |candidate: &&Candidate| self.is_usable(wire, candidate);
        let mut best: Vec<_> = all.iter().filter(usable).collect();
        keep_highest(&mut best, |candidate| self.score(candidate));
        if let Some(outer) = best.iter().map(|best| best.family.scope).min_by_key(|at| at.len())
            && best.iter().all(|candidate| encloses(outer, candidate.family.scope))
        {
            best.retain(|candidate| candidate.family.scope == outer);
        }
        keep_highest(&mut best, |candidate| self.is_beside_a_pin(candidate));
        keep_highest(&mut best, |candidate| self.found.contains(&candidate.family));
        keep_highest(&mut best, |candidate| !candidate.decorated);
        best.sort_by_cached_key(|candidate| (self.nets(candidate), candidate.family.scope.len()));
        best.dedup_by_key(|candidate| self.nets(candidate));
        best
    }

    /// Notes that `chosen` is a pin, so that its neighbours are preferred for the others.
    pub fn accept(&mut self, chosen: &Candidate<'a>, all: &[Candidate<'a>]) {
        let nets = self.nets(chosen);
        let aliases = all.iter().filter(|candidate| self.nets(candidate) == nets);
        let families: Vec<_> = aliases.map(|alias| alias.family.clone()).collect();
        self.found.extend(families);
    }

    pub fn is_beside_a_pin(&self, candidate: &Candidate) -> bool {
        let scopes = self.found.iter().map(|family| &family.scope).chain(&self.given_scopes);
        scopes.into_iter().any(|&scope| scope == candidate.family.scope)
    }

    fn is_usable(&self, wire: &Wire, candidate: &Candidate) -> bool {
        let family = &candidate.family;
        let marked = !family.mark.is_empty();
        if candidate.bits.is_empty() || !family.prefix.is_empty() && !self.complete.contains(family)
        {
            return false;
        }
        if wire.is_required() || self.among == Among::Pins {
            return true;
        }
        // A design is full of resets and selects. One counts only beside the display's other pins.
        let named_alike = self.found.contains(family) || self.found.is_empty();
        let same_mark = self.found.iter().any(|found| found.mark == family.mark);
        let distinct = candidate.fit == Fit::Sure || marked || !family.prefix.is_empty();
        let beside = self.is_beside_a_pin(candidate);
        distinct && (beside && (named_alike || marked) || marked && same_mark)
    }

    fn score(&self, candidate: &Candidate) -> u8 {
        let family = &candidate.family;
        match (family.mark.is_empty(), candidate.fit) {
            _ if family.scope == OWN_SCOPE && self.complete.contains(family) => 4,
            (false, Fit::Sure | Fit::Common) => 3,
            (false, Fit::Vague) | (true, Fit::Sure) => 2,
            (true, Fit::Common) => 1,
            (true, Fit::Vague) => 0,
        }
    }

    fn nets(&self, candidate: &Candidate) -> Vec<(usize, u32)> {
        let net = |bit: &Bit| match *bit {
            Bit::Of { signal, offset, .. } => Some((self.signals[signal].net, offset)),
            Bit::Constant(_) => None,
        };
        candidate.bits.iter().filter_map(net).collect()
    }
}

fn keep_highest<T, K: Ord>(items: &mut Vec<T>, key: impl Fn(&T) -> K) {
    let highest = items.iter().map(&key).max();
    items.retain(|item| Some(key(item)) == highest);
}

/// The families that have a candidate in each of `lists`.
pub(super) fn complete_families<'a>(lists: &[&Vec<Candidate<'a>>]) -> Vec<Family<'a>> {
    let families = |list: &[Candidate<'a>]| -> std::collections::BTreeSet<Family<'a>> {
        let fitting = list.iter().filter(|candidate| !candidate.bits.is_empty());
        fitting.map(|candidate| candidate.family.clone()).collect()
    };
    let common = lists.iter().map(|list| families(list)).reduce(|all, next| &all & &next);
    // One name alone, such as `fifo_wr`, is no family.
    common.filter(|_| lists.len() > 1).into_iter().flatten().collect()
}
