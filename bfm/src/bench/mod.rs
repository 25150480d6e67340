//! A live chip: a judge whose golden model answers on the wires, at the datasheet's worst case.

mod responder;

pub use responder::AnswerTiming;
use responder::Responder;

use crate::bus::Direction;
use crate::judge::{Judge, Source};
use crate::observer::Observer;
use crate::pins::{Pin, Pins};
use crate::setup::Setup;
use crate::{Report, Result, Time, concerns};

/// How many times the chip's outputs may change by themselves while the host is still. After that
/// they show `x` until it moves, so that a year's wait costs about what a second of PWM does.
const MOST_CHANGES_SHOWN: u32 = 2_000;
/// The same for a design that listens to them.
const MOST_CHANGES_FED: u32 = 100_000;

pub struct Bench<'o> {
    judge: Judge<'o>,
    responder: Responder,
    host: Pins,
    /// The stimulus pins that have been set apart from the host's.
    board: Pins,
    outputs: SideOutputs,
    wires: Pins,
    pull_ups: u64,
    open_drain: u64,
    /// Whether nothing else drives a wire or is about to, so that the wires are the host's pins.
    is_host_alone: bool,
    clashing: bool,
    now: Time,
}

/// The chip's outputs that are not part of the bus. They are only computed while they are watched.
struct SideOutputs {
    /// The watched bits.
    mask: u64,
    levels: Pins,
    next_change: Time,
    unattended_changes: u32,
    most_changes: u32,
}

impl<'o> Bench<'o> {
    pub fn new(setup: &Setup, observer: Option<&'o mut dyn Observer>) -> Result<Self> {
        let is_watched = observer.is_some();
        let mut bench = Self {
            judge: Judge::new(setup, Source::Live, observer)?,
            responder: Responder::new(AnswerTiming::worst_case(&setup.limits)),
            host: Pins::FLOATING,
            board: Pins::FLOATING,
            outputs: SideOutputs {
                mask: 0,
                levels: Pins::FLOATING,
                next_change: Time::NEVER,
                unattended_changes: 0,
                most_changes: MOST_CHANGES_SHOWN,
            },
            wires: Pins::FLOATING,
            pull_ups: setup.bus.pull_ups | setup.bus.idle_high,
            open_drain: setup.bus.open_drain(),
            is_host_alone: false,
            clashing: false,
            now: Time::LONG_AGO,
        };
        if is_watched {
            bench.watch_outputs();
        }
        Ok(bench)
    }

    /// Puts the chip's other outputs on the wires, for a design that listens to them.
    pub fn feed_outputs(&mut self) {
        self.watch_outputs();
        self.outputs.most_changes = MOST_CHANGES_FED;
    }

    /// Puts the chip's other outputs on the wires, for a waveform.
    pub fn watch_outputs(&mut self) {
        self.is_host_alone = false;
        let outputs = self.judge.log().setup().bus.mask(&[Direction::Output]);
        self.outputs.mask = outputs & !(Pin::Sdo.mask() | Pin::Load.mask());
    }

    /// Makes the chip answer at other times than the datasheet's worst.
    pub fn set_answer_timing(&mut self, timing: AnswerTiming) {
        self.responder = Responder::new(timing);
    }

    /// The host's pins from `at` on, with those that it does not drive floating.
    #[inline(always)]
    pub fn drive(&mut self, at: Time, host: Pins) {
        if !self.is_host_alone {
            return self.drive_with_others(at, host);
        }
        (self.host, self.wires, self.now) = (host, host, self.now.max(at));
        self.judge.observe(self.now, host);
        if self.judge.will_answer() {
            self.settle(at);
        }
    }

    fn drive_with_others(&mut self, at: Time, host: Pins) {
        self.catch_up(at - Time::TICK);
        let before = std::mem::replace(&mut self.host, host);
        if before.is_high(Pin::Sclk) != host.is_high(Pin::Sclk) {
            self.clock_changed(at);
        }
        self.outputs.unattended_changes = 0;
        self.settle(at);
    }

    /// Sets a stimulus pin, for a host that does not drive those itself.
    pub fn stimulate(&mut self, at: Time, pin: Pin, value: u32) {
        self.catch_up(at - Time::TICK);
        self.board = self.board.with(pin, value);
        self.outputs.unattended_changes = 0;
        self.settle(at);
    }

    /// The levels on the wires at `at`, with the chip's changes at that instant made.
    #[inline]
    pub fn wires(&mut self, at: Time) -> Pins {
        self.catch_up(at);
        self.wires.pulled_up(self.pull_ups)
    }

    /// The latest levels as a waveform shows them, where a weak pull-up does not hide a `z`.
    pub fn levels(&self) -> Pins {
        self.wires
    }

    /// When the chip next changes a wire by itself.
    #[inline]
    pub fn next_change(&self) -> Time {
        self.responder.next_change().min(self.outputs.next_change)
    }

    #[inline]
    pub fn judge(&mut self) -> &mut Judge<'o> {
        &mut self.judge
    }

    /// When the read that is under way turns valid and with what levels, if it has yet to.
    #[inline]
    pub fn coming_answer(&self) -> Option<(Time, Pins)> {
        self.responder.coming_answer()
    }

    /// Whether a read is under way.
    pub fn is_answering(&self) -> bool {
        self.responder.is_answering()
    }

    /// When the latest read has no more to do on the wires.
    pub fn last_answer_change(&self) -> Time {
        self.responder.last_change()
    }

    /// Ends the run at `at`, or once the chip has let go of the bus if it is about to.
    pub fn finish(mut self, name: &str, at: Time) -> Report {
        let at = at.max(self.last_answer_change());
        self.catch_up(at);
        self.judge.finish(name, at)
    }

    /// A serial chip acts on the falling edge at once, so the judge has to see both together.
    fn clock_changed(&mut self, at: Time) {
        if self.host.is_high(Pin::Sclk) {
            self.responder.clock_rose(at);
        } else if let Some(cue) = self.judge.cue_at_fall(at) {
            self.responder.follow(cue, at);
        }
    }

    #[inline]
    fn catch_up(&mut self, until: Time) {
        while self.next_change() <= until {
            self.settle(self.next_change());
        }
    }

    /// Shows the judge the wires at `at`, and again if the chip reacts at that same instant.
    fn settle(&mut self, at: Time) {
        self.now = self.now.max(at);
        self.show_wires();
        let cue = self.judge.take_cue();
        if let Some(cue) = cue {
            self.responder.follow(cue, self.now);
        }
        if self.outputs.mask != 0 {
            self.update_outputs();
        }
        if cue.is_some() || self.outputs.mask != 0 {
            self.show_wires();
        }
        self.is_host_alone = self.responder.is_idle()
            && !self.judge.will_answer()
            && self.outputs.mask | self.open_drain | !self.board.floating == 0;
    }

    fn show_wires(&mut self) {
        let host = self.host.merged(!self.board.floating, self.board);
        let chip = self.responder.levels_at(self.now);
        self.wires = match chip.floating & self.outputs.levels.floating {
            u64::MAX => {
                self.clashing = false;
                host
            }
            _ => self.resolve(host, chip),
        }
        .pulled_up(self.open_drain);
        self.judge.observe(self.now, self.wires);
    }

    fn resolve(&mut self, host: Pins, chip: Pins) -> Pins {
        let chip = chip.released(self.open_drain & chip.ones());
        let both_pull_low = self.open_drain & host.zeros();
        let clash = !host.floating & !chip.floating & !both_pull_low;
        if clash != 0 && !self.clashing {
            self.flag_contention(clash);
        }
        self.clashing = clash != 0;
        let wires = host.merged(!chip.floating, chip.spoiled(clash));
        wires.merged(self.outputs.mask, self.outputs.levels)
    }

    fn flag_contention(&mut self, clash: u64) {
        let (now, log) = (self.now, self.judge.log());
        let wires = log.setup().bus.pins.iter().filter(|wire| wire.mask() & clash != 0);
        let pins = || crate::list(wires.map(|wire| wire.pin));
        match self.responder.letting_go() {
            Some((since, until)) => log.flag(concerns::CONTENTION, now, || {
                let (early, release) = (now - since, until - since);
                format!(
                    "the host drives {} {early} after a read; the chip may drive for {release}",
                    pins()
                )
            }),
            None => log.flag_in_flight(concerns::CONTENTION, now, || {
                format!("the host drives {} during a read, while the chip does", pins())
            }),
        }
    }

    fn update_outputs(&mut self) {
        let outputs = &mut self.outputs;
        outputs.unattended_changes += 1;
        if outputs.unattended_changes > outputs.most_changes {
            (outputs.levels, outputs.next_change) =
                (outputs.levels.spoiled(outputs.mask), Time::NEVER);
            return;
        }
        let latest = self.judge.chip().outputs(self.now);
        outputs.levels = latest.pins.released(!outputs.mask);
        outputs.next_change = latest.next_change.max(self.now + Time::TICK);
    }
}
