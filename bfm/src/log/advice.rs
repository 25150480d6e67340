//! The wording of timing findings.

use super::findings::About;
use crate::Time;
use crate::observer::Span;
use crate::rule::Rule;
use crate::setup::Setup;

pub fn what_happened(rule: Rule, span: Span) -> String {
    let measured = span.measured();
    match rule {
        Rule::AddressSetup if measured == Time::ZERO => {
            "the address changed together with the edge that needs it".to_owned()
        }
        Rule::AddressSetup | Rule::AddressHold if measured < Time::ZERO => {
            let edge =
                if rule == Rule::AddressSetup { "after it began" } else { "before it ended" };
            format!("the address changed inside the strobe, {} {edge}", -measured)
        }
        Rule::DataSetup | Rule::DataHold if measured == Time::ZERO => {
            "the data changed together with the latching edge".to_owned()
        }
        Rule::WritePulse | Rule::ReadPulse => {
            format!("the strobe is too short: it lasted {measured}")
        }
        _ => format!("{measured} passed from {}", rule.span()),
    }
}

pub fn what_is_needed(setup: &Setup, rule: Rule, span: Span) -> String {
    let verb = match (rule.binds_the_chip(), span.at_most) {
        (_, true) => "allows at most",
        (true, false) if rule == Rule::ReadHold => "promises",
        _ => "needs",
    };
    let condition = match (rule, setup.vdd) {
        (Rule::Busy, _) => format!(" with its oscillator at {}", setup.osc),
        (_, Some(vdd)) => format!(" at {vdd}"),
        (_, None) => String::new(),
    };
    format!("the {} {verb} {}{condition}", setup.part.title(), span.limit)
}

/// What would cure a rule that is missed by `shortfall` at worst.
pub fn remedy(rule: Rule, shortfall: Time) -> String {
    use Rule::*;
    match rule {
        AddressSetup => format!("set the address {shortfall} earlier"),
        AddressHold => format!("hold the address {shortfall} longer"),
        DataSetup => format!("set the data {shortfall} earlier"),
        DataHold => format!("hold the data {shortfall} longer"),
        WritePulse | ReadPulse => format!("make the strobe {shortfall} longer"),
        WriteCycle | ReadCycle | WriteGap | ReadGap => {
            format!("start the next access {shortfall} later")
        }
        ReadAccess => format!("the data needs {shortfall} more before it is sampled"),
        ReadHold | ReadRelease => {
            "this limit is the chip's to keep: look at whatever answers the reads".to_owned()
        }
        Busy => format!("wait {shortfall} longer, or poll the busy flag"),
        PowerOn | ResetRecovery | PwmWriteCycle => format!("wait {shortfall} longer"),
        ClockPause => format!("make the clock's pauses {shortfall} shorter"),
        OscCycle => format!("move the external clock's period by {shortfall}"),
        _ => format!("allow {shortfall} more from {}", rule.span()),
    }
}

/// Holds are judged after their transfer has completed, and the other rules before.
pub fn about(rule: Rule, span: Span) -> About {
    use Rule::*;
    match rule {
        AddressHold | DataHold | SelectHold | DeselectToClock | ReadHold | ReadRelease
            if span.measured() >= Time::ZERO =>
        {
            About::LastTransfer
        }
        _ if rule == ResetPulse || rule.binds_the_board() => About::Nothing,
        _ => About::TransferInFlight,
    }
}
