//! The design takes the chip's place, and the BFM drives its pins.

mod bridge;
mod options;
mod socket;
mod sweep;

use lcdsim_bfm::generate::{Bfm, Pace, Playback};
use lcdsim_bfm::log::Log;
use lcdsim_bfm::transfer::Transfer;
use lcdsim_bfm::vector::{Action, Step};

pub use bridge::bridge;
pub use options::{PaceArgs, PaceName, ReceiverOptions};
pub use socket::host_at_rest;
use socket::{Occupant, Socket};
use sweep::{Pass, Sweep};

use super::halt::{Halt, Watchdog, flag_failure};
use super::handshake::{self, DELIVERED};
use super::scoreboard::{Expected, Role, Scoreboard, Seen};
use super::{Design, Handshake, Inputs, Simulation, Status};
use crate::suite::Context;
use crate::{Report, Result, Time, Vector};

/// After the host's last edge, a design is watched for this many clocks at a time, until it has
/// delivered all that is due or has delivered nothing in one such stretch.
const AFTERMATH_CYCLES: u128 = 4096;

/// Plays `vector` at `design`'s pins, and compares what it receives with the golden model.
pub fn receive(
    design: &dyn Design,
    handshake: Handshake,
    vector: &Vector,
    options: &ReceiverOptions,
    context: Context,
) -> Result<Report> {
    let play = &|pass: Pass| play(pass, handshake, vector, options.pace);
    Sweep { design, options, play, progress: context.progress }.run(context.observer)
}

fn play(pass: Pass, handshake: Handshake, vector: &Vector, pace: Pace) -> Result<Report> {
    let Pass { simulation, clock, delay, context } = pass;
    let receiver = Receiver {
        response: simulation.response(),
        simulation,
        handshake,
        scoreboard: Scoreboard::new(Role::Receiver(clock)),
        reference: Playback::new(vector, pace, None)?,
        is_four_bit: vector.setup().bus.is_four_bit(),
    };
    let watchdog = Watchdog::new(vector, context.progress);
    // The cast shortens the observer's lifetime.
    let observer = context.observer.map(|observer| observer as _);
    let mut socket = Socket::new(receiver, vector, handshake.answers, observer, watchdog)?;
    let mut bfm = Bfm::new(vector, pace);
    for step in delayed(vector, delay) {
        socket.occupant.foresee(step, socket.judge.log());
        socket.play(step, &mut bfm);
        if socket.halt.is_some() {
            break;
        }
    }
    let idle = bfm.settle(&mut socket);
    socket.run_until(idle);
    if socket.halt.is_none() {
        wind_down(&mut socket, clock.duration_of(AFTERMATH_CYCLES));
    }

    let (simulation, log) = (&socket.occupant.simulation, socket.judge.log());
    socket.halt.take().map_or(Ok(()), |halt| halt.record(simulation, log))?;
    flag_failure(simulation, log);
    Ok(socket.finish().0)
}

fn delayed(vector: &Vector, delay: Time) -> impl Iterator<Item = Step> {
    std::iter::once(Step { line: 1, action: Action::Wait(delay) }).chain(vector.steps())
}

fn wind_down(socket: &mut Socket<Receiver>, stretch: Time) {
    let backlog = |socket: &Socket<Receiver>| socket.occupant.scoreboard.outstanding().len();
    loop {
        let before = backlog(socket);
        socket.run_until(socket.now() + stretch);
        if backlog(socket) == 0 || backlog(socket) == before {
            break;
        }
    }
    if socket.occupant.simulation.status() == Status::Finished {
        socket.halt.take_if(|halt| matches!(halt, Halt::Ended));
    }
    if socket.halt.is_none() {
        let now = socket.now();
        socket.occupant.scoreboard.give_up(now, socket.judge.log());
    }
}

struct Receiver {
    simulation: Simulation,
    handshake: Handshake,
    /// The design's response word, as it was last acted on.
    response: u64,
    scoreboard: Scoreboard,
    /// The same host with a golden model of its own, one step ahead.
    reference: Playback<'static>,
    is_four_bit: bool,
}

impl Receiver {
    /// Learns what a step will deliver, and what its read has to be answered with.
    fn foresee(&mut self, step: Step, log: &mut Log) {
        let judge = self.reference.bench().judge();
        let before = judge.transfer_count();
        let is_lone_nibble = self.is_four_bit && !judge.chip().takes_nibbles();
        let read = self.reference.step(step);
        if let Some(read) = read {
            self.set_inputs(Inputs { request: read.value.into(), ..self.simulation.inputs() });
        }
        let judge = self.reference.bench().judge();
        let transfer = judge.last_transfer().filter(|_| judge.transfer_count() != before);
        let Some(Transfer { at, kind, value, .. }) = transfer else { return };
        if kind.is_read() && !self.handshake.reads {
            return;
        }
        let defined = match read {
            // What it answered is judged on the pins.
            Some(_) => 0,
            None if is_lone_nibble => 0xF0,
            None => 0xFF,
        };
        let kind = self.handshake.blurred(kind);
        self.scoreboard.expect(Expected { kind, value, defined, line: step.line, at }, log);
    }

    #[inline]
    fn hear(&mut self, log: &mut Log) {
        let (response, at) = (self.simulation.response(), self.simulation.now());
        let events = std::mem::replace(&mut self.response, response) ^ response;
        if events & DELIVERED != 0 && at > self.simulation.schedule().awake {
            let (kind, value) = handshake::received(response);
            let kind = kind.map(|kind| self.handshake.blurred(kind));
            self.scoreboard.see(Seen { kind, value, at }, log);
        }
    }
}

impl Occupant for Receiver {
    #[inline]
    fn simulation(&self) -> &Simulation {
        &self.simulation
    }

    #[inline]
    fn set_inputs(&mut self, inputs: Inputs) {
        self.simulation.set_inputs(inputs);
    }

    #[inline]
    fn step(&mut self, until: Time, log: &mut Log) {
        // A design that is clocked by the host's strobe delivers when its inputs change.
        self.hear(log);
        self.simulation.advance(until);
        self.hear(log);
    }
}
