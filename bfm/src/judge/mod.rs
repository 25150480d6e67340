//! Judges the levels on the wires: checks their timing, decodes them, and feeds the golden model.
//! It shares the AC table with the generator, and nothing else.

mod answers;
mod change;
mod external_clock;
mod headroom;
mod parallel;
mod serial;
mod target;
mod verdict;
mod waits;

pub use answers::ReadWindows;
use change::{Change, Settled, selection};
use external_clock::ExternalClock;
use parallel::Parallel;
use serial::Serial;
use target::Target;

use crate::bus::{Direction, Protocol};
use crate::chip::Chip;
use crate::log::Log;
use crate::observer::Observer;
use crate::pins::{Pin, Pins};
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Transfer};
use crate::{Result, Time};

/// Where the levels come from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Source {
    /// A simulation in which the golden model itself answers the reads.
    Live,
    /// Anything in which something else answered. Its times are known to within `resolution`,
    /// which is 0 for a simulation.
    Recorded { resolution: Time },
}

/// What the chip has just been asked to do with the bus.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Cue {
    /// Drive these levels, for a read that began at `asked`.
    Answer {
        asked: Time,
        levels: Pins,
    },
    LetGo,
}

enum Decoder {
    Parallel(Parallel),
    Serial(Serial),
}

pub struct Judge<'o> {
    decoder: Decoder,
    target: Target<'o>,
    external_clock: ExternalClock,
    has_begun: bool,
    levels: Pins,
    first_at: Time,
    /// The bits that the bus has, and the levels that stand for those that it lacks.
    wired: u64,
    unwired: Pins,
    pull_ups: u64,
    stimuli: u64,
    screen_mismatch: Option<(Screen, Screen)>,
}

impl<'o> Judge<'o> {
    pub fn new(
        setup: &Setup,
        source: Source,
        observer: Option<&'o mut dyn Observer>,
    ) -> Result<Self> {
        let bus = setup.bus;
        Ok(Self {
            decoder: match bus.protocol {
                Protocol::Parallel(strobe) => Decoder::Parallel(Parallel::new(setup, strobe)),
                Protocol::Serial(serial) => Decoder::Serial(Serial::new(setup, serial)),
            },
            target: Target::new(setup, source, observer)?,
            external_clock: ExternalClock::default(),
            has_begun: false,
            levels: Pins::FLOATING,
            first_at: Time::ZERO,
            wired: bus.wired(),
            unwired: Pins::driven(Pin::Cs2.mask() | Pin::Rs1.mask() | Pin::ResN.mask(), u64::MAX),
            // The data bus keeps its `z` until it is latched, since that shows who has let go.
            pull_ups: bus.pull_ups & !Pin::Db.mask(),
            stimuli: bus.mask(&[Direction::Stimulus]),
            screen_mismatch: None,
        })
    }

    /// Takes the levels that hold from `at` on. The first call gives the starting levels, which
    /// are not edges.
    #[inline(always)]
    pub fn observe(&mut self, at: Time, wires: Pins) {
        let after = self.unwired.merged(self.wired, wires).pulled_up(self.pull_ups);
        let before = std::mem::replace(&mut self.levels, after);
        if !self.has_begun {
            return self.begin(at, wires);
        }
        let bits = after.changes(&before);
        if bits != 0 {
            self.target.show_pins(at, wires);
            self.observe_change(&Change { at, before, after, bits });
        }
    }

    fn observe_change(&mut self, change: &Change) {
        match &mut self.decoder {
            Decoder::Parallel(parallel) => parallel.observe(change, &mut self.target),
            Decoder::Serial(serial) => serial.observe(change, &mut self.target),
        }
        if change.touches(Pin::ResN.mask() | self.stimuli) {
            self.observe_side_pins(change);
        }
        self.target.show_incidents();
    }

    #[cold]
    fn begin(&mut self, at: Time, wires: Pins) {
        let levels = self.levels;
        (self.has_begun, self.first_at) = (true, at);
        self.target.show_pins(at, wires);
        self.target.begin(at, levels);
        match &mut self.decoder {
            Decoder::Parallel(parallel) => parallel.begin(at, levels, &mut self.target),
            Decoder::Serial(serial) => serial.begin(at, levels, &mut self.target),
        }
    }

    #[cold]
    fn observe_side_pins(&mut self, change: &Change) {
        if change.touches(Pin::ResN.mask()) {
            self.target.observe_reset(change);
            if let Decoder::Serial(serial) = &mut self.decoder {
                serial.restart(change.at, &mut self.target);
            }
        }
        self.external_clock.observe(change, &mut self.target.log);
        if change.touches(self.stimuli & !Pin::Osc.mask() | Pin::ResN.mask()) {
            self.target.chip.stimulate(change.at, change.after, &mut self.target.log);
        }
    }

    /// Says, before the first levels, that the reset pin has been low with the host's own reset. If
    /// it is high by `until`, the board sets the pulse's length, and only the recovery is judged.
    pub fn follow_host_reset(&mut self, until: Time) {
        self.target.waits.passed_on_until = until;
    }

    pub fn log(&mut self) -> &mut Log {
        &mut self.target.log
    }

    pub fn chip(&mut self) -> &mut dyn Chip {
        &mut *self.target.chip
    }

    pub fn observer(&mut self) -> Option<&mut (dyn Observer + 'o)> {
        self.target.observer.as_deref_mut()
    }

    /// How many whole transfers have crossed, dropped ones included.
    #[inline]
    pub fn transfer_count(&self) -> u64 {
        self.target.writes + self.target.reads
    }

    #[inline]
    pub fn last_transfer(&self) -> Option<Transfer> {
        self.target.last.map(|(transfer, _)| transfer)
    }

    /// What the golden model answered to the latest whole read.
    pub fn last_answer(&self) -> Option<Answer> {
        self.target.last_answer
    }

    /// Whether the golden model has stopped acknowledging, until the next frame.
    pub fn has_refused(&self) -> bool {
        self.target.refused
    }

    /// How little time the host has left the chip for its answers so far.
    pub fn read_windows(&self) -> ReadWindows {
        self.target.answers.windows
    }

    /// Keeps the first screen that differed from its expectation, for the report to show.
    pub fn keep_screen_mismatch(&mut self, expected: Screen, shown: Screen) {
        self.screen_mismatch.get_or_insert((expected, shown));
    }

    #[inline]
    pub(crate) fn take_cue(&mut self) -> Option<Cue> {
        self.target.cue.take()
    }

    /// Whether the chip has a cue to follow, now or when its clock next falls.
    #[inline]
    pub(crate) fn will_answer(&self) -> bool {
        self.target.cue.is_some()
            || matches!(&self.decoder, Decoder::Serial(serial) if serial.answers_next())
    }

    /// What a serial chip will do when its clock next falls.
    #[inline]
    pub(crate) fn cue_at_fall(&self, at: Time) -> Option<Cue> {
        match &self.decoder {
            Decoder::Parallel(_) => None,
            Decoder::Serial(serial) => serial.cue_at_fall(at),
        }
    }
}
