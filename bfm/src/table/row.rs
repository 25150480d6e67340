//! One row of a table file, with a figure for each supply range.

use std::collections::BTreeMap;
use std::fmt;

use serde::Deserialize;
use serde::de::value::MapAccessDeserializer;
use serde::de::{self, Deserializer, MapAccess, Visitor};

use super::Limit;
use crate::rule::{Rule, Severity};
use crate::{Time, Voltage};

/// No controller's limit comes near this, and it keeps sums of limits far from overflow.
const LONGEST_LIMIT: Time = Time::from_secs(10);

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Row {
    symbol: Option<String>,
    min: Option<BySupply>,
    max: Option<BySupply>,
    /// The figures are for the typical oscillator, and stretch when it is slower.
    scaled: Option<bool>,
    /// Missing the limit is a warning.
    advisory: Option<bool>,
    /// The commands that the row is about, or that take the `slow` time.
    commands: Option<Vec<u8>>,
    slow: Option<Time>,
    /// How long after the busy flag clears the rest of the status is right.
    settle: Option<Time>,
    /// The chips that have the row, of those that share the table. None means all.
    #[serde(default)]
    pub chips: Vec<String>,
}

impl Row {
    /// Takes every figure that `change` gives.
    pub fn overlay(&mut self, change: &Self) {
        let change = change.clone();
        self.symbol = change.symbol.or(self.symbol.take());
        self.min = BySupply::overlay(self.min.take(), change.min);
        self.max = BySupply::overlay(self.max.take(), change.max);
        self.scaled = change.scaled.or(self.scaled);
        self.advisory = change.advisory.or(self.advisory);
        self.commands = change.commands.or(self.commands.take());
        self.settle = change.settle.or(self.settle);
        self.slow = change.slow.or(self.slow);
        if !change.chips.is_empty() {
            self.chips = change.chips;
        }
    }

    pub fn supplies(&self) -> impl Iterator<Item = Voltage> {
        self.min.iter().chain(&self.max).flat_map(|bound| bound.0.keys().copied())
    }

    pub fn validate(&self, rule: Rule, supplies: &[Voltage]) -> Result<(), String> {
        let (needs_min, needs_max) = match rule {
            Rule::ReadAccess | Rule::ReadRelease | Rule::ClockPause => (false, true),
            Rule::OscCycle => (true, self.max.is_some()),
            _ => (true, false),
        };
        if (self.min.is_some(), self.max.is_some()) != (needs_min, needs_max) {
            let (has, lacks) = if needs_min { ("min", "max") } else { ("max", "min") };
            return Err(format!("takes a `{has}` and no `{lacks}`"));
        }
        for bound in self.min.iter().chain(&self.max) {
            if let Some(vdd) = supplies.iter().find(|&&vdd| bound.at(vdd).is_none()) {
                return Err(format!("has no figure for {vdd}"));
            }
            if bound
                .0
                .values()
                .chain(&self.slow)
                .chain(&self.settle)
                .any(|&time| time > LONGEST_LIMIT)
            {
                return Err(format!("has a figure above {LONGEST_LIMIT}"));
            }
        }
        Ok(())
    }

    /// The strictest limit over `supplies`.
    pub fn limit(&self, rule: Rule, supplies: &[Voltage], scale: impl Fn(Time) -> Time) -> Limit {
        let scale = |time| if self.scaled == Some(true) { scale(time) } else { time };
        let figures = |bound: &BySupply| -> Vec<Time> {
            supplies.iter().filter_map(|&vdd| bound.at(vdd)).map(scale).collect()
        };
        // A host is tested hardest by the chip that answers last and holds its answer least.
        let min = self.min.as_ref().map(figures).and_then(|times| match rule.binds_the_chip() {
            true => times.into_iter().min(),
            false => times.into_iter().max(),
        });
        let max = self.max.as_ref().map(figures).and_then(|times| match rule.binds_the_chip() {
            true => times.into_iter().max(),
            false => times.into_iter().min(),
        });
        Limit {
            rule,
            symbol: self.symbol.clone().unwrap_or_default(),
            min,
            max,
            severity: if self.advisory == Some(true) { Severity::Warning } else { Severity::Error },
            commands: self.commands.clone().unwrap_or_default(),
            slow: self.slow.map(scale),
            settle: self.settle.map(scale),
        }
    }
}

/// A figure for each supply range, keyed by the voltage at which the range starts.
#[derive(Clone, Debug)]
struct BySupply(BTreeMap<Voltage, Time>);

/// The key of a figure that holds at every supply.
const ANY_SUPPLY: Voltage = Voltage::from_millivolts(0);

impl BySupply {
    fn at(&self, vdd: Voltage) -> Option<Time> {
        self.0.range(..=vdd).next_back().map(|(_, &time)| time)
    }

    fn overlay(base: Option<Self>, change: Option<Self>) -> Option<Self> {
        match (base, change) {
            (Some(mut base), Some(change)) if !change.0.contains_key(&ANY_SUPPLY) => {
                base.0.extend(change.0);
                Some(base)
            }
            (base, change) => change.or(base),
        }
    }
}

impl<'de> Deserialize<'de> for BySupply {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_any(BySupplyVisitor)
    }
}

struct BySupplyVisitor;

impl<'de> Visitor<'de> for BySupplyVisitor {
    type Value = BySupply;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(r#"a time such as "40ns", or one for each supply: { "2.7" = "40ns" }"#)
    }

    fn visit_str<E: de::Error>(self, text: &str) -> Result<BySupply, E> {
        Ok(BySupply([(ANY_SUPPLY, text.parse().map_err(E::custom)?)].into()))
    }

    fn visit_map<A: MapAccess<'de>>(self, map: A) -> Result<BySupply, A::Error> {
        BTreeMap::deserialize(MapAccessDeserializer::new(map)).map(BySupply)
    }
}
