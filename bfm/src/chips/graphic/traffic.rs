//! Legal random traffic for the ML9052 and the ST7565.

use fastrand::Rng;

use super::instruction::INDICATOR_STATES;
use super::variant::Variant;
use crate::chips::common::statements::random_bytes;
use crate::chips::common::{Panel, on_off};
use crate::setup::Setup;

/// It ends with dots on the screen, so that a later start line counts as scrolling.
pub fn start_up(setup: &Setup) -> String {
    let mirror = Panel::of(setup).mirror_statement(Variant::of(setup).layout.columns, false);
    format!(
        "reset\n{mirror}\nratio 4\ncontrast 32\npower booster regulator follower\n\
         data 0xFF\ndisplay on\n"
    )
}

pub fn piece(setup: &Setup, rng: &mut Rng) -> String {
    let variant = Variant::of(setup);
    let can_read = setup.bus.answer_pin().is_some();
    let count = rng.u8(1..=8);
    let (page, column) =
        (rng.u8(..variant.layout.pages), rng.u8(..=variant.layout.columns - count));
    let address = format!("page {page}\ncolumn {column}\n");
    let bytes = random_bytes(rng, count);
    match rng.u8(..8) {
        0 if can_read => format!("{address}data{bytes}\n{address}read _{bytes}\nstatus _\n"),
        1 if can_read => {
            let (old, new) = (random_bytes(rng, 1), random_bytes(rng, 1));
            format!(
                "{address}data{old}\n{address}modify begin\nread _{old}\ndata{new}\nmodify end\n\
                 read _{new}\n"
            )
        }
        1 => format!("{address}modify begin\ndata{bytes}\nmodify end\n"),
        2..=4 => setting(setup, rng) + "\n",
        _ => format!("{address}data{bytes}\n"),
    }
}

fn setting(setup: &Setup, rng: &mut Rng) -> String {
    let variant = Variant::of(setup);
    let switch = on_off(rng.bool());
    match rng.u8(..14) {
        0 => format!("start line {}", rng.usize(..variant.layout.lines())),
        1 => Panel::of(setup).mirror_statement(variant.layout.columns, rng.bool()),
        2 => format!("flip {switch}"),
        3 => format!("invert {switch}"),
        4 => "all dots on\nall dots off".into(),
        5 => format!("bias {}", variant.biases[rng.usize(..2)]),
        // Any of these ratios with any contrast keeps both chips inside their range.
        6 => format!("ratio {}\ncontrast {}", rng.u8(4..=6), rng.u8(..64)),
        7 => format!("indicator {}", INDICATOR_STATES[rng.usize(..INDICATOR_STATES.len())]),
        8 => "power save on\npower\npower booster regulator follower\npower save off".into(),
        9 => "software reset".into(),
        10 | 11 if variant.is_st7565 => format!("booster ratio {}", rng.u8(..2)),
        10 => format!("line inversion {}", rng.u8(1..=32)),
        11 => "frame inversion".into(),
        _ => "nop".into(),
    }
}
