//! The clock's twelve registers, and the arithmetic that moves them on by any number of seconds.

use std::ops::{Index, IndexMut, RangeInclusive};

use jiff::ToSpan;
use jiff::civil::{Date, date};
use strum::{Display, EnumCount, FromRepr};

use Register::*;

/// In the months register.
pub const CENTURY: u8 = 0x80;
/// AE, in each alarm register.
pub const ALARM_OFF: u8 = 0x80;

/// Each alarm register, with the counter that it is compared with and how many seconds that
/// counter holds a value. The slowest come first.
pub const ALARMS: [(Register, Register, u64); 4] = [
    (WeekdayAlarm, Weekdays, DAY),
    (DayAlarm, Days, DAY),
    (HourAlarm, Hours, 3600),
    (MinuteAlarm, Minutes, 60),
];

const DAY: u64 = 86_400;
const FIRST_DAY: Date = date(2000, 1, 1);
/// From 2000 to 2199, after which the century bit is back where it began.
const DAYS_IN_CYCLE: u64 = 73_049;
/// 28 February 2100, counted from the first day.
const EVE_OF_NO_LEAP: u64 = 36_583;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Display, EnumCount, FromRepr)]
#[strum(serialize_all = "snake_case")]
#[repr(u8)]
pub enum Register {
    Status,
    Seconds,
    Minutes,
    Hours,
    Days,
    Weekdays,
    Months,
    Years,
    MinuteAlarm,
    HourAlarm,
    DayAlarm,
    WeekdayAlarm,
}

impl Register {
    /// The bits of its number, and the bit of its flag.
    const fn fields(self) -> (u8, u8) {
        match self {
            Status => (0x03, 0),
            Seconds | Minutes => (0x7F, 0),
            Hours | Days => (0x3F, 0),
            Weekdays => (0x07, 0),
            Months => (0x1F, CENTURY),
            Years => (0xFF, 0),
            MinuteAlarm | HourAlarm => (0x7F, ALARM_OFF),
            DayAlarm => (0x3F, ALARM_OFF),
            WeekdayAlarm => (0x07, ALARM_OFF),
        }
    }

    pub const fn range(self) -> RangeInclusive<u8> {
        match self {
            Status => 0..=3,
            Seconds | Minutes | MinuteAlarm => 0..=59,
            Hours | HourAlarm => 0..=23,
            Days | DayAlarm => 1..=31,
            Weekdays | WeekdayAlarm => 0..=6,
            Months => 1..=12,
            Years => 0..=99,
        }
    }
}

pub const fn to_bcd(number: u8) -> u8 {
    number / 10 * 16 + number % 10
}

#[derive(Clone, Copy, Debug)]
pub struct Calendar {
    registers: [u8; Register::COUNT],
    /// It has counted a day on from a date that does not exist.
    pub left_invalid_date: bool,
    pub passed_february_2100: bool,
}

impl Calendar {
    pub fn cleared() -> Self {
        let mut registers = [0; Register::COUNT];
        registers[MinuteAlarm as usize..].fill(ALARM_OFF);
        Self { registers, left_invalid_date: false, passed_february_2100: false }
    }

    /// Keeps the bits of `value` that the register has.
    pub fn store(&mut self, register: Register, value: u8) {
        let (number, flag) = register.fields();
        self[register] = value & (number + flag);
    }

    /// The register's BCD digits, without its flag.
    pub fn digits(&self, register: Register) -> u8 {
        self[register] & register.fields().0
    }

    /// Whether it holds a BCD number in its range, or is an alarm that is off.
    pub fn is_valid(&self, register: Register) -> bool {
        let is_off = register != Months && self[register] & register.fields().1 != 0;
        is_off
            || self.digits(register) % 16 < 10 && register.range().contains(&self.number(register))
    }

    pub fn century(&self) -> i16 {
        if self[Months] & CENTURY == 0 { 20 } else { 21 }
    }

    pub fn advance(&mut self, seconds: u64) {
        let counters = [Seconds, Minutes, Hours].into_iter();
        let days = counters.fold(seconds, |carry, register| self.count(register, carry));
        self.count(Weekdays, days);
        if days > 0 {
            self.add_days(days);
        }
    }

    /// Whether an alarm is on, and every one that is on matches.
    pub fn is_alarming(&self) -> bool {
        self.alarms().next().is_some() && self.slowest_mismatch().is_none()
    }

    /// The seconds until [`Self::is_alarming`] changes, if it ever will.
    pub fn until_alarm_changes(&self) -> Option<u64> {
        if self.is_alarming() {
            return self.alarms().last().map(|(_, _, period)| self.until_next(period));
        }
        if !self.alarms().all(|(alarm, ..)| self.is_valid(alarm)) {
            return None;
        }
        // Any day of the month falls on any weekday within two years, so this ends.
        let (mut future, mut seconds) = (*self, None);
        while let Some(period) = future.slowest_mismatch() {
            let step = future.until_next(period);
            future.advance(step);
            *seconds.get_or_insert(0) += step;
        }
        seconds
    }

    fn alarms(&self) -> impl Iterator<Item = (Register, Register, u64)> {
        ALARMS.into_iter().filter(|&(alarm, ..)| self[alarm] & ALARM_OFF == 0)
    }

    /// The period of the slowest counter that differs from its alarm.
    fn slowest_mismatch(&self) -> Option<u64> {
        let mismatch = self.alarms().find(|&(alarm, counter, _)| self[alarm] != self[counter]);
        mismatch.map(|(_, _, period)| period)
    }

    /// The seconds until the next whole minute, hour or day.
    fn until_next(&self, period: u64) -> u64 {
        let fields = [Hours, Minutes, Seconds].map(|register| u64::from(self.clamped(register)));
        period - fields.into_iter().fold(0, |sum, field| sum * 60 + field) % period
    }

    fn number(&self, register: Register) -> u8 {
        let digits = self.digits(register);
        digits / 16 * 10 + digits % 16
    }

    /// A counter outside its range counts on from the nearest value inside it.
    fn clamped(&self, register: Register) -> u8 {
        let (first, last) = register.range().into_inner();
        self.number(register).clamp(first, last)
    }

    /// Adds to a counter that starts at 0, and gives the carry.
    fn count(&mut self, register: Register, steps: u64) -> u64 {
        if steps == 0 {
            return 0;
        }
        let modulus = u64::from(*register.range().end()) + 1;
        let sum = u64::from(self.clamped(register)) + steps;
        self[register] = to_bcd((sum % modulus) as u8);
        sum / modulus
    }

    /// The real date that is nearest to what the registers hold.
    fn nearest_date(&self) -> Date {
        let year = self.century() * 100 + i16::from(self.clamped(Years));
        let month = date(year, self.clamped(Months).cast_signed(), 1);
        date(year, month.month(), self.clamped(Days).cast_signed().min(month.days_in_month()))
    }

    fn has_real_date(&self) -> bool {
        [Days, Months, Years].into_iter().all(|register| self.is_valid(register))
            && self.nearest_date().day().cast_unsigned() == self.number(Days)
    }

    fn add_days(&mut self, days: u64) {
        self.left_invalid_date |= !self.has_real_date();
        let start = (self.nearest_date() - FIRST_DAY).get_days() as u64;
        // Day 00, as power-on leaves it, is the day before the first.
        let days = days - u64::from(self[Days] == 0);
        let until_eve = (EVE_OF_NO_LEAP + DAYS_IN_CYCLE - start) % DAYS_IN_CYCLE;
        self.passed_february_2100 |= days > until_eve;
        self.set_date(FIRST_DAY + (((start + days) % DAYS_IN_CYCLE) as i64).days());
    }

    /// Sets the day, the month, the century and the year.
    pub fn set_date(&mut self, date: Date) {
        let century = if date.year() < 2100 { 0 } else { CENTURY };
        self[Days] = to_bcd(date.day().cast_unsigned());
        self[Months] = century + to_bcd(date.month().cast_unsigned());
        self[Years] = to_bcd((date.year() % 100) as u8);
    }
}

impl Index<Register> for Calendar {
    type Output = u8;

    fn index(&self, register: Register) -> &u8 {
        &self.registers[register as usize]
    }
}

impl IndexMut<Register> for Calendar {
    fn index_mut(&mut self, register: Register) -> &mut u8 {
        &mut self.registers[register as usize]
    }
}
