//! A design that receives one bus and drives another. The golden model on its far side has to end
//! up showing what the BFM draws directly.

use lcdsim_bfm::concerns::{MISMATCH, OVERFLOW};
use lcdsim_bfm::generate::Bfm;
use lcdsim_bfm::log::Log;
use lcdsim_bfm::screen::Screen;
use lcdsim_bfm::setup::Setup;

use super::socket::{Occupant, Socket, host_at_rest};
use super::sweep::{Pass, Sweep};
use super::{ReceiverOptions, delayed};
use crate::cosim::halt::{Halt, Watchdog};
use crate::cosim::handshake::{OVERFLOWED, WORKING};
use crate::cosim::{Design, Inputs, Rig, Simulation, Status};
use crate::suite::Context;
use crate::{Report, Result, Time, Vector};

/// Once the host is done, the bridge is looked at this often, or every so many clocks if longer.
const STRETCH: (Time, u128) = (Time::from_us(100), 1000);
/// A user's bridge that shows the right screen is done when it has sent nothing for this long
/// beyond two of the chip's slowest instructions, or has kept that screen for the second time.
const QUIET: Time = Time::from_ms(1);
const STEADY: Time = Time::from_ms(100);
/// One that shows another screen is given up on when it has sent nothing for this long.
const SILENT: Time = Time::from_ms(500);
const LONGEST_DRAIN: Time = Time::from_secs(10);

/// Plays `upstream` at `design`'s host side, with a chip set up as `downstream` on its other side.
/// The report is on that chip, and holds the one on the host's side.
pub fn bridge(
    design: &dyn Design,
    upstream: &Vector,
    downstream: &Setup,
    options: &ReceiverOptions,
    context: Context,
) -> Result<Report> {
    let play = &|pass: Pass| play(pass, upstream, downstream, options);
    Sweep { design, options, play, progress: context.progress }.run(context.observer)
}

fn play(pass: Pass, vector: &Vector, chip: &Setup, options: &ReceiverOptions) -> Result<Report> {
    let Pass { mut simulation, clock, delay, context } = pass;
    // A pin that the bridge passes straight through must not start at the wrong level.
    simulation.set_inputs(Inputs { host: host_at_rest(vector), ..simulation.inputs() });
    // The cast shortens the observer's lifetime.
    let rig = Rig::new(simulation, chip, context.observer.map(|observer| observer as _))?;
    let watchdog = Watchdog::new(vector, context.progress);
    let bridge = Bridge { rig, has_overflowed: false };
    let mut socket = Socket::new(bridge, vector, true, None, watchdog)?;
    let mut bfm = Bfm::new(vector, options.pace);
    for step in delayed(vector, delay) {
        socket.play(step, &mut bfm);
        if socket.halt.is_some() {
            break;
        }
    }
    let idle = bfm.settle(&mut socket);
    socket.run_until(idle);
    if socket.halt.is_none() {
        let stretch = STRETCH.0.max(clock.duration_of(STRETCH.1));
        drain(&mut socket, stretch, QUIET + chip.limits.slow_busy() * 2);
    }
    match socket.halt.take() {
        Some(halt) => socket.occupant.rig.record(halt)?,
        None => compare(&mut socket),
    }

    let (upstream, bridge) = socket.finish();
    let mut report = bridge.rig.finish(vector.name());
    report.extras.upstream = Some(Box::new(upstream));
    report.decide();
    Ok(report)
}

/// Runs until the bridge has passed on all that it is going to.
fn drain(socket: &mut Socket<Bridge>, stretch: Time, quiet: Time) {
    let started = socket.now();
    let (mut last_traffic, mut last_wrong) = (started, started);
    let mut is_wrong = difference(socket).is_some();
    while socket.halt.is_none() && socket.now() - started < LONGEST_DRAIN {
        let before = socket.occupant.rig.judge().transfer_count();
        socket.run_until(socket.now() + stretch);
        let (now, rig) = (socket.now(), &mut socket.occupant.rig);
        if rig.simulation().is_built_in() {
            if rig.simulation().response() & WORKING == 0 {
                return;
            }
            continue;
        }
        if rig.judge().transfer_count() != before {
            (last_traffic, is_wrong) = (now, difference(socket).is_some());
        }
        if is_wrong {
            last_wrong = now;
        }
        let patience = if is_wrong { SILENT } else { quiet };
        if now - last_traffic >= patience || now - last_wrong >= STEADY {
            return;
        }
    }
    if socket.occupant.rig.status() == Status::Finished {
        socket.halt.take_if(|halt| matches!(halt, Halt::Ended));
    }
}

fn screens(socket: &mut Socket<Bridge>) -> (Screen, Screen) {
    let now = socket.now();
    (socket.judge.chip().screen(now), socket.occupant.rig.judge().chip().screen(now))
}

fn compare(socket: &mut Socket<Bridge>) {
    let Some(message) = difference(socket) else { return };
    let (expected, shown) = screens(socket);
    let (now, received) = (socket.now(), socket.judge.transfer_count());
    let host_part = socket.judge.log().setup().part.name;
    let Bridge { rig, has_overflowed } = &mut socket.occupant;
    let can_tell = *has_overflowed || rig.simulation().is_built_in();
    let judge = rig.judge();
    let (sent, is_same_part) = (judge.transfer_count(), judge.log().setup().part.name == host_part);
    judge.log().flag_alone(MISMATCH, now, || message);
    if sent < received && is_same_part && !can_tell {
        judge.log().flag_alone(OVERFLOW, now, || {
            format!("the bridge passed on {sent} of {received} transfers: is its FIFO too short?")
        });
    }
    if expected.size() == shown.size() {
        judge.keep_screen_mismatch(expected, shown);
    }
}

/// How the far chip's screen differs from the one that the BFM draws.
fn difference(socket: &mut Socket<Bridge>) -> Option<String> {
    let (expected, shown) = screens(socket);
    let state = |screen: &Screen| if screen.on { "on" } else { "off" };
    if let Some((expected, shown)) = expected.text.as_ref().zip(shown.text.as_ref())
        && expected != shown
    {
        return Some(format!("behind the bridge the text is {shown:?}, and not {expected:?}"));
    }
    if expected.on != shown.on {
        let (expected, shown) = (state(&expected), state(&shown));
        return Some(format!("behind the bridge the display is {shown}, and not {expected}"));
    }
    let (one, other) = (expected.size(), shown.size());
    let places = (0..one.height.max(other.height))
        .flat_map(|y| (0..one.width.max(other.width)).map(move |x| (x, y)));
    let mut wrong = places.filter(|&place| darkness(&expected, place) != darkness(&shown, place));
    let (x, y) = wrong.next()?;
    let count = wrong.count() + 1;
    Some(format!(
        "behind the bridge the screen differs from the BFM's in {count} dots, first at column {x}, \
         row {y}"
    ))
}

/// A dot's level out of 255, so that unlike chips can be compared. Beyond the edge, it is clear.
fn darkness(screen: &Screen, (x, y): (usize, usize)) -> usize {
    let level = screen.dots.get(y).and_then(|row| row.get(x)).copied().unwrap_or_default();
    usize::from(level) * 255 / (screen.shades.len() - 1)
}

struct Bridge<'o> {
    rig: Rig<'o>,
    has_overflowed: bool,
}

impl Occupant for Bridge<'_> {
    #[inline]
    fn simulation(&self) -> &Simulation {
        self.rig.simulation()
    }

    #[inline]
    fn set_inputs(&mut self, inputs: Inputs) {
        self.rig.set_inputs(inputs);
    }

    #[inline]
    fn step(&mut self, until: Time, _host_side: &mut Log) {
        self.rig.step(until);
        if self.simulation().response() & OVERFLOWED != 0 && !self.has_overflowed {
            self.has_overflowed = true;
            let now = self.rig.now();
            self.rig.judge().log().flag_alone(OVERFLOW, now, || {
                "the bridge's FIFO is full, and a transfer from the host is lost".to_owned()
            });
        }
    }
}
