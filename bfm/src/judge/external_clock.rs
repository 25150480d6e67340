//! The timing of a clock that replaces the chip's own oscillator.

use super::Change;
use crate::Time;
use crate::log::Log;
use crate::pins::Pin;
use crate::rule::Rule;

#[derive(Default)]
pub struct ExternalClock {
    rose: Option<Time>,
    fell: Option<Time>,
}

impl ExternalClock {
    pub fn observe(&mut self, change: &Change, log: &mut Log) {
        let mut since = |rule, edge: Option<Time>| {
            edge.into_iter().for_each(|from| log.measure(rule, from, change.at));
        };
        if change.rises(Pin::Osc) {
            since(Rule::OscCycle, self.rose);
            since(Rule::OscLow, self.fell);
            self.rose = Some(change.at);
        } else if change.falls(Pin::Osc) {
            since(Rule::OscHigh, self.rose);
            self.fell = Some(change.at);
        } else if change.touches(Pin::Osc.mask()) {
            *self = Self::default();
        }
    }
}
