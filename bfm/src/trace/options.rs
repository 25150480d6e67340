//! What a user says about a waveform.

use super::mapping::find_role;
use crate::bus::Bus;
use crate::{Error, Result, Time};

const LONGEST_SAMPLE_PERIOD: Time = Time::from_secs(1);

/// How to read a waveform. Whatever is left out is found from the file.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TraceOptions {
    /// Pins by role, each with what stands for it: a name, a bit (`ctl[2]`), a slice (`d[7:4]`), a
    /// list (`d7,d6,d5,d4`), `0` or `1`. The other pins are found by name.
    pub pins: Vec<(String, String)>,
    /// Pins by role, each with how much later it changes at the chip than in the waveform.
    pub skews: Vec<(String, Time)>,
    /// The time between a capture's samples. Zero says that its times are exact.
    pub sample_period: Option<Time>,
    /// What had happened to the chip before the waveform began.
    pub start: Option<Start>,
}

/// The state of the chip when a waveform begins.
#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::EnumString)]
#[strum(serialize_all = "kebab-case", ascii_case_insensitive)]
#[non_exhaustive]
pub enum Start {
    /// As after power-on: the waveform must initialise it.
    Fresh,
    /// Initialised, with the first strobe or clock edge beginning a byte.
    Running,
    /// Initialised on a 4-bit bus, with the first strobe being the second half of a byte.
    MidByte,
}

impl TraceOptions {
    /// Finds the mistakes that need no file to be seen.
    pub(super) fn check_against(&self, bus: &Bus) -> Result<()> {
        self.pins.iter().try_for_each(|(role, _)| find_role(bus, role).map(drop))?;
        if self.start == Some(Start::MidByte) && !bus.is_four_bit() {
            return Err(Error::new("`--start mid-byte` is for a 4-bit bus").help("give `running`"));
        }
        match self.sample_period {
            Some(period) if !(Time::ZERO..=LONGEST_SAMPLE_PERIOD).contains(&period) => {
                Err(Error::new(format!("a sample period of {period} is out of range"))
                    .help(format!("the limit is {LONGEST_SAMPLE_PERIOD}")))
            }
            _ => Ok(()),
        }
    }
}
