//! The output ports, and the PWM on port B.

use crate::chip::Outputs;
use crate::pins::{Pin, Pins};
use crate::{Frequency, Time};

/// The oscillator cycles in one unit of pulse width, and in one period of 255 units.
const UNIT: u128 = 4;
const PERIOD: u128 = 1020;

pub const PWM_SHAPE: &str = "a PWM value of n is high for the first n of 255 parts of the period";

#[derive(Default)]
pub struct Ports {
    pub a: u8,
    /// The channels that put out their PWM. The others are low.
    pub b: u8,
    pub c: u8,
    pub d: u8,
    pub widths: [u8; 3],
    /// In standby, the levels at which port B stopped.
    pub frozen: Option<u32>,
}

impl Ports {
    /// The levels of all four ports while they are enabled.
    pub fn outputs(&self, osc: Frequency, at: Time) -> Outputs {
        let (a, b, next_change) = match self.frozen {
            Some(levels) => (0, levels, Time::NEVER),
            None => (self.a, self.pwm_levels(osc, at), self.next_pwm_edge(osc, at)),
        };
        let pins = (Pins::FLOATING.with(Pin::Pa, a.into()).with(Pin::Pb, b))
            .with(Pin::Pc, self.c.into())
            .with(Pin::Pd, self.d.into());
        Outputs { pins, next_change }
    }

    pub fn pwm_levels(&self, osc: Frequency, at: Time) -> u32 {
        let phase = osc.cycles_within(at) % PERIOD;
        self.pulses().filter(|&(_, cycles)| phase < cycles).map(|(channel, _)| 1 << channel).sum()
    }

    /// Whether a channel is neither always low nor always high.
    pub fn is_modulating(&self) -> bool {
        self.partial_pulses().next().is_some()
    }

    fn next_pwm_edge(&self, osc: Frequency, at: Time) -> Time {
        let now = osc.cycles_within(at);
        let phase = now % PERIOD;
        let edges = self.partial_pulses().map(|end| if phase < end { end } else { PERIOD });
        edges.min().map_or(Time::NEVER, |edge| start_of_cycle(osc, now - phase + edge))
    }

    /// Each enabled channel, with the cycles for which it is high.
    fn pulses(&self) -> impl Iterator<Item = (u8, u128)> {
        let enabled = (0..).zip(self.widths).filter(|(channel, _)| self.b >> channel & 1 != 0);
        enabled.map(|(channel, width)| (channel, u128::from(width) * UNIT))
    }

    fn partial_pulses(&self) -> impl Iterator<Item = u128> {
        self.pulses().map(|(_, cycles)| cycles).filter(|cycles| (1..PERIOD).contains(cycles))
    }
}

/// The first picosecond by which `cycles` whole cycles have passed.
fn start_of_cycle(osc: Frequency, cycles: u128) -> Time {
    osc.rescale(Time::from_secs(cycles as i64), Frequency::from_hz(1))
}
