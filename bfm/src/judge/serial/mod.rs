//! The edges of a clocked serial bus. Its rules apply between the edges of one selection.

mod frames;

use frames::{Framer, Slot};

use super::target::Target;
use super::{Change, Cue, Settled, selection};
use crate::Time;
use crate::bus;
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;

const SELECTS: u64 = Pin::CsN.mask() | Pin::Cs2.mask();

/// The selection that is open.
#[derive(Default)]
struct Selection {
    /// When it began, until the edge that ends its setup time.
    setup_from: Option<Time>,
    /// If so, nobody saw it begin.
    from_the_start: bool,
    rose: Option<Time>,
    fell: Option<Time>,
}

pub struct Serial {
    setup_to_rise: bool,
    framer: Framer,
    selection: Option<Selection>,
    deselected: Option<Time>,
    /// The latest deselect, until the clock's next edge.
    quiet_from: Option<Time>,
    last_edge: Option<Time>,
    address: Settled,
    data: Settled,
    load: Settled,
    address_hold_from: Option<Time>,
    data_hold_from: Option<Time>,
}

impl Serial {
    pub fn new(setup: &Setup, serial: bus::Serial) -> Self {
        Self {
            setup_to_rise: serial.setup_to_rise,
            framer: Framer::new(setup, serial),
            selection: None,
            deselected: None,
            quiet_from: None,
            last_edge: None,
            address: Settled::default(),
            data: Settled::default(),
            load: Settled::default(),
            address_hold_from: None,
            data_hold_from: None,
        }
    }

    pub fn begin(&mut self, at: Time, levels: Pins, target: &mut Target) {
        [self.address, self.data, self.load] = [Settled::from_the_start(at); 3];
        if selection(levels) == Some(true) {
            self.selection = Some(Selection { from_the_start: true, ..Selection::default() });
            self.framer.open(at, target);
        }
    }

    /// The reset pin clears the shift register.
    pub fn restart(&mut self, at: Time, target: &mut Target) {
        if self.selection.is_some() {
            self.framer.open(at, target);
        }
    }

    /// At one instant, a selection begins first and ends last, so that an edge on either border
    /// counts, with a setup or a hold time of 0. The clock latches the levels from before it.
    #[inline]
    pub fn observe(&mut self, change: &Change, target: &mut Target) {
        let selects = change.touches(SELECTS).then(|| selection(change.after) == Some(true));
        match (selects, &self.selection) {
            (Some(true), None) => self.select(change.at, target),
            // Registers that leave their power-up zeros all at once have not made a transfer.
            (Some(false), Some(Selection { from_the_start: true, rose: None, .. })) => {
                self.selection = None;
            }
            _ => {}
        }
        if change.touches(Pin::Sclk.mask()) {
            self.clock_changed(change, target);
        }
        if change.touches(Pin::Sdi.mask() | Pin::Rs.mask() | Pin::Load.mask()) {
            self.inputs_changed(change, target);
        }
        if selects == Some(false)
            && let Some(selection) = self.selection.take()
        {
            self.deselect(&selection, change, target);
        }
        target.answers.observe(change, &mut target.log);
    }

    fn select(&mut self, at: Time, target: &mut Target) {
        since(self.deselected, Rule::SelectGap, at, &mut target.log);
        since(self.last_edge, Rule::ClockToSelect, at, &mut target.log);
        self.selection = Some(Selection { setup_from: Some(at), ..Selection::default() });
        self.framer.open(at, target);
    }

    fn deselect(&mut self, selection: &Selection, change: &Change, target: &mut Target) {
        let at = change.at;
        since(selection.rose, Rule::SelectHold, at, &mut target.log);
        (self.deselected, self.quiet_from) = (Some(at), Some(at));
        if self.last_edge == Some(at) {
            since(self.quiet_from.take(), Rule::DeselectToClock, at, &mut target.log);
        }
        if super::selection(change.after).is_none() {
            target.flag_unclear_pins(at, change.after, SELECTS, "during a selection");
        }
        target.answers.end(change, &mut target.log);
        target.cue = Some(Cue::LetGo);
        self.framer.close(at, target);
    }

    #[inline]
    fn clock_changed(&mut self, change: &Change, target: &mut Target) {
        let (at, rises) = (change.at, change.rises(Pin::Sclk));
        if !rises && !change.falls(Pin::Sclk) {
            return self.clock_unclear(change, target);
        }
        self.last_edge = Some(at);
        since(self.quiet_from.take(), Rule::DeselectToClock, at, &mut target.log);
        let Some(selection) = &mut self.selection else {
            if rises && selection(change.before).or(selection(change.after)).is_none() {
                target.flag_unclear_pins(at, change.before, SELECTS, "at a rising clock edge");
            }
            return;
        };

        let log = &mut target.log;
        if rises || !self.setup_to_rise {
            since(selection.setup_from.take(), Rule::SelectSetup, at, log);
        }
        if rises {
            since(selection.fell, Rule::ClockLow, at, log);
            since(selection.rose, Rule::ClockCycle, at, log);
            if self.framer.is_inside_word() || target.chip.needs_more_words() {
                since(selection.rose, Rule::ClockPause, at, log);
            }
            selection.rose = Some(at);
            self.shift(change, target);
        } else {
            since(selection.rose, Rule::ClockHigh, at, log);
            selection.fell = Some(at);
            target.answers.end(change, log);
            if let Slot::Answer(levels) = self.framer.slot() {
                target.answers.ask(at, levels, false);
            }
        }
    }

    /// The clock went to or from `x` or `z`. Coming from there is how a simulation starts.
    #[cold]
    fn clock_unclear(&mut self, change: &Change, target: &mut Target) {
        if self.selection.is_some()
            && selection(change.after) != Some(false)
            && change.after.unclear(Pin::Sclk) != 0
        {
            let when = "while the chip is selected";
            target.flag_unclear_pins(change.at, change.after, Pin::Sclk.mask(), when);
        } else if self.selection.as_ref().is_some_and(|selection| !selection.from_the_start)
            && selection(change.before) == Some(true)
        {
            let when = "at the start of a selection, so an edge may be lost";
            target.flag_unclear_pins(change.at, change.before, Pin::Sclk.mask(), when);
        }
    }

    #[inline]
    fn shift(&mut self, change: &Change, target: &mut Target) {
        let mut levels = change.before;
        match self.framer.slot() {
            slot @ (Slot::Data | Slot::DataAndAddress) => {
                self.data.measure(Rule::DataSetup, change.at, &mut target.log);
                self.data_hold_from = Some(change.at);
                if matches!(slot, Slot::DataAndAddress) {
                    self.address.measure(Rule::AddressSetup, change.at, &mut target.log);
                    self.address_hold_from = Some(change.at);
                }
            }
            Slot::Answer(_) => levels = target.answers.sample(change, &mut target.log),
            Slot::Acknowledge(_) | Slot::Unused => {}
        }
        self.framer.shift(change.at, levels, target);
    }

    #[inline]
    fn inputs_changed(&mut self, change: &Change, target: &mut Target) {
        let (at, selected) = (change.at, self.selection.is_some());
        let pulse = |settled: Settled| (selected && settled.seen_changing).then_some(settled.since);
        if change.touches(Pin::Sdi.mask()) {
            since(self.data_hold_from.take(), Rule::DataHold, at, &mut target.log);
            since(pulse(self.data), Rule::DataPulse, at, &mut target.log);
            self.data = Settled::changed(at);
        }
        if change.touches(Pin::Rs.mask()) {
            since(self.address_hold_from.take(), Rule::AddressHold, at, &mut target.log);
            self.address = Settled::changed(at);
        }
        if change.touches(Pin::Load.mask()) {
            since(pulse(self.load), Rule::LoadPulse, at, &mut target.log);
            self.load = Settled::changed(at);
        }
        if selected {
            self.framer.observe_marks(change, target);
        }
    }

    #[inline]
    pub fn answers_next(&self) -> bool {
        self.framer.answers_next()
    }

    #[inline]
    pub fn cue_at_fall(&self, at: Time) -> Option<Cue> {
        self.selection.as_ref()?;
        Some(match self.framer.slot() {
            Slot::Answer(levels) | Slot::Acknowledge(levels) => Cue::Answer { asked: at, levels },
            _ => Cue::LetGo,
        })
    }

    pub fn finish(&mut self, at: Time, target: &mut Target) {
        if self.selection.is_some() {
            self.framer.drop_partial_word(at, "the run ends", target);
        }
    }
}

/// Measures a rule from an event, if there has been one.
#[inline]
fn since(event: Option<Time>, rule: Rule, at: Time, log: &mut Log) {
    if let Some(from) = event {
        log.measure(rule, from, at);
    }
}
