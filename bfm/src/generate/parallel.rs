//! The host's side of the 8080 and 6800 buses. Between strobes the address rests low and the data
//! floats, so every access shows its setup and hold times at their limits.

use super::pace::{READ, WRITE};
use super::{Done, Host, Port};
use crate::Time;
use crate::bus::Strobe;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind};
use crate::vector::Access;

pub struct Parallel {
    strobe: Strobe,
    four_bit: bool,
    /// The bits that the bus has of each group of pins.
    address: u64,
    data: u64,
    select: u64,
    selected: bool,
    /// The earliest start that the last strobe's cycle and gap allow.
    next_start: Time,
    address_free: Time,
    data_free: Time,
    has_just_read: bool,
    strobes: u64,
}

impl Parallel {
    pub fn new(setup: &Setup, strobe: Strobe) -> Self {
        let mask = |pins: &[Pin]| pins.iter().fold(0, |mask, &pin| mask | setup.bus.mask_of(pin));
        Self {
            strobe,
            four_bit: setup.bus.is_four_bit(),
            address: mask(&[Pin::Rs, Pin::Rs1, Pin::Rw]),
            data: mask(&[Pin::Db]),
            select: mask(&[Pin::CsN]),
            selected: false,
            next_start: Time::ZERO,
            address_free: Time::ZERO,
            data_free: Time::ZERO,
            has_just_read: false,
            strobes: 0,
        }
    }

    pub const fn rest() -> Pins {
        let selects = Pin::ResN.mask() | Pin::CsN.mask() | Pin::Cs2.mask() | Pin::Rs1.mask();
        Pins::driven(selects | Pin::WrN.mask() | Pin::RdN.mask(), !Pin::Db.mask())
    }

    #[inline]
    pub fn access(
        &mut self,
        access: Access,
        earliest: Time,
        host: &mut Host,
        port: &mut impl Port,
    ) -> Done {
        let Access { kind, value, .. } = access;
        if self.four_bit && access.bits == 8 {
            let upper = self.strobe(kind, value >> 4, earliest, host, port);
            let lower = self.strobe(kind, value & 0x0F, earliest, host, port);
            let read = upper.read.zip(lower.read).map(|(upper, lower)| Answer {
                value: upper.value << 4 | lower.value & 0x0F,
                defined: upper.defined << 4 | lower.defined & 0x0F,
                timed: false,
            });
            return Done { started: upper.started, completed: lower.completed, read };
        }
        let done = self.strobe(kind, value, earliest, host, port);
        if host.pacer.has_fault() && !self.four_bit {
            self.follow_closely(access, host, port);
        }
        done
    }

    /// A cycle or a gap only binds if another access follows at once. Where a busy time or the
    /// vector may prevent that, status reads do it, since they are always allowed.
    #[cold]
    fn follow_closely(&mut self, access: Access, host: &mut Host, port: &mut impl Port) {
        let aims_at = |rules: [Rule; 2]| rules.into_iter().any(|rule| host.pacer.aims_at(rule));
        let is_busy = access.busy > Time::ZERO;
        let after_write = aims_at([Rule::WriteCycle, Rule::WriteGap]) && is_busy;
        let after_read =
            aims_at([Rule::ReadCycle, Rule::ReadGap]) && (is_busy || access.kind.is_read());
        for _ in 0..2 * u8::from(after_write || after_read) {
            self.strobe(Kind::Status, 0, Time::ZERO, host, port);
        }
    }

    #[inline]
    fn strobe(
        &mut self,
        kind: Kind,
        value: u8,
        earliest: Time,
        host: &mut Host,
        port: &mut impl Port,
    ) -> Done {
        let reads = kind.is_read();
        let (pulse, cycle) = self.shape(reads, host);
        let Host { timeline, pacer } = host;
        let (address_setup, data_setup) =
            (pacer.time(Rule::AddressSetup), pacer.time(Rule::DataSetup));

        let now = timeline.now();
        // A read waits for the host's own data to be held, but not for the chip to let go.
        let data_ready = match (reads, std::mem::replace(&mut self.has_just_read, reads)) {
            (true, true) => now,
            (true, false) => self.data_free,
            (false, _) => self.data_free.max(now) + data_setup - pulse,
        };
        let start = (earliest.max(self.next_start).max(now + Time::TICK))
            .max(self.address_free.max(now) + address_setup)
            .max(data_ready);
        let end = start + pulse;
        self.next_start = start + cycle;

        let mut strobe = match self.strobe {
            Strobe::Enable => Pin::E.mask(),
            Strobe::ReadWrite if reads => Pin::RdN.mask(),
            Strobe::ReadWrite => Pin::WrN.mask(),
        };
        if timeline.spoils() {
            strobe |= self.select;
        } else if !std::mem::replace(&mut self.selected, true) {
            timeline.set(start - address_setup.max(Time::ZERO), self.select, ACTIVE);
        }
        let (address, data) = (address_of(kind), Pins::FLOATING.with(Pin::Db, value.into()));
        timeline.present(self.address_free, start - address_setup, self.address, address);
        timeline.set(start, strobe, ACTIVE);
        if reads {
            timeline.set(start, self.data, Pins::FLOATING);
        } else {
            timeline.present(self.data_free, end - data_setup, self.data, data);
        }
        timeline.set(end, strobe, Self::rest());

        self.address_free = end + pacer.time(Rule::AddressHold);
        timeline.withdraw(self.address_free, self.address, address, Self::rest());
        self.data_free = end + if reads { pacer.release } else { pacer.time(Rule::DataHold) };
        if !reads {
            timeline.withdraw(self.data_free, self.data, data, Pins::FLOATING);
        }
        timeline.flush(end, port);

        let read = reads.then(|| {
            let wires = port.sample(end);
            let (value, unclear) = (wires.value(Pin::Db) as u8, wires.unclear(Pin::Db) as u8);
            Answer { value, defined: !unclear, timed: false }
        });
        Done { started: start, completed: end, read }
    }

    /// How long the strobe lasts, and how soon after its start the next one may come.
    #[inline]
    fn shape(&mut self, reads: bool, host: &mut Host) -> (Time, Time) {
        let [pulse_rule, gap_rule, cycle_rule] = if reads { READ } else { WRITE };
        let pacer = &mut host.pacer;
        let (mut pulse, gap, cycle) =
            (pacer.time(pulse_rule), pacer.time(gap_rule), pacer.time(cycle_rule));
        if reads && !pacer.aims_at(Rule::ReadPulse) {
            // An address that leaves early takes the data with it, so the data has to come sooner.
            pulse = pulse.max(pacer.access - pacer.time(Rule::AddressHold).min(Time::ZERO));
        }
        self.strobes += 1;
        if pacer.aims_at(gap_rule) || host.timeline.spoils() && self.strobes.is_multiple_of(2) {
            pulse = pulse.max(cycle - gap);
        }
        let pulse = pulse.max(Time::TICK);
        (pulse, if pacer.aims_at(cycle_rule) { cycle } else { cycle.max(pulse + gap) })
    }

    pub fn close(&mut self, host: &mut Host) {
        self.selected = false;
        host.timeline.set(self.address_free.max(self.data_free), self.select, Self::rest());
    }
}

/// The level of each strobe and select while it is active.
const ACTIVE: Pins = Pins::driven(Pin::E.mask(), u64::MAX);

#[inline]
fn address_of(kind: Kind) -> Pins {
    let (rs, rs1) = super::register_selects(kind);
    Pins::FLOATING
        .with(Pin::Rs, rs.into())
        .with(Pin::Rs1, rs1.into())
        .with(Pin::Rw, kind.is_read().into())
}
