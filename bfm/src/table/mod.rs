//! A chip's AC table, as its TOML file gives it.

mod limits;
mod row;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use serde::Deserialize;

pub use limits::{Limit, Limits};
use row::Row;

use crate::chip::Part;
use crate::rule::Rule;
use crate::{Error, Frequency, Result, Voltage, chips, text};

/// The version of the file format that this release reads.
const FORMAT: u32 = 1;

type Rows = BTreeMap<Rule, Row>;

/// Every timing figure of one chip.
#[derive(Clone, Debug)]
pub struct Table {
    pub supply: Supply,
    pub oscillator: Oscillator,
    pub not_checked: Vec<NotChecked>,
    chip: &'static str,
    /// The rows of each bus, those common to all of them included.
    buses: BTreeMap<&'static str, Rows>,
}

/// The operating range of the logic supply.
#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Supply {
    pub min: Voltage,
    pub max: Voltage,
}

#[derive(Clone, Copy, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Oscillator {
    pub min: Frequency,
    pub typical: Frequency,
    pub max: Frequency,
}

/// A row of the datasheet that is not a rule.
#[derive(Clone, Debug, Deserialize, serde::Serialize)]
#[serde(deny_unknown_fields)]
pub struct NotChecked {
    pub symbol: String,
    pub limit: String,
    pub reason: String,
    /// The buses that it belongs to. None means all.
    #[serde(default, skip_serializing)]
    pub buses: Vec<String>,
    /// The chips that it belongs to, of those that share the table. None means all.
    #[serde(default, skip_serializing)]
    pub chips: Vec<String>,
}

/// A table file. A user's file may leave out whatever it does not change.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct TableFile {
    format: Option<u32>,
    chip: Option<String>,
    supply: Option<Supply>,
    oscillator: Option<Oscillator>,
    #[serde(default)]
    common: Rows,
    #[serde(default)]
    bus: BTreeMap<String, Rows>,
    not_checked: Option<Vec<NotChecked>>,
}

impl Table {
    /// The table that is built in for `part`.
    pub fn of(part: &Part) -> Result<Self> {
        let file: TableFile = text::parse_toml(part.table)?;
        let (supply, oscillator) = (file.supply.zip(file.oscillator))
            .ok_or_else(|| Error::new("a built-in table needs `supply` and `oscillator`"))?;
        let buses = part.buses.iter().map(|bus| (bus.name, Rows::new())).collect();
        Self { supply, oscillator, not_checked: Vec::new(), chip: part.name, buses }
            .overlaid(file, true)
    }

    /// The built-in table with the figures of a user's file in place of its own.
    pub fn with_file(part: &Part, path: &Path) -> Result<Self> {
        let load = || {
            let file: TableFile = text::parse_toml(&text::read(path)?)?;
            if let Some(chip) = &file.chip
                && chips::find(chip)?.table != part.table
            {
                return Err(Error::new(format!("the table is for {chip}, not {}", part.name)));
            }
            if file.bus.is_empty() && file.common.is_empty() && file.oscillator.is_none() {
                return Err(Error::new("the table has no rows"));
            }
            Self::of(part)?.overlaid(file, false)
        };
        load().map_err(|error| error.in_file(path))
    }

    /// Only a built-in table may add rules: on another bus, nothing would measure them.
    fn overlaid(mut self, file: TableFile, may_add_rules: bool) -> Result<Self> {
        if let Some(format) = file.format.filter(|&format| format != FORMAT) {
            return Err(Error::unknown("table format", &format.to_string(), [FORMAT]));
        }
        self.supply = file.supply.unwrap_or(self.supply);
        self.oscillator = file.oscillator.unwrap_or(self.oscillator);
        self.not_checked = file.not_checked.unwrap_or(self.not_checked);

        let names: Vec<&str> = self.buses.keys().copied().collect();
        let common = names.iter().map(|&name| (name, &file.common));
        let own = file.bus.iter().map(|(name, rows)| (name.as_str(), rows));
        for (name, changes) in common.chain(own) {
            let rows = (self.buses.get_mut(name.to_lowercase().as_str()))
                .ok_or_else(|| Error::unknown("bus", name, &names))?;
            for (rule, change) in changes {
                if !may_add_rules && !rows.contains_key(rule) {
                    return Err(Error::unknown(&format!("{name} rule"), rule.id(), rows.keys()));
                }
                rows.entry(*rule).or_default().overlay(change);
            }
        }
        self.validate()?;
        Ok(self)
    }

    fn validate(&self) -> Result<()> {
        let Oscillator { min, typical, max } = self.oscillator;
        if self.supply.min > self.supply.max {
            return Err(Error::new("`supply` has its min above its max"));
        }
        if min > typical || typical > max {
            return Err(Error::new("`oscillator` needs min <= typical <= max"));
        }
        let supplies = self.supplies();
        let rows = self.buses.values().flat_map(Rows::values).map(|row| &row.chips);
        let mut named = rows.chain(self.not_checked.iter().map(|row| &row.chips)).flatten();
        if let Some(chip) = named.find(|&chip| chips::all().all(|part| part.name != chip)) {
            return Err(Error::unknown("chip", chip, chips::all().map(|part| part.name)));
        }
        for (bus, rows) in &self.buses {
            for (rule, row) in rows {
                row.validate(*rule, &supplies)
                    .map_err(|cause| Error::new(format!("[bus.{bus}.{rule}] {cause}")))?;
            }
        }
        Ok(())
    }

    /// The lowest voltage of each supply range, in rising order.
    pub fn supplies(&self) -> Vec<Voltage> {
        let Supply { min, max } = self.supply;
        let rows = self.buses.values().flat_map(Rows::values);
        let starts = rows.flat_map(Row::supplies).filter(|&start| min < start && start <= max);
        starts.chain([min]).collect::<BTreeSet<_>>().into_iter().collect()
    }

    /// The limits on one bus. With no supply given, each rule takes its strictest limit.
    pub fn limits(&self, bus: &str, vdd: Option<Voltage>, oscillator: Frequency) -> Limits {
        let supplies = vdd.map_or_else(|| self.supplies(), |vdd| vec![vdd]);
        let scale = |time| oscillator.rescale(time, self.oscillator.typical);
        let rows = self.buses.get(bus).into_iter().flatten();
        let rows = rows.filter(|(_, row)| admits(&row.chips, self.chip));
        rows.map(|(&rule, row)| row.limit(rule, &supplies, scale)).collect()
    }

    pub fn not_checked_on<'a>(&'a self, bus: &'a str) -> impl Iterator<Item = &'a NotChecked> {
        let rows = self.not_checked.iter();
        rows.filter(move |row| admits(&row.buses, bus) && admits(&row.chips, self.chip))
    }
}

/// A row that names no buses, or no chips, belongs to all of them.
fn admits(names: &[String], name: &str) -> bool {
    names.is_empty() || names.iter().any(|listed| listed == name)
}
