//! The result of a run. Its JSON form is a stored format: fields may be added, never changed.

use std::collections::BTreeMap;
use std::path::PathBuf;

use serde::{Serialize, Serializer};

use crate::observer::Span;
use crate::rule::Severity;
use crate::screen::Screen;
use crate::{Frequency, Time, Voltage};

/// The version of the JSON form.
pub const FORMAT: u32 = 1;

/// Whether a run passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
pub enum Verdict {
    /// Traffic reached the chip, and nothing that fails a run was found.
    Pass,
    /// Something failed, or nothing was checked.
    Fail,
}

/// Everything that a run found. Serialised, it is `report.json`.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The version of the JSON form.
    pub format: u32,
    /// The name of the vector, waveform or design.
    pub name: String,
    /// Whether it passed.
    pub verdict: Verdict,
    /// The chip's name.
    pub chip: &'static str,
    /// The bus's name.
    pub bus: &'static str,
    /// The supply, or none if each rule took its strictest limit.
    #[serde(rename = "vdd_mv")]
    pub vdd: Option<Voltage>,
    /// The chip's oscillator.
    #[serde(rename = "osc_hz")]
    pub osc: Frequency,
    /// The clock of the RTL, in a co-simulation.
    #[serde(rename = "clock_hz", skip_serializing_if = "Option::is_none")]
    pub clock: Option<Frequency>,
    /// How much time the run covers.
    #[serde(rename = "simulated_ps")]
    pub simulated: Time,
    /// Whole transfers to the chip.
    pub writes: u64,
    /// Whole transfers from the chip.
    pub reads: u64,
    /// The slack table: every timing rule of the bus.
    pub rules: Vec<RuleResult>,
    /// One entry for each rule that found something, errors first.
    pub findings: Vec<Finding>,
    /// The assumed readings of the datasheet that the result rests on.
    pub assumptions: Vec<&'static str>,
    /// Remarks on how the run was made.
    pub notes: Vec<String>,
    /// The chip's registers at the end.
    pub state: BTreeMap<&'static str, String>,
    /// How often each of the chip's instructions was executed.
    pub instructions: BTreeMap<&'static str, u64>,
    /// The signal or port that stood for each pin, in a user's waveform or design.
    #[serde(skip_serializing_if = "BTreeMap::is_empty")]
    pub pins: BTreeMap<&'static str, String>,
    /// What the chip shows at the end.
    #[doc(hidden)]
    #[serde(serialize_with = "serialize_screen")]
    pub screen: Screen,
    #[doc(hidden)]
    #[serde(flatten)]
    pub extras: Extras,
}

/// The parts of a report that only some commands fill.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Extras {
    /// The vector that the findings' lines are in.
    #[serde(skip)]
    pub source: Option<PathBuf>,
    /// Whether warnings and undecided checks fail the run.
    #[serde(skip)]
    pub strict: bool,
    /// The first `expect screen` that failed: what was expected, and what was shown then.
    #[serde(skip)]
    pub screen_mismatch: Option<(Screen, Screen)>,
    /// The resolution of a capture.
    #[serde(rename = "sample_period_ps", skip_serializing_if = "Option::is_none")]
    pub sample_period: Option<Time>,
    /// A sample rate that settles the undecided checks, unless a true time is very near its limit.
    #[serde(rename = "settling_sample_rate_hz", skip_serializing_if = "Option::is_none")]
    pub settling_sample_rate: Option<Frequency>,
    /// The supply ranges at which every timing rule holds, each from its lowest to its highest.
    #[serde(rename = "passing_supplies_mv", skip_serializing_if = "Option::is_none")]
    pub passing_supplies: Option<Vec<(Voltage, Voltage)>>,
    /// The slowest oscillator at which every timed wait is long enough.
    #[serde(rename = "slowest_osc_hz", skip_serializing_if = "Option::is_none")]
    pub slowest_osc: Option<Frequency>,
    /// The fastest clock at which a driver meets every rule. The inner none: no clock does.
    #[serde(rename = "max_clock_hz", skip_serializing_if = "Option::is_none")]
    pub max_clock: Option<Option<Frequency>>,
    /// The slowest clock at which a receiver works. The inner none: no clock does.
    #[serde(rename = "min_clock_hz", skip_serializing_if = "Option::is_none")]
    pub min_clock: Option<Option<Frequency>>,
    /// In a bridge, the report on the side that the bridge receives.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub upstream: Option<Box<Report>>,
}

/// How one timing rule fared.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct RuleResult {
    /// The rule's id, such as `data_setup`.
    pub id: &'static str,
    /// The datasheet's symbol for it.
    pub symbol: String,
    /// The lower limit.
    #[serde(rename = "min_ps")]
    pub min: Option<Time>,
    /// The upper limit.
    #[serde(rename = "max_ps")]
    pub max: Option<Time>,
    /// How often it was measured.
    pub checked: u64,
    /// How often it was certainly missed.
    pub violations: u64,
    /// How often a capture was too coarse to tell.
    pub undecided: u64,
    /// The least slack, which is negative if the rule was missed.
    #[serde(rename = "worst_slack_ps")]
    pub worst_slack: Option<Time>,
    /// When the least slack first occurred.
    #[serde(rename = "worst_at_ps")]
    pub worst_at: Option<Time>,
    /// Whether missing it does not fail the run.
    pub waived: bool,
    /// The measurement with the least slack.
    #[doc(hidden)]
    #[serde(skip)]
    pub worst: Option<Span>,
    /// The measurement that is the smallest fraction of its lower limit. It differs from `worst`
    /// only for `busy`, whose limit varies.
    #[doc(hidden)]
    #[serde(skip)]
    pub tightest: Option<Span>,
}

/// Every occurrence of one problem.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Finding {
    /// The rule's id.
    pub rule: &'static str,
    /// Whether it fails the run. A waived error is a warning.
    pub severity: Severity,
    /// How often it occurred.
    pub count: u64,
    /// When it first occurred.
    #[serde(rename = "at_ps")]
    pub at: Time,
    /// What happened the first time.
    pub message: String,
    /// What to do about it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub help: Option<String>,
    /// Whether its rule is waived, so that it does not fail even a strict run.
    pub waived: bool,
    /// The first few occurrences.
    pub examples: Vec<Example>,
}

/// One occurrence of a [`Finding`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Example {
    /// When it occurred.
    #[serde(rename = "at_ps")]
    pub at: Time,
    /// What happened.
    pub message: String,
    /// The transfer that it belongs to.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub during: Option<String>,
    /// The line of the vector that was playing.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
}

impl Report {
    /// Whether the verdict is a pass.
    pub fn passed(&self) -> bool {
        self.verdict == Verdict::Pass
    }

    /// The row of the slack table with this id.
    pub fn rule(&self, id: &str) -> Option<&RuleResult> {
        self.rules.iter().find(|rule| rule.id == id)
    }

    /// The finding with this id.
    pub fn finding(&self, id: &str) -> Option<&Finding> {
        self.findings.iter().find(|finding| finding.rule == id)
    }

    /// The visible lines of a character chip, without trailing spaces.
    pub fn text(&self) -> &[String] {
        self.screen.text.as_deref().unwrap_or_default()
    }

    /// The level of each dot: one row a common line, COM0 and SEG0 first.
    pub fn dots(&self) -> &[Vec<u8>] {
        &self.screen.dots
    }

    /// Whether `finding` is one that fails this run.
    #[doc(hidden)]
    pub fn fails_on(&self, finding: &Finding) -> bool {
        !finding.waived && (finding.severity == Severity::Error || self.extras.strict)
    }

    /// Whether `rule` fails this run by being undecided.
    #[doc(hidden)]
    pub fn fails_undecided(&self, rule: &RuleResult) -> bool {
        self.extras.strict && rule.undecided > 0 && !rule.waived
    }

    /// Sets the verdict from the findings, and puts them in order.
    #[doc(hidden)]
    pub fn decide(&mut self) {
        self.findings.sort_by_key(|finding| (finding.severity, finding.at));
        let failed = self.findings.iter().any(|finding| self.fails_on(finding))
            || self.rules.iter().any(|rule| self.fails_undecided(rule))
            || self.extras.upstream.as_ref().is_some_and(|upstream| !upstream.passed());
        self.verdict = if failed { Verdict::Fail } else { Verdict::Pass };
    }
}

fn serialize_screen<S: Serializer>(screen: &Screen, output: S) -> Result<S::Ok, S::Error> {
    #[derive(Serialize)]
    struct Stored<'a> {
        on: bool,
        #[serde(skip_serializing_if = "Option::is_none")]
        text: &'a Option<Vec<String>>,
        dots: Vec<String>,
    }
    Stored { on: screen.on, text: &screen.text, dots: screen.digits() }.serialize(output)
}
