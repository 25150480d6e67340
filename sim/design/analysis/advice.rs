//! Says what would cure each violation, in the design's clocks.

use crate::{Frequency, Report};

/// How many digits of a frequency a sentence gives.
const DIGITS: u32 = 4;

pub fn give_in_clocks(report: &mut Report, clock: Frequency, fastest: Option<Frequency>) {
    let slower = fastest.filter(|&fastest| fastest < clock).map(rounded_down);
    for finding in &mut report.findings {
        let row = report.rules.iter().find(|row| row.id == finding.rule);
        let Some(worst) = row.and_then(|row| row.worst).filter(|worst| !worst.at_most) else {
            continue;
        };
        let count = clock.cycles_covering(-worst.slack());
        let clocks = if count == 1 { "clock" } else { "clocks" };
        let cure = cure(finding.rule, &format!("{count} more {clocks} at {clock}"));
        finding.help = Some(match slower.filter(|_| !finding.waived) {
            Some(slower) => format!("{cure}, or clock the design at {slower} or less"),
            None if worst.measured().as_ps() <= 0 => {
                format!("{cure}; a slower clock does not help")
            }
            None => cure,
        });
    }
}

fn cure(rule: &str, more: &str) -> String {
    match rule {
        "address_setup" => format!("hold the address {more} before the edge that needs it"),
        "address_hold" => format!("hold the address {more} after the latching edge"),
        "data_setup" => format!("hold the data {more} before the latching edge"),
        "data_hold" => format!("hold the data {more} after the latching edge"),
        "write_pulse" | "read_pulse" => format!("hold the strobe {more}"),
        "write_cycle" | "read_cycle" | "write_gap" | "read_gap" => {
            format!("wait {more} before the next access")
        }
        "clock_high" => format!("hold the serial clock high {more}"),
        "clock_low" => format!("hold the serial clock low {more}"),
        "clock_cycle" => format!("give each serial bit {more}"),
        "reset_pulse" => format!("hold the reset pin low {more}"),
        "read_access" => format!("wait {more} before sampling"),
        "busy" => format!("poll the busy flag, or wait {more}"),
        "power_on" | "reset_recovery" => format!("wait {more} before the first access"),
        _ => format!("allow {more}"),
    }
}

fn rounded_down(clock: Frequency) -> Frequency {
    let unit = 10_u64.pow((clock.as_hz().ilog10() + 1).saturating_sub(DIGITS));
    Frequency::from_hz(clock.as_hz() / unit * unit)
}
