//! The real-time clock: the calendar against the run's time, the alarm flag and INT.

use super::calendar::Register::{self, *};
use super::calendar::{ALARM_OFF, Calendar};
use super::concerns::{INVALID_DATE, INVALID_SETTING};
use crate::chip::{Fact, Outputs};
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::transfer::Answer;
use crate::{Frequency, Time};

/// The bits of the status register.
pub const STOP: u8 = 0x01;
pub const AIE: u8 = 0x02;
pub const AF: u8 = 0x04;

pub const CYCLES_PER_SECOND: u128 = 32_768;

/// Sets of registers, a bit an address.
const STATUS_AND_COUNTERS: u16 = 0x0FF;
const EVERY_REGISTER: u16 = 0xFFF;

const FIRST_SECOND: &str = "the clock's first second ends one whole second after STOP is cleared";
const INT_LEVEL: &str = "INT is high while the alarm interrupts";
const NEAREST_VALID: &str = "the clock counts on from the nearest time and date that exist";
const YEAR_2100: &str = "the year 2100 has no 29 February";

pub struct Clock {
    osc: Frequency,
    calendar: Calendar,
    started_at: Time,
    /// The seconds since then that the calendar has counted.
    counted: u64,
    /// The host has cleared AF during the present match.
    is_silenced: bool,
    /// When the alarm's match next begins or ends, if that has been worked out.
    next_alarm_change: Option<Time>,
    /// The registers whose values the run has shown.
    known: u16,
    has_run: bool,
}

impl Clock {
    pub fn new(osc: Frequency, has_past: bool) -> Self {
        let mut calendar = Calendar::cleared();
        calendar[Status] = STOP;
        Self {
            osc,
            calendar,
            started_at: Time::ZERO,
            counted: 0,
            is_silenced: false,
            next_alarm_change: None,
            known: if has_past { 0 } else { EVERY_REGISTER },
            has_run: false,
        }
    }

    pub fn reset(&mut self, at: Time, log: &mut Log) {
        self.report(at, log);
        *self = Self::new(self.osc, false);
    }

    pub fn read(&mut self, register: Register, at: Time) -> Answer {
        self.catch_up(at);
        let (value, rests_on) = match register {
            Status => (self.calendar[Status] + AF * u8::from(self.alarm_flag()), EVERY_REGISTER),
            MinuteAlarm | HourAlarm | DayAlarm | WeekdayAlarm => {
                (self.calendar[register], 1 << register as u8)
            }
            _ => (self.calendar[register], STATUS_AND_COUNTERS),
        };
        let defined = if self.known & rests_on == rests_on { 0xFF } else { 0 };
        Answer { value, defined, timed: self.has_run }
    }

    pub fn write(&mut self, register: Register, value: u8, at: Time, log: &mut Log) {
        self.catch_up(at);
        if register == Status {
            self.control(value, at, log);
        }
        self.calendar.store(register, value);
        self.is_silenced &= self.calendar.is_alarming();
        self.next_alarm_change = None;
        self.known |= 1 << register as u8;
        if !self.calendar.is_valid(register) {
            log.assume(NEAREST_VALID);
            log.flag(INVALID_SETTING, at, || {
                let (first, last) = register.range().into_inner();
                format!("the {register} register takes {first} to {last} in BCD, not {value:#04X}")
            });
        }
    }

    /// Says what the counting up to `at` has rested on.
    pub fn report(&mut self, at: Time, log: &mut Log) {
        self.catch_up(at);
        if std::mem::take(&mut self.calendar.left_invalid_date) && self.knows_the_time() {
            log.assume(NEAREST_VALID);
            log.flag_alone(INVALID_DATE, at, || {
                "the clock passed midnight on a date that does not exist; power-on leaves the day \
                 and the month at 00, so set both"
                    .to_owned()
            });
        }
        if self.calendar.passed_february_2100 {
            log.assume(YEAR_2100);
        }
    }

    pub fn outputs(&mut self, at: Time) -> Outputs {
        self.catch_up(at);
        let pins = Pins::FLOATING.with(Pin::Int, self.interrupts().into());
        if !self.is_running() || self.calendar[Status] & AIE == 0 {
            return Outputs { pins, next_change: Time::NEVER };
        }
        let next_change = self.next_alarm_change.filter(|&time| time > at).unwrap_or_else(|| {
            let seconds = self.calendar.until_alarm_changes();
            seconds.map_or(Time::NEVER, |seconds| self.end_of_second(self.counted + seconds))
        });
        self.next_alarm_change = Some(next_change);
        Outputs { pins, next_change }
    }

    pub fn facts(&mut self, at: Time) -> impl Iterator<Item = Fact> + use<> {
        self.catch_up(at);
        let calendar = &self.calendar;
        let digits = |register| format!("{:02X}", calendar.digits(register));
        let alarm = |name, register| match calendar[register] & ALARM_OFF {
            0 => Fact::new(name, format!("{:X}", calendar[register])),
            _ => Fact::new(name, "off"),
        };
        let date = [Years, Months, Days].map(digits).join("-");
        let moving = [
            Fact::new("date", format!("{}{date}", calendar.century())),
            Fact::new("time", [Hours, Minutes, Seconds].map(digits).join(":")),
            Fact::new("weekday", calendar[Weekdays]),
            Fact::on_off("alarm_flag", self.alarm_flag()),
            Fact::new("int", u8::from(self.interrupts())),
        ];
        let steady = [
            Fact::new("clock", if self.is_running() { "running" } else { "stopped" }),
            Fact::on_off("alarm_interrupt", calendar[Status] & AIE != 0),
            alarm("minute_alarm", MinuteAlarm),
            alarm("hour_alarm", HourAlarm),
            alarm("day_alarm", DayAlarm),
            alarm("weekday_alarm", WeekdayAlarm),
        ];
        moving.map(|fact| Fact { timed: self.has_run, ..fact }).into_iter().chain(steady)
    }

    /// What a write of the status register does, beyond being stored.
    fn control(&mut self, value: u8, at: Time, log: &mut Log) {
        if value & STOP == 0 && !self.is_running() {
            (self.started_at, self.counted, self.has_run) = (at, 0, true);
            log.assume(FIRST_SECOND);
        }
        if value & AIE != 0 {
            log.assume(INT_LEVEL);
        }
        self.is_silenced |= value & AF == 0;
    }

    /// Brings the calendar to `at` in one step. Any number of shorter steps come to the same.
    fn catch_up(&mut self, at: Time) {
        let elapsed = (self.osc.cycles_within(at - self.started_at) / CYCLES_PER_SECOND) as u64;
        let seconds = elapsed.saturating_sub(self.counted);
        if seconds == 0 || !self.is_running() {
            return;
        }
        if self.is_silenced {
            self.is_silenced = self.calendar.until_alarm_changes().is_some_and(|end| seconds < end);
        }
        self.calendar.advance(seconds);
        self.counted = elapsed;
    }

    fn end_of_second(&self, seconds: u64) -> Time {
        let nominal = Frequency::from_hz(CYCLES_PER_SECOND as u64);
        self.started_at + self.osc.rescale(Time::from_secs(seconds as i64), nominal)
    }

    fn knows_the_time(&self) -> bool {
        self.known & STATUS_AND_COUNTERS == STATUS_AND_COUNTERS
    }

    fn is_running(&self) -> bool {
        self.calendar[Status] & STOP == 0
    }

    fn alarm_flag(&self) -> bool {
        self.calendar.is_alarming() && !self.is_silenced
    }

    fn interrupts(&self) -> bool {
        self.alarm_flag() && self.calendar[Status] & AIE != 0
    }
}
