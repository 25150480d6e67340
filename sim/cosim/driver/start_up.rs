//! A user's design may send a start-up of its own before the vector's first transfer. Where that
//! ends only shows later, so the opening transfers are held back until it does.

use std::collections::VecDeque;

use lcdsim_bfm::transfer::Kind;

use crate::cosim::scoreboard::{Expected, Seen};

/// The most transfers that a design may send after it has taken the first request.
const LONGEST_LATE_START_UP: usize = 256;
/// How many transfers are enough to tell where the vector begins.
const ENOUGH: usize = 4 * LONGEST_LATE_START_UP;

#[derive(Default)]
pub struct StartUp {
    /// What has crossed since it could have been the vector's.
    held: Vec<Seen>,
    /// How many transfers came before those.
    earlier: u64,
}

impl StartUp {
    /// Holds a transfer back, and says whether it is time to decide.
    pub fn hold(&mut self, seen: Seen, has_taken_any: bool) -> bool {
        // The last one stays, since some designs only raise `ready` once a transfer is done.
        if !has_taken_any {
            self.earlier += self.held.drain(..).count() as u64;
        }
        self.held.push(seen);
        self.held.len() >= ENOUGH
    }

    /// Notes that the design has taken its first request, which was `first` if that is a transfer.
    pub fn first_taken(&mut self, first: Option<&Expected>) {
        if !self.held.first().zip(first).is_some_and(|(seen, first)| first.allows(seen)) {
            self.earlier += self.held.drain(..).count() as u64;
        }
    }

    /// Whether all that is due has been sent, after some start-up.
    pub fn has_sent(&self, due: &VecDeque<Expected>) -> bool {
        let Some(length) = self.held.len().checked_sub(due.len()) else { return false };
        due.is_empty()
            || self.could_be_start_up(length) && self.agreement(length, due) == due.len()
            || self.has_erred(due)
    }

    /// Whether no start-up explains what has been sent, whatever may follow.
    pub fn has_erred(&self, due: &VecDeque<Expected>) -> bool {
        let Some(longest) = self.held.iter().position(|seen| !is_instruction(seen)) else {
            return false;
        };
        let differs = |length: usize| {
            length == 1 || due.iter().zip(&self.held[length..]).any(|(due, seen)| !due.allows(seen))
        };
        (0..=longest).all(differs)
    }

    /// The length of the start-up that best explains what was sent, and the transfers after it.
    pub fn decide(mut self, due: &VecDeque<Expected>) -> (u64, Vec<Seen>) {
        let lengths = (0..=self.held.len()).filter(|&length| self.could_be_start_up(length));
        let fit = |&length: &usize| {
            let unexplained = (self.held.len() - length).saturating_sub(due.len());
            let pairs = due.iter().zip(&self.held[length..]);
            let opening = pairs.take_while(|(due, seen)| due.allows(seen)).count();
            (std::cmp::Reverse((opening, self.agreement(length, due))), unexplained)
        };
        let length = lengths.min_by_key(fit).unwrap_or_default();
        (self.earlier + length as u64, self.held.split_off(length))
    }

    /// Data, or a single stray command, is far more likely to be a bug than a start-up.
    fn could_be_start_up(&self, length: usize) -> bool {
        length <= LONGEST_LATE_START_UP
            && length != 1
            && self.held[..length].iter().all(is_instruction)
    }

    fn agreement(&self, length: usize, due: &VecDeque<Expected>) -> usize {
        due.iter().zip(&self.held[length..]).filter(|(due, seen)| due.allows(seen)).count()
    }
}

fn is_instruction(seen: &Seen) -> bool {
    matches!(seen.kind, Some(Kind::Command | Kind::Extended))
}
