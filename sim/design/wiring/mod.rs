//! Gives each port of a design its job: as the user says, or else by its name.

mod board;
pub mod clocks;
mod handshake;
pub mod inputs;
mod pins;

use lcdsim_bfm::bus::Bus;
use lcdsim_bfm::list;
use lcdsim_bfm::pins::Pin;

pub use board::{Board, Feed, Flow};
pub use handshake::Handshake;
use inputs::{AWAKE_BIT, RESET_BIT, Setting};
use pins::Request;
pub use pins::Side;

use super::args::Plan;
use super::ports::Module;
use crate::cosim::{self, Schedule};
use crate::{Frequency, Result, Time};

/// How long a reset lasts unless the user says: in cycles of the slowest clock, or with no clock.
const RESET_CYCLES: u128 = 16;
const RESET_WITHOUT_CLOCK: Time = Time::from_us(1);

/// What a design does with the chip's pins.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Duty {
    /// It drives them by itself.
    Alone,
    /// It drives them as a vector tells it.
    Driver,
    /// It takes the chip's place.
    Receiver,
    /// It takes one chip's place, and drives another.
    Bridge,
}

pub struct Wiring {
    pub duty: Duty,
    pub board: Board,
    /// The main clock first.
    pub clocks: Vec<Frequency>,
    /// Each with its active level.
    pub resets: Vec<(String, bool)>,
    reset_for: Option<Time>,
    pub settings: Vec<Setting>,
    pub handshake: Handshake,
    /// The bus on which the design is the host, and the one on which it plays the chip.
    pub lcd: Option<Side>,
    pub host: Option<Side>,
    pub notes: Vec<String>,
}

impl Wiring {
    pub fn new(
        module: &Module,
        plan: &Plan,
        duty: Duty,
        lcd: Option<&'static Bus>,
        host: Option<&'static Bus>,
    ) -> Result<Self> {
        let design = &plan.design;
        let lcd =
            lcd.map(|bus| Request { bus, flow: Flow::Out, option: "--pin", given: &design.pins });
        let (option, given) = match duty {
            Duty::Bridge => ("--host-pin", &plan.run.host_pins),
            _ => ("--pin", &design.pins),
        };
        let host = host.map(|bus| Request { bus, flow: Flow::In, option, given });

        let (mut board, mut notes) = (Board::new(module), Vec::new());
        lcd.iter().chain(&host).try_for_each(|request| request.reserve(&mut board))?;
        let clocks = clocks::wire_clocks(&mut board, &design.clocks)?;
        let settings = inputs::wire(&mut board, design)?;
        let resets = clocks::wire_resets(&mut board, &design.resets, &mut notes)?;
        let handshake = Handshake::wire(&mut board, duty, &design.ports)?;
        let host = host.map(|request| request.wire(&mut board)).transpose()?;
        let lcd = lcd.map(|request| request.wire(&mut board)).transpose()?;

        notes.extend(lcd.iter().chain(&host).flat_map(|side| side.notes.clone()));
        let roles = list(handshake.names.iter().map(|(role, port)| format!("{role}={port}")));
        notes.extend((!roles.is_empty()).then(|| format!("the handshake is: {roles}")));
        let loose = list(board.loose_inputs());
        notes.extend((!loose.is_empty()).then(|| format!("these inputs are held at 0: {loose}")));
        let reset_for = design.reset_for;
        Ok(Self { duty, board, clocks, resets, reset_for, settings, handshake, lcd, host, notes })
    }

    /// What is done to the design with its main clock at `main`, and the others in proportion.
    pub fn schedule(&self, main: Frequency) -> Schedule {
        let scaled = |clock: &Frequency| {
            let hertz = u128::from(clock.as_hz()) * u128::from(main.as_hz());
            Frequency::from_hz((hertz / u128::from(self.clocks[0].as_hz())).max(1) as u64)
        };
        let clocks: Vec<_> = self.clocks.iter().map(scaled).collect();
        let usual =
            clocks.iter().min().map_or(RESET_WITHOUT_CLOCK, |it| it.duration_of(RESET_CYCLES));
        let awake =
            self.reset_for.unwrap_or(if self.resets.is_empty() { Time::ZERO } else { usual });

        // The reset starts inactive, so that a design that needs its edge gets one.
        let mut times = vec![Time::ZERO, Time::TICK.min(awake), awake];
        times.extend(self.settings.iter().flat_map(Setting::times));
        times.sort();
        times.dedup();
        let controls = |at: Time| {
            let resetting = (Time::TICK..awake).contains(&at);
            let word = u64::from(at >= awake) << AWAKE_BIT | u64::from(resetting) << RESET_BIT;
            (at, self.settings.iter().fold(word, |word, setting| word | setting.controls(at)))
        };
        Schedule {
            clocks,
            controls: times.into_iter().map(controls).collect(),
            awake,
            ..Schedule::default()
        }
    }

    /// When an input last changes.
    pub fn last_change(&self) -> Time {
        self.settings.iter().flat_map(Setting::times).max().unwrap_or_default()
    }

    /// Whether the chip's answers reach the design.
    pub fn listens(&self) -> bool {
        self.lcd.as_ref().is_some_and(|side| !side.sensed.is_empty())
    }

    /// What the handshake can carry.
    pub fn abilities(&self) -> cosim::Handshake {
        let has = |role| self.handshake.has(role);
        let answers_on = |side: &Side| {
            let pin: Option<Pin> = side.bus.answer_pin();
            side.driven.iter().any(|driver| Some(driver.wire.pin) == pin)
        };
        cosim::Handshake {
            rs: has("rs"),
            extended: has("extended"),
            reads: has("read"),
            answers: match &self.host {
                Some(side) => answers_on(side),
                None => has("rdata") && (has("rvalid") || has("start")),
            },
            short: has("nibble"),
            controls: false,
        }
    }
}
