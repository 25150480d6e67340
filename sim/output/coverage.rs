//! Which instructions and timing rules were exercised, merged over runs.

use std::collections::BTreeMap;

use lcdsim_bfm::list;

use crate::Report;

/// By chip.
pub struct Coverage(pub BTreeMap<&'static str, ChipCoverage>);

#[derive(Default)]
pub struct ChipCoverage {
    pub instructions: Counts,
    /// The rules of each bus that was used.
    pub buses: BTreeMap<&'static str, Counts>,
}

/// How often each thing was exercised.
#[derive(Default)]
pub struct Counts(pub BTreeMap<&'static str, u64>);

impl Counts {
    fn add(&mut self, counts: impl Iterator<Item = (&'static str, u64)>) {
        counts.for_each(|(name, count)| *self.0.entry(name).or_default() += count);
    }

    pub fn missed(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().filter(|&(_, &count)| count == 0).map(|(&name, _)| name)
    }

    /// How many were exercised, and of how many.
    pub fn share(&self) -> (usize, usize) {
        (self.0.len() - self.missed().count(), self.0.len())
    }
}

impl Coverage {
    pub fn of<'a>(reports: impl IntoIterator<Item = &'a Report>) -> Self {
        let mut chips: BTreeMap<_, ChipCoverage> = BTreeMap::new();
        for report in reports {
            let chip = chips.entry(report.chip).or_default();
            chip.instructions.add(report.instructions.iter().map(|(&name, &count)| (name, count)));
            let rules = report.rules.iter().map(|rule| (rule.id, rule.checked));
            chip.buses.entry(report.bus).or_default().add(rules);
        }
        Self(chips)
    }

    /// A message for each chip that has less than `least` per cent.
    pub fn shortfalls(&self, least: u8) -> Vec<String> {
        let short = self.0.iter().filter(|(_, chip)| chip.percent() < usize::from(least));
        let message = |(name, chip): (&&str, &ChipCoverage)| {
            let (name, percent) = (name.to_uppercase(), chip.percent());
            let headline = format!("coverage of the {name} is {percent}%, and {least}% is asked");
            [headline].into_iter().chain(chip.gaps()).collect::<Vec<_>>().join("\n  ")
        };
        short.map(message).collect()
    }
}

impl ChipCoverage {
    fn rules(&self) -> (usize, usize) {
        self.buses.values().map(Counts::share).fold((0, 0), |a, b| (a.0 + b.0, a.1 + b.1))
    }

    /// Rounded down, so that 100 means everything.
    pub fn percent(&self) -> usize {
        let (instructions, rules) = (self.instructions.share(), self.rules());
        (100 * (instructions.0 + rules.0)).checked_div(instructions.1 + rules.1).unwrap_or(0)
    }

    pub fn summary(&self) -> String {
        let ((used, instructions), (checked, rules)) = (self.instructions.share(), self.rules());
        let percent = self.percent();
        format!("{used} of {instructions} instructions and {checked} of {rules} rules ({percent}%)")
    }

    /// What was never exercised.
    pub fn gaps(&self) -> Vec<String> {
        let buses = self.buses.iter().map(|(bus, rules)| (format!("checked on {bus}"), rules));
        let groups = [("executed".to_owned(), &self.instructions)].into_iter().chain(buses);
        let incomplete = groups.filter(|(_, counts)| counts.missed().next().is_some());
        incomplete
            .map(|(verb, counts)| format!("never {verb}: {}", list(counts.missed())))
            .collect()
    }
}
