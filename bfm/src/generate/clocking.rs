//! Times the edges of a serial bus. The clock rests high, and each bit is a fall and then a rise.
//!
//! Not every limit can bind at once, so they take turns: words alternate between the shortest high
//! and the shortest low time, a pin rises as late as it may, and it falls as early as it may.

use super::{Host, Port};
use crate::Time;
use crate::bus::{self, Frame};
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;

/// What the host does for one clock.
#[derive(Clone, Copy)]
pub enum Bit {
    Write(bool),
    WriteWithAddress {
        high: bool,
        rs: bool,
    },
    /// The chip drives this pin.
    Listen(Pin),
    /// `load` is high across the rising edge.
    Load,
}

pub struct Clocking {
    setup_to_rise: bool,
    /// Whether a frame lies between START and STOP.
    has_marks: bool,
    select: u64,
    open_drain: u64,
    is_open: bool,
    /// Whether the chip drives `sdi`, and so has to be given time to let go.
    listening_on_sdi: bool,
    words: u64,
    /// The clocks of this word so far, and the earliest time for the first one's rise.
    clocks: u32,
    earliest: Time,
    first_rise: Time,
    last_rise: Time,
    deselected: Time,
    data_free: Time,
    address_free: Time,
}

impl Clocking {
    pub fn new(setup: &Setup, serial: bus::Serial) -> Self {
        Self {
            setup_to_rise: serial.setup_to_rise,
            has_marks: matches!(serial.frame, Frame::Acknowledged { .. }),
            select: setup.bus.mask_of(Pin::CsN),
            open_drain: setup.bus.open_drain(),
            is_open: false,
            listening_on_sdi: false,
            words: 0,
            clocks: 0,
            earliest: Time::ZERO,
            first_rise: Time::ZERO,
            last_rise: Time::LONG_AGO,
            deselected: Time::LONG_AGO,
            data_free: Time::ZERO,
            address_free: Time::ZERO,
        }
    }

    #[inline]
    pub fn begin_word(&mut self, earliest: Time) {
        (self.words, self.clocks, self.earliest) = (self.words + 1, 0, earliest);
    }

    /// The first and the latest rising edge of this word.
    pub fn word_span(&self) -> (Time, Time) {
        (self.first_rise, self.last_rise)
    }

    /// Drives one clock, and gives the time of its rising edge.
    #[inline]
    pub fn clock(&mut self, bit: Bit, host: &mut Host, port: &mut impl Port) -> Time {
        let pacer = &mut host.pacer;
        let (high, mut low) = (pacer.time(Rule::ClockHigh), pacer.time(Rule::ClockLow));
        let (cycle, setup) = (pacer.time(Rule::ClockCycle), pacer.time(Rule::DataSetup));
        if matches!(bit, Bit::Listen(_)) && !pacer.aims_at(Rule::ClockLow) {
            low = low.max(pacer.access);
        }
        if pacer.aims_at(Rule::ClockCycle) {
            low = low.min(cycle - high);
        }
        let now = host.timeline.now();
        let mut rise = self.earliest.max(now + low).max(self.data_free.max(now) + setup);
        let address = self.address_for(bit, host);
        if let Some((_, address_setup)) = address {
            rise = rise.max(self.address_free.max(now) + address_setup);
        }
        if self.is_open || self.has_marks {
            rise = rise.max(self.last_rise + cycle.max(high + low));
        }
        if self.clocks == 1 && host.pacer.aims_at(Rule::ClockPause) {
            rise = self.last_rise + host.pacer.longest_pause.unwrap_or(cycle);
        }
        if !self.is_open {
            rise = self.open(rise, low, host);
        }
        let fall = if self.keeps_high_short(host) { self.last_rise + high } else { rise - low };

        self.plan_data(bit, fall, rise, setup, host);
        if let Some((rs, address_setup)) = address {
            self.plan_address(rs, rise, address_setup, host);
        }
        host.timeline.set_pin(fall, Pin::Sclk, 0);
        host.timeline.set_pin(rise, Pin::Sclk, 1);
        host.timeline.flush(rise, port);
        self.rose(rise);
        rise
    }

    #[inline]
    fn rose(&mut self, at: Time) {
        if self.clocks == 0 {
            self.first_rise = at;
        }
        (self.clocks, self.last_rise) = (self.clocks + 1, at);
    }

    #[inline]
    fn address_for(&self, bit: Bit, host: &mut Host) -> Option<(bool, Time)> {
        let Bit::WriteWithAddress { rs, .. } = bit else { return None };
        Some((rs, host.pacer.time(Rule::AddressSetup)))
    }

    #[inline]
    fn keeps_high_short(&self, host: &Host) -> bool {
        let aims_at = |rule| host.pacer.aims_at(rule);
        let is_needed =
            aims_at(Rule::ClockHigh) || aims_at(Rule::ReadHold) || aims_at(Rule::DataPulse);
        let is_its_turn = self.words.is_multiple_of(2) && !aims_at(Rule::ClockLow);
        self.clocks > 0 && (is_needed || is_its_turn)
    }

    /// Selects the chip as late as a first rise at `rise` allows, and gives the time of that rise,
    /// which is later if the selection cannot begin soon enough.
    fn open(&mut self, rise: Time, low: Time, host: &mut Host) -> Time {
        let Host { timeline, pacer } = host;
        let mark = if self.has_marks { mark_time(pacer) } else { Time::ZERO };
        let setup = pacer.time_or(Rule::SelectSetup, Rule::ClockHigh);
        let lead = if self.setup_to_rise && !self.has_marks { setup } else { setup + mark + low };

        let quiet = pacer.time(Rule::ClockToSelect);
        let mut stray_fall =
            timeline.horizon().max(self.deselected + pacer.time(Rule::DeselectToClock));
        let mut select = (self.deselected + pacer.time_or(Rule::SelectGap, Rule::ClockHigh))
            .max(timeline.now() + Time::TICK)
            .max(self.last_rise + quiet)
            .max(self.deselected + Time::TICK + low - lead)
            .max(rise - lead);
        if pacer.has(Rule::DeselectToClock) {
            select = select.max(stray_fall + low - lead);
        }
        // Only a clock that runs while the chip is deselected can come this close to select.
        if pacer.aims_at(Rule::ClockToSelect) {
            select = select.max(stray_fall + low + quiet);
            stray_fall = select - quiet - low;
            timeline.set_pin(stray_fall, Pin::Sclk, 0);
            timeline.set_pin(stray_fall + low, Pin::Sclk, 1);
        }
        timeline.set(select, self.select, Pins::driven(0, u64::MAX));
        if self.has_marks {
            timeline.set_pin(select + setup, Pin::Sdi, 0);
        }
        self.is_open = true;
        select + lead
    }

    /// START, for a STOP to follow with no word between.
    pub fn open_empty_frame(&mut self, host: &mut Host) {
        let low = host.pacer.time(Rule::ClockLow);
        self.earliest = self.open(self.earliest, low, host);
    }

    #[inline]
    fn plan_data(&mut self, bit: Bit, fall: Time, rise: Time, setup: Time, host: &mut Host) {
        let Host { timeline, pacer } = host;
        // A chip with no setup time takes its data from the falling edge, as START and STOP need.
        let has_window = pacer.has(Rule::DataSetup);
        let high = match bit {
            Bit::Write(high) | Bit::WriteWithAddress { high, .. } => high,
            Bit::Listen(Pin::Sdi) => {
                self.listening_on_sdi = true;
                let free = if has_window { self.data_free.min(fall) } else { fall };
                return timeline.set(free, Pin::Sdi.mask(), Pins::FLOATING);
            }
            Bit::Listen(_) => return,
            Bit::Load => {
                let width = pacer.time(Rule::LoadPulse).max(Time::from_ps(2));
                timeline.set_pin(rise - width / 2, Pin::Load, 1);
                return timeline.set_pin(rise - width / 2 + width, Pin::Load, 0);
            }
        };
        let (mask, levels) = (Pin::Sdi.mask(), self.sdi(high));
        self.listening_on_sdi = false;
        if !has_window {
            timeline.set(fall, mask, levels);
            if pacer.aims_at(Rule::DataPulse) && self.clocks > 0 {
                let width = pacer.time(Rule::DataPulse);
                let glitch = fall + (rise - fall - width) / 2;
                timeline.set(glitch, mask, self.sdi(!high));
                timeline.set(glitch + width, mask, levels);
            }
            return;
        }
        let falls_early = !high && self.clocks > 0 && !timeline.spoils();
        let valid = if falls_early { self.data_free } else { rise - setup };
        timeline.present(self.data_free, valid, mask, levels);
        self.data_free = rise + pacer.time(Rule::DataHold);
        if timeline.spoils() {
            timeline.withdraw(self.data_free, mask, levels, levels);
        }
    }

    #[inline]
    fn sdi(&self, high: bool) -> Pins {
        let levels = Pins::FLOATING.with(Pin::Sdi, high.into());
        levels.released(self.open_drain & levels.high)
    }

    fn plan_address(&mut self, rs: bool, rise: Time, setup: Time, host: &mut Host) {
        let (mask, levels) = (Pin::Rs.mask(), Pins::FLOATING.with(Pin::Rs, rs.into()));
        host.timeline.present(self.address_free, rise - setup, mask, levels);
        self.address_free = rise + host.pacer.time(Rule::AddressHold);
        if host.timeline.spoils() {
            host.timeline.withdraw(self.address_free, mask, levels, levels);
        }
    }

    /// Latches a shift register, with a clock edge or with `load`'s own.
    pub fn load(&mut self, on_own_edge: bool, host: &mut Host, port: &mut impl Port) {
        if !on_own_edge {
            self.clock(Bit::Load, host, port);
            return;
        }
        let width = host.pacer.time(Rule::LoadPulse).max(Time::TICK);
        let mut rise = self.earliest.max(host.timeline.horizon() + width * 2);
        if !self.is_open {
            rise = self.open(rise, width, host);
        }
        host.timeline.set_pin(rise, Pin::Load, 1);
        host.timeline.set_pin(rise + width, Pin::Load, 0);
        host.timeline.flush(rise, port);
        self.rose(rise);
    }

    pub fn close(&mut self, host: &mut Host, port: &mut impl Port) {
        if !self.is_open {
            return;
        }
        let mut last_edge = self.last_rise;
        if self.has_marks {
            self.clocks = 0;
            last_edge = self.clock(Bit::Write(false), host, port) + mark_time(&mut host.pacer);
            host.timeline.set(last_edge, Pin::Sdi.mask(), self.sdi(true));
        }
        let Host { timeline, pacer } = host;
        self.is_open = false;
        self.deselected = last_edge + pacer.time_or(Rule::SelectHold, Rule::ClockHigh);
        timeline.set(self.deselected, self.select, Pins::driven(u64::MAX, u64::MAX));
        if pacer.has(Rule::AddressHold) && !timeline.spoils() {
            timeline.set_pin(self.address_free, Pin::Rs, 0);
        }
        if self.listening_on_sdi {
            self.data_free = self.deselected + pacer.release;
        }
        if pacer.aims_at(Rule::DeselectToClock) {
            let fall = self.deselected + pacer.time(Rule::DeselectToClock);
            self.last_rise = fall + pacer.time(Rule::ClockLow);
            timeline.set_pin(fall, Pin::Sclk, 0);
            timeline.set_pin(self.last_rise, Pin::Sclk, 1);
        }
    }
}

/// How far START and STOP keep from the clock's edges.
fn mark_time(pacer: &mut super::Pacer) -> Time {
    pacer.time(Rule::ClockHigh).max(pacer.time(Rule::DataPulse))
}
