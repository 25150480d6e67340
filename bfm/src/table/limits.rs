//! The limits that apply to one run.

use strum::EnumCount;

use crate::Time;
use crate::rule::{Rule, Severity};

/// One rule at one supply and oscillator frequency.
#[derive(Clone, Debug)]
pub struct Limit {
    pub rule: Rule,
    /// The datasheet's symbol.
    pub symbol: String,
    pub min: Option<Time>,
    pub max: Option<Time>,
    pub severity: Severity,
    /// The commands that the rule is about, or for `busy`, those that take the `slow` time.
    pub commands: Vec<u8>,
    pub slow: Option<Time>,
    /// For `busy`, how long after the flag clears the rest of the status is right.
    pub settle: Option<Time>,
}

/// Every rule of one bus.
#[derive(Clone, Debug)]
pub struct Limits(Box<[Option<Limit>; Rule::COUNT]>);

impl Limits {
    #[inline]
    pub fn get(&self, rule: Rule) -> Option<&Limit> {
        self.0[rule as usize].as_ref()
    }

    pub fn get_mut(&mut self, rule: Rule) -> Option<&mut Limit> {
        self.0[rule as usize].as_mut()
    }

    pub fn has(&self, rule: Rule) -> bool {
        self.get(rule).is_some()
    }

    /// The rule's lower limit, or 0 where the datasheet has none.
    #[inline]
    pub fn min(&self, rule: Rule) -> Time {
        self.get(rule).and_then(|limit| limit.min).unwrap_or_default()
    }

    #[inline]
    pub fn max(&self, rule: Rule) -> Option<Time> {
        self.get(rule)?.max
    }

    /// How long after it is asked the chip's data is valid.
    pub fn access(&self) -> Time {
        self.max(Rule::ReadAccess).unwrap_or_default()
    }

    /// How long after a read the chip may still drive. Where the datasheet gives no figure, it is
    /// taken to let go when its hold time ends.
    pub fn release(&self) -> Time {
        self.max(Rule::ReadRelease).unwrap_or_default().max(self.min(Rule::ReadHold))
    }

    /// How long the slowest instructions take.
    pub fn slow_busy(&self) -> Time {
        self.get(Rule::Busy).and_then(|busy| busy.slow).unwrap_or(self.min(Rule::Busy))
    }

    pub fn iter(&self) -> impl Iterator<Item = &Limit> {
        self.0.iter().flatten()
    }
}

impl FromIterator<Limit> for Limits {
    fn from_iter<I: IntoIterator<Item = Limit>>(rows: I) -> Self {
        let mut limits = Box::new([const { None }; Rule::COUNT]);
        for limit in rows {
            let index = limit.rule as usize;
            limits[index] = Some(limit);
        }
        Self(limits)
    }
}
