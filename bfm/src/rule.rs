//! The ids of everything that is checked. A rule has the same id on every chip.

use strum::{Display, EnumCount, EnumIter, IntoStaticStr};

/// A limit on the time between two events, given by a row of an AC table.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Display,
    EnumCount,
    EnumIter,
    IntoStaticStr,
    serde::Deserialize,
)]
#[strum(serialize_all = "snake_case")]
#[serde(rename_all = "snake_case")]
pub enum Rule {
    AddressSetup,
    AddressHold,
    WriteCycle,
    ReadCycle,
    WritePulse,
    ReadPulse,
    WriteGap,
    ReadGap,
    ClockCycle,
    ClockHigh,
    ClockLow,
    ClockPause,
    DataSetup,
    DataHold,
    DataPulse,
    LoadPulse,
    SelectSetup,
    SelectHold,
    SelectGap,
    ClockToSelect,
    DeselectToClock,
    ReadAccess,
    ReadHold,
    ReadRelease,
    ResetPulse,
    ResetRecovery,
    PowerOn,
    Busy,
    PwmWriteCycle,
    OscCycle,
    OscHigh,
    OscLow,
    EncoderAToB,
    EncoderBToA,
    EncoderHold,
}

impl Rule {
    pub fn id(self) -> &'static str {
        self.into()
    }

    /// The two events that the rule separates, to follow "the time from".
    pub const fn span(self) -> &'static str {
        match self {
            Self::AddressSetup => "the last change of the address to the edge that needs it",
            Self::AddressHold => "the latching edge to the next change of the address",
            Self::WriteCycle => "the start of a write to the start of the next access",
            Self::ReadCycle => "the start of a read to the start of the next access",
            Self::WritePulse => "the start of the write strobe to its end",
            Self::ReadPulse => "the start of the read strobe to its end",
            Self::WriteGap => "the end of a write to the start of the next access",
            Self::ReadGap => "the end of a read to the start of the next access",
            Self::ClockCycle => "one rising clock edge to the next",
            Self::ClockHigh => "the clock's rise to its fall",
            Self::ClockLow => "the clock's fall to its rise",
            Self::ClockPause => "one rising clock edge to the next inside a transfer",
            Self::DataSetup => "the last change of the data to the latching edge",
            Self::DataHold => "the latching edge to the next change of the data",
            Self::DataPulse => "one change of the data pin to the next",
            Self::LoadPulse => "one change of the load pin to the next",
            Self::SelectSetup => "select to the first clock edge",
            Self::SelectHold => "the last rising clock edge to deselect",
            Self::SelectGap => "deselect to the next select",
            Self::ClockToSelect => "the clock's last edge to select",
            Self::DeselectToClock => "deselect to the clock's next edge",
            Self::ReadAccess => "the edge that asks for data to valid data",
            Self::ReadHold => "the edge that ends a read to the next change of the data",
            Self::ReadRelease => "the edge that ends a read to the chip letting go of the bus",
            Self::ResetPulse => "the fall of the reset pin to its rise",
            Self::ResetRecovery => "the end of reset to the next access",
            Self::PowerOn => "power-on to the first access",
            Self::Busy => "the edge that completes an instruction to the next access",
            Self::PwmWriteCycle => "one write of a PWM register to the next write of it",
            Self::OscCycle => "one rising edge of the external clock to the next",
            Self::OscHigh => "the external clock's rise to its fall",
            Self::OscLow => "the external clock's fall to its rise",
            Self::EncoderAToB => "an edge of encoder phase A to the next edge of phase B",
            Self::EncoderBToA => "an edge of encoder phase B to the next edge of phase A",
            Self::EncoderHold => "the end of one encoder step to the start of the next",
        }
    }

    /// Whether the rule is about a pin that the board drives, and not the host.
    pub const fn binds_the_board(self) -> bool {
        use Rule::*;
        matches!(self, OscCycle | OscHigh | OscLow | EncoderAToB | EncoderBToA | EncoderHold)
    }

    /// Whether the chip has to meet the rule, and not the host.
    pub const fn binds_the_chip(self) -> bool {
        matches!(self, Self::ReadAccess | Self::ReadHold | Self::ReadRelease)
    }
}

/// Whether a finding fails a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Display, serde::Serialize)]
#[strum(serialize_all = "lowercase")]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    /// Fails the run, unless its rule is waived.
    Error,
    /// Fails only a strict run.
    Warning,
}

/// A check that is not about timing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Concern {
    pub id: &'static str,
    pub severity: Severity,
    /// What it finds, for `lcdsim chips`.
    pub about: &'static str,
}

impl Concern {
    pub const fn error(id: &'static str, about: &'static str) -> Self {
        Self { id, severity: Severity::Error, about }
    }

    pub const fn warning(id: &'static str, about: &'static str) -> Self {
        Self { id, severity: Severity::Warning, about }
    }
}
