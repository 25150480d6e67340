//! How exact a waveform's times are, and what to say when they are not exact enough.

use super::format::{Origin, Sampling};
use crate::bus::{Bus, Protocol, Strobe};
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::{Error, Frequency, Report, Result, RuleResult, Time, concerns};

/// How far a measured time may be from the true one, with any note on where that comes from.
pub fn of(origin: Origin, given: Option<Time>) -> Result<(Time, Vec<String>)> {
    let Origin::Capture(sampling) = origin else { return Ok((given.unwrap_or_default(), vec![])) };
    let unstated = |outcome: String| {
        vec![format!("the file states no sample period, {outcome}; `--sample-period` sets it")]
    };
    Ok(match (sampling, given) {
        (Sampling::Untimed, None | Some(Time::ZERO)) => {
            return Err(Error::new(
                "the file counts samples, and does not say how far apart they are",
            )
            .help("give the period of the sampling clock, such as `--sample-period 20ns`"));
        }
        (Sampling::Stated(stated), Some(given)) if stated != given => {
            (given, vec![format!("the file's sample period, {stated}, is overridden by {given}")])
        }
        (_, Some(period)) | (Sampling::Stated(period), None) => (period, vec![]),
        (Sampling::Inferred(period), None) => {
            (period, unstated(format!("so it is taken as {period}, the grid of its times")))
        }
        (Sampling::Unstated, None) => (Time::ZERO, unstated("so its times count as exact".into())),
    })
}

/// Adds the sample rate that would settle the report's undecided checks.
pub fn advise(report: &mut Report, resolution: Time) {
    let undecided = report.rules.iter().filter(|rule| rule.undecided > 0);
    let Some(period) = undecided.map(|rule| settling_period(rule, resolution)).min() else {
        return;
    };
    report.extras.settling_sample_rate = Some(usual_rate(period));
}

/// The new sample is off by less than its period, so half the distance to the limit decides. That
/// distance is only estimated: by the slack that was measured, and by the limit itself.
fn settling_period(rule: &RuleResult, resolution: Time) -> Time {
    let slack = rule.worst_slack.map(|slack| slack.max(-slack));
    let scales = [slack, rule.worst.map(|worst| worst.limit)].into_iter().flatten();
    scales.filter(|&scale| scale > Time::ZERO).fold(resolution, Time::min) / 2
}

/// The slowest rate of the 1, 2, 5 series whose period is at most `period`.
fn usual_rate(period: Time) -> Frequency {
    let series = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * 10_u64.pow(power)));
    let mut rates = series.map(Frequency::from_hz);
    rates.find(|rate| rate.duration_of(1) <= period).unwrap_or(Frequency::from_hz(10_u64.pow(12)))
}

/// Warns when a clock or a strobe keeps a level for one sample, since a shorter one is then lost.
pub struct SampleWatch {
    resolution: Time,
    /// Each watched pin, and when it last changed.
    pins: Vec<(Pin, Time)>,
    levels: Option<Pins>,
}

impl SampleWatch {
    pub fn new(bus: &Bus, resolution: Time) -> Self {
        let pins: &[Pin] = match bus.protocol {
            _ if resolution == Time::ZERO => &[],
            Protocol::Parallel(Strobe::Enable) => &[Pin::E],
            Protocol::Parallel(Strobe::ReadWrite) => &[Pin::WrN, Pin::RdN],
            Protocol::Serial(_) => &[Pin::Sclk],
        };
        let pins = pins.iter().map(|&pin| (pin, Time::LONG_AGO)).collect();
        Self { resolution, pins, levels: None }
    }

    #[inline]
    pub fn observe(&mut self, at: Time, levels: Pins, log: &mut Log) {
        let Some(before) = self.levels.replace(levels) else { return };
        let (changes, resolution) = (levels.changes(&before), self.resolution);
        for (pin, since) in self.pins.iter_mut().filter(|(pin, _)| changes & pin.mask() != 0) {
            // A clock that is shared with other devices may run at any speed for them.
            if at - *since <= resolution && !before.is_high(Pin::CsN) {
                log.flag_alone(concerns::UNDERSAMPLED, at, || {
                    let level = if before.is_high(*pin) { "high" } else { "low" };
                    format!(
                        "{pin} is {level} for only one sample of {resolution}, so whole pulses may \
                         be missing; sample at {} or faster",
                        usual_rate(resolution / 4)
                    )
                });
            }
            *since = at;
        }
    }
}
