//! The bus-functional model: it turns a vector's actions into timed pin changes. It shares the AC
//! table with the judge, and nothing else.

mod clocking;
mod fault;
mod pace;
mod parallel;
mod playback;
mod serial;
mod timeline;

use std::collections::BTreeMap;

pub use fault::Fault;
pub use pace::Pace;
use pace::Pacer;
use parallel::Parallel;
pub use playback::{Playback, generate, play, waveform};
use serial::Serial;
use timeline::Timeline;

use crate::Time;
use crate::bench::Bench;
use crate::bus::{Direction, Protocol};
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::transfer::{Answer, Kind};
use crate::vector::{Access, Action, Vector};

/// How long the pins rest before their first edge, so that a waveform shows it as one.
const LEAD_IN: Time = Time::from_ns(100);

/// What the BFM's pins are wired to.
pub trait Port {
    /// The host's pins from `at` on. The times never go back.
    fn drive(&mut self, at: Time, pins: Pins);

    /// The levels on the wires at `at`, which is the time of the latest `drive`.
    fn sample(&mut self, at: Time) -> Pins;
}

impl Port for Bench<'_> {
    #[inline(always)]
    fn drive(&mut self, at: Time, pins: Pins) {
        Bench::drive(self, at, pins);
    }

    fn sample(&mut self, at: Time) -> Pins {
        self.wires(at)
    }
}

enum Engine {
    Parallel(Parallel),
    Serial(Serial),
}

/// What an engine works with.
struct Host {
    timeline: Timeline,
    pacer: Pacer,
}

/// What an access came to.
struct Done {
    started: Time,
    completed: Time,
    read: Option<Answer>,
}

pub struct Bfm {
    engine: Engine,
    host: Host,
    /// When the next access may start, as far as power-on, reset, busy times and waits go.
    ready: Time,
    /// When each spaced command last started.
    spaced: BTreeMap<u8, Time>,
}

impl Bfm {
    /// A host for `vector`'s chip and bus, with the vector's fault if it has one.
    pub fn new(vector: &Vector, pace: Pace) -> Self {
        let setup = vector.host_setup();
        let (engine, rest) = match setup.bus.protocol {
            Protocol::Parallel(strobe) => {
                (Engine::Parallel(Parallel::new(setup, strobe)), Parallel::rest())
            }
            Protocol::Serial(serial) => {
                (Engine::Serial(Serial::new(setup, serial)), Serial::rest(setup))
            }
        };
        let driven = setup.bus.mask(&[Direction::Input, Direction::Bidirectional]);
        let powered = setup.power_on.map(|at| at + setup.limits.min(Rule::PowerOn));
        Self {
            engine,
            host: Host {
                timeline: Timeline::new(rest.released(!driven), pace == Pace::Harsh),
                pacer: Pacer::new(&setup.limits, vector.fault(), pace),
            },
            ready: powered.unwrap_or_default().max(LEAD_IN),
            spaced: BTreeMap::new(),
        }
    }

    /// Carries out one action. For a read, gives what was on the wires, with the bits that were
    /// not 0 or 1 undefined. When it returns, the edge that completes an access has been driven.
    #[inline]
    pub fn play(&mut self, action: Action, port: &mut impl Port) -> Option<Answer> {
        match action {
            Action::Access(access) => return self.access(access, port),
            Action::Close => match &mut self.engine {
                Engine::Parallel(parallel) => parallel.close(&mut self.host),
                Engine::Serial(serial) => serial.close(&mut self.host, port),
            },
            Action::Recover => {
                if let Engine::Serial(serial) = &mut self.engine {
                    serial.recover(self.ready, &mut self.host, port);
                }
            }
            Action::Reset => self.reset(),
            Action::Wait(time) => self.ready = self.idle_at() + time,
            Action::Stimulate(pin, value) => {
                self.ready = self.idle_at();
                self.host.timeline.set_pin(self.ready, pin, value);
            }
            Action::Expect(_) => {
                self.settle(port);
            }
        }
        // Nothing can be scheduled before what is already planned, so this keeps the queue short.
        if !matches!(action, Action::Close) {
            self.host.timeline.flush(self.host.timeline.horizon() - Time::TICK, port);
        }
        None
    }

    /// Drives everything that is planned, and gives the time at which the host is idle.
    pub fn settle(&mut self, port: &mut impl Port) -> Time {
        let at = self.idle_at();
        self.host.timeline.flush(at, port);
        at
    }

    /// The time up to which the pins have been driven.
    pub fn now(&self) -> Time {
        self.host.timeline.now()
    }

    fn idle_at(&self) -> Time {
        self.ready.max(self.host.timeline.horizon())
    }

    #[inline]
    fn access(&mut self, access: Access, port: &mut impl Port) -> Option<Answer> {
        let mut earliest = self.ready;
        if access.kind == Kind::Status {
            // A status read may come early, so it could not miss a wait, only its expectation.
            earliest += self.host.pacer.shortened_wait();
        }
        let is_spaced = access.spacing > Time::ZERO;
        if is_spaced && let Some(&last) = self.spaced.get(&access.value) {
            earliest = earliest.max(last + access.spacing);
        }
        let done = match &mut self.engine {
            Engine::Parallel(parallel) => parallel.access(access, earliest, &mut self.host, port),
            Engine::Serial(serial) => serial.access(access, earliest, &mut self.host, port),
        };
        if is_spaced {
            self.spaced.insert(access.value, done.started);
        }
        self.ready = done.completed + access.busy;
        done.read
    }

    fn reset(&mut self) {
        let Host { timeline, pacer } = &mut self.host;
        let fall = self.ready.max(timeline.horizon() + LEAD_IN);
        let rise = fall + pacer.time_or(Rule::ResetPulse, Rule::ClockCycle).max(Time::TICK);
        timeline.set_pin(fall, Pin::ResN, 0);
        timeline.set_pin(rise, Pin::ResN, 1);
        self.ready = rise + pacer.time(Rule::ResetRecovery);
    }
}

/// The levels of RS (or RS0) and RS1 that select `kind`'s register.
#[inline]
fn register_selects(kind: Kind) -> (bool, bool) {
    match kind {
        Kind::Command | Kind::Status => (false, true),
        Kind::Data | Kind::Read => (true, true),
        Kind::Extended | Kind::ExtendedRead => (false, false),
    }
}
