//! Legal random traffic for the ML2002. Each piece leaves the clock stopped.

use fastrand::Rng;

use super::calendar::Register::{Hours, MinuteAlarm, Seconds};
use super::calendar::to_bcd;
use super::segments;
use crate::chips::common::on_off;
use crate::chips::common::statements::random_bytes;
use crate::setup::Setup;

pub fn start_up(setup: &Setup) -> String {
    format!("segments{}\nload\n", " 0xA5".repeat(chain_bytes(setup).into()))
}

pub fn piece(setup: &Setup, rng: &mut Rng) -> String {
    let is_master = setup.bus.answer_pin().is_some();
    match if is_master { rng.u8(..8) } else { u8::MAX } {
        0 => "nop\n".into(),
        1 => format!("hold common {}\n", on_off(rng.bool())),
        2 => format!("date {} {} {}\n", rng.u16(2000..2200), rng.u8(1..=12), rng.u8(1..=28)),
        3 => {
            let (hour, minute, second) = (rng.u8(..24), rng.u8(..60), rng.u8(..60));
            let read = [second, minute, hour].map(|field| format!("{:#04X}", to_bcd(field)));
            let first = Seconds as u8;
            format!("time {hour} {minute} {second}\nclock read {first} {}\n", read.join(" "))
        }
        4 => {
            let (minute, address) = (rng.u8(..60), MinuteAlarm as u8);
            format!("alarm minute {minute}\nclock read {address} {:#04X}\n", to_bcd(minute))
        }
        5 => {
            let hours = Hours as u8;
            format!(
                "time 12 0 0\nclock start interrupt\nclock read {hours} 0x12\nclock stop clear\n"
            )
        }
        _ => format!("segments{}\nload\n", random_bytes(rng, chain_bytes(setup))),
    }
}

fn chain_bytes(setup: &Setup) -> u8 {
    (segments::length(&segments::commons(setup)) / 8) as u8
}
