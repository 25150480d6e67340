//! Legal random traffic for the ML9055A.

use fastrand::Rng;

use super::registers::{FEWEST_LINES, SIDE};
use crate::chips::common::statements::random_bytes;
use crate::chips::common::{Panel, on_off};
use crate::setup::Setup;

/// What the reset command undoes.
const LOOK: &str = "ratio 5\ncontrast 40\nmodulation 4 9\n\
                    grey light 3 3 3 3\ngrey dark 6 6 6 6\ngrey black 9 9 9 9";

/// It ends with dots on the screen, so that a later start line counts as scrolling.
pub fn start_up(setup: &Setup) -> String {
    let mirror = Panel::of(setup).mirror_statement(SIDE, false);
    format!(
        "reset\n{mirror}\noscillator on\nmultiplier 5\n{LOOK}\npower booster regulator follower\n\
         data 0xFF 0xFF\ndisplay on\n"
    )
}

pub fn piece(setup: &Setup, rng: &mut Rng) -> String {
    let can_read = setup.bus.answer_pin().is_some();
    let address = format!("page {}\ncolumn {}\n", rng.u8(..16), rng.u8(..SIDE));
    let count = 2 * rng.u8(1..=4);
    let (bytes, pair) = (random_bytes(rng, count), random_bytes(rng, 2));
    match rng.u8(..8) {
        0 if can_read => format!("{address}data{bytes}\n{address}read _{bytes}\nstatus _\n"),
        1 if can_read => {
            let new = random_bytes(rng, 2);
            format!(
                "{address}data{pair}\n{address}modify begin\nread _{pair}\ndata{new}\nmodify end\n"
            )
        }
        1 => format!("{address}modify begin\ndata{pair}\nmodify end\n"),
        2..=4 => setting(setup, rng) + "\n",
        5 => format!("{address}length {count}\ndata{bytes}\n"),
        _ => format!("{address}data{bytes}\n"),
    }
}

fn setting(setup: &Setup, rng: &mut Rng) -> String {
    let (switch, lines) = (on_off(rng.bool()), rng.u8(FEWEST_LINES..=SIDE));
    match rng.u8(..14) {
        0 => format!("start line {}", rng.u8(..SIDE)),
        1 => format!("scan start {}", rng.u8(..SIDE)),
        2 => format!("frame inversion\ndisplay lines {lines}"),
        3 => {
            let is_balanced = |every: &u8| 2 * u16::from(lines) % u16::from(*every) != 0;
            let choices: Vec<u8> = (3..=33).filter(is_balanced).collect();
            format!("display lines {lines}\nline inversion {}", choices[rng.usize(..choices.len())])
        }
        4 => Panel::of(setup).mirror_statement(SIDE, rng.bool()),
        5 => format!("flip {switch}"),
        6 => format!("invert {switch}"),
        7 => "all dots on\nall dots off".into(),
        // At ratio 5, these contrasts give enough for any bias.
        8 => format!("bias {}\ncontrast {}", rng.u8(5..=12), rng.u8(20..64)),
        9 => "display off\npower save on\npower save off\ndisplay on".into(),
        10 => format!("software reset\n{LOOK}"),
        11 => format!("modulation {} {}", rng.u8(3..=4), 3 * rng.u8(3..=5)),
        _ => {
            let (level, a, b) =
                (if rng.bool() { "light" } else { "dark" }, rng.u8(..10), rng.u8(..10));
            format!("grey {level} {a} {b} {b} {a}")
        }
    }
}
