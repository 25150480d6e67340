//! The 8080 and 6800 buses. The strobe is the overlap of chip select with WR or RD low, or with E
//! high.

mod control;
mod nibbles;

use control::{ADDRESS, CONTROL, Control, Unclear};
use nibbles::Nibbles;

use super::target::{Asked, Target, Word};
use super::{Change, Cue, Settled};
use crate::bus::Strobe;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::{Kind, Transfer};
use crate::{Time, concerns};

/// How many address changes inside one strobe are told apart.
const MOST_MOVES: usize = 64;
/// A strobe that is open for longer than this when the run ends was not merely cut short.
const STUCK: Time = Time::from_ms(1);
/// A capture's first strobe, if it lasts longer than this, was not started by the host.
const FLOATED: Time = Time::from_ms(10);

/// The strobe that is open.
#[derive(Clone, Copy)]
struct Open {
    started: Time,
    /// If not, the waveform began inside it.
    start_seen: bool,
    /// When the address last changed before it.
    address: Settled,
    asked: Option<Asked>,
}

/// A change of the address inside a strobe, and how things stood before it.
struct Move {
    at: Time,
    levels: Pins,
    asked: Option<Asked>,
}

#[derive(Clone, Copy)]
struct Ended {
    started: Option<Time>,
    at: Time,
    was_read: bool,
}

pub struct Parallel {
    strobe: Strobe,
    four_bit: bool,
    pull_ups: u64,
    /// Whether the chip takes nibbles, and so which data wires it looks at.
    paired: bool,
    data_wires: u64,
    nibbles: Nibbles,
    control: Control,
    /// Whether the control pins have ever been cleanly idle. Before that, `x` is only start-up.
    has_idled: bool,
    open: Option<Open>,
    moves: Vec<Move>,
    ended: Option<Ended>,
    address: Settled,
    data: Settled,
    address_hold_from: Option<Time>,
    data_hold_from: Option<Time>,
}

impl Parallel {
    pub fn new(setup: &Setup, strobe: Strobe) -> Self {
        Self {
            strobe,
            four_bit: setup.bus.is_four_bit(),
            pull_ups: setup.bus.pull_ups,
            paired: false,
            data_wires: 0,
            nibbles: Nibbles::default(),
            control: Control::Unclear,
            has_idled: false,
            open: None,
            moves: Vec::new(),
            ended: None,
            address: Settled::default(),
            data: Settled::default(),
            address_hold_from: None,
            data_hold_from: None,
        }
    }

    pub fn begin(&mut self, at: Time, levels: Pins, target: &mut Target) {
        (self.address, self.data) = (Settled::from_the_start(at), Settled::from_the_start(at));
        self.follow_width(target);
        self.control = Control::decode(self.strobe, levels);
        self.has_idled = self.control == Control::Idle;
        // Registers that have not had their reset yet often make a strobe that means nothing.
        if matches!(self.control, Control::Strobe | Control::ReadStrobe) && !target.is_in_reset() {
            self.open =
                Some(Open { started: at, start_seen: false, address: self.address, asked: None });
        }
    }

    /// An edge latches the levels from just before it, so at one instant a strobe ends first, then
    /// the address and the data change, and then a strobe starts.
    #[inline]
    pub fn observe(&mut self, change: &Change, target: &mut Target) {
        let was = self.control;
        if change.touches(CONTROL) {
            self.control = Control::decode(self.strobe, change.after);
        }
        let control_changed = self.control != was;
        if control_changed && let Some(open) = self.open.take() {
            self.end_strobe(open, was, change, target);
        }
        if change.touches(ADDRESS) {
            self.address_changed(change, target);
        }
        if change.touches(self.data_wires) {
            self.data = Settled::changed(change.at);
            if let Some(edge) = self.data_hold_from.take() {
                target.log.measure(Rule::DataHold, edge, change.at);
            }
        }
        if control_changed {
            self.enter_control(change, target);
        }
        target.answers.observe(change, &mut target.log);
    }

    #[inline]
    fn enter_control(&mut self, change: &Change, target: &mut Target) {
        match self.control {
            Control::Idle => self.has_idled = true,
            Control::Strobe | Control::ReadStrobe => self.start_strobe(change, target),
            _ if target.is_in_reset() => {}
            Control::BothStrobes => {
                target.log.flag_in_flight(concerns::BOTH_STROBES, change.at, || {
                    "wr_n and rd_n are low together, so the chip both drives and latches".to_owned()
                });
            }
            Control::Unclear if self.has_idled => {
                target.flag_unclear_pins(change.at, change.after, CONTROL, "and may be a strobe");
            }
            Control::Unclear => {}
        }
    }

    #[inline]
    fn start_strobe(&mut self, change: &Change, target: &mut Target) {
        let at = change.at;
        if let Some(Ended { started, at: ended, was_read }) = self.ended {
            let (cycle, gap) = match was_read {
                true => (Rule::ReadCycle, Rule::ReadGap),
                false => (Rule::WriteCycle, Rule::WriteGap),
            };
            started.into_iter().for_each(|started| target.log.measure(cycle, started, at));
            target.log.measure(gap, ended, at);
        }
        self.address_hold_from = None;
        let mut open = Open { started: at, start_seen: true, address: self.address, asked: None };
        if self.control.is_read(change.after) {
            open.asked = self.answer(at, change, target);
        }
        self.open = Some(open);
    }

    /// Has the chip answer the read that began at `started`, with the address as it is now.
    fn answer(&self, started: Time, change: &Change, target: &mut Target) -> Option<Asked> {
        let kind = self.control.kind(change.after).ok().flatten()?;
        let asked = self.nibbles.ask(change.at, kind, target);
        let shift = if self.four_bit { 4 } else { 0 };
        let levels = Pins {
            high: u64::from(asked.answer.value >> shift) & self.data_wires,
            unknown: u64::from(!asked.answer.defined >> shift) & self.data_wires,
            floating: !self.data_wires,
        };
        target.answers.ask(started, levels, kind == Kind::Status);
        target.cue = Some(Cue::Answer { asked: started, levels });
        Some(asked)
    }

    #[inline]
    fn address_changed(&mut self, change: &Change, target: &mut Target) {
        self.address = Settled::changed(change.at);
        if let Some(edge) = self.address_hold_from.take() {
            target.log.measure(Rule::AddressHold, edge, change.at);
        }
        if let Some(open) = self.open {
            self.address_moved(open, change, target);
        }
    }

    #[cold]
    fn address_moved(&mut self, mut open: Open, change: &Change, target: &mut Target) {
        self.moves.truncate(MOST_MOVES - 1);
        self.moves.push(Move { at: change.at, levels: change.before, asked: open.asked });
        if open.asked.take().is_some() {
            target.answers.abandon();
            target.cue = Some(Cue::LetGo);
        }
        if self.control.is_read(change.after) {
            open.asked = self.answer(open.started, change, target);
        }
        self.open = Some(open);
    }

    #[inline]
    fn end_strobe(
        &mut self,
        mut open: Open,
        control: Control,
        change: &Change,
        target: &mut Target,
    ) {
        let at = change.at;
        if open.asked.is_some() {
            target.cue = Some(Cue::LetGo);
        }
        // On a real board, E floats high until the host comes out of reset and drives its pins.
        let is_capture = target.log.resolution() > Time::ZERO;
        if self.ended.is_none() && is_capture && at - open.started > FLOATED {
            open.start_seen = false;
        }
        let mut address = change.before;
        if self.moves.is_empty() {
            if open.start_seen {
                open.address.measure(Rule::AddressSetup, open.started, &mut target.log);
            }
            self.address_hold_from = Some(at);
        } else if let Some(first_late) = self.judge_moves(&open, at, target) {
            (address, open.asked) = (first_late.levels, first_late.asked);
        }

        let was_read = control.is_read(address);
        let started = open.start_seen.then_some(open.started);
        if let Some(started) = started {
            target.log.measure(
                if was_read { Rule::ReadPulse } else { Rule::WritePulse },
                started,
                at,
            );
        }
        self.ended = Some(Ended { started, at, was_read });

        let data =
            if was_read { sample_read(change, target) } else { self.latch_write(change, target) };
        match control.kind(address) {
            Ok(Some(kind)) => self.deliver(&open, kind, at, data, target),
            Ok(None) => target.log.flag_in_flight(concerns::NO_REGISTER, at, || {
                "rs is high while rs1 is low, which selects no register".to_owned()
            }),
            Err(Unclear) => target.flag_unclear_pins(at, address, ADDRESS, "during a strobe"),
        }
    }

    /// Each change of the address inside a strobe counts against the nearer edge, as a negative
    /// time. One that counts against the end is decoded as if it had come after it.
    #[cold]
    fn judge_moves(&mut self, open: &Open, end: Time, target: &mut Target) -> Option<Move> {
        let is_early = |moved: &Move| !open.start_seen || moved.at - open.started <= end - moved.at;
        let late = self.moves.partition_point(is_early);
        let last_early = late.checked_sub(1).map(|index| Settled::changed(self.moves[index].at));
        if open.start_seen {
            let address = last_early.unwrap_or(open.address);
            address.measure(Rule::AddressSetup, open.started, &mut target.log);
        }
        let first_late = self.moves.drain(..).nth(late);
        match &first_late {
            Some(moved) => {
                target.log.measure(Rule::AddressHold, end, moved.at);
                target.answers.abandon();
            }
            None => self.address_hold_from = Some(end),
        }
        first_late
    }

    #[inline]
    fn latch_write(&mut self, change: &Change, target: &mut Target) -> Pins {
        self.data.measure(Rule::DataSetup, change.at, &mut target.log);
        self.data_hold_from = Some(change.at);
        let data = change.before.pulled_up(self.pull_ups);
        if (data.unknown | data.floating) & self.data_wires != 0 {
            target.flag_unclear_pins(change.at, data, Pin::Db.mask(), "at the latching edge");
        }
        data
    }

    /// Hands the chip what it sees on DB7 to DB0. Wires that a 4-bit bus lacks are pulled up.
    #[inline]
    fn deliver(&mut self, open: &Open, kind: Kind, at: Time, data: Pins, target: &mut Target) {
        let (mut value, mut unseen) = (data.value(Pin::Db) as u8, data.unclear(Pin::Db) as u8);
        if self.four_bit {
            (value, unseen) = (value << 4 | 0x0F, unseen << 4 | 0x0F);
        }
        let transfer = Transfer { at, kind, value, bits: 8 };
        let word = Word { started: open.started, transfer, unseen, asked: open.asked };
        if self.paired {
            self.nibbles.latch(word, target);
        } else {
            target.complete(word);
        }
        if kind == Kind::Command {
            self.follow_width(target);
        }
    }

    fn follow_width(&mut self, target: &Target) {
        self.paired = target.chip.takes_nibbles();
        self.data_wires = match (self.four_bit, self.paired) {
            (true, _) => 0x0F,
            (false, true) => 0xF0,
            (false, false) => 0xFF,
        } << Pin::Db.offset();
    }

    pub fn finish(&mut self, at: Time, target: &mut Target) {
        self.nibbles.finish(target);
        let Some(Open { started, address, .. }) = self.open else { return };
        if self.ended.is_none() || at - started > STUCK {
            let never = match self.strobe {
                Strobe::Enable => "E never falls",
                Strobe::ReadWrite => "the strobe never rises",
            };
            target.log.flag_in_flight(concerns::STUCK_STROBE, started, || {
                format!("{never} after {started}, and the chip only latches when it does")
            });
        } else {
            // The run was cut short, but not before the address's setup had been seen.
            address.measure(Rule::AddressSetup, started, &mut target.log);
        }
    }
}

fn sample_read(change: &Change, target: &mut Target) -> Pins {
    let data = target.answers.sample(change, &mut target.log);
    target.answers.end(change, &mut target.log);
    data
}
