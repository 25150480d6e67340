//! Legal random traffic for the ML9092. Each piece leaves the keys open and the encoder read.

use fastrand::Rng;

use super::KPS;
use super::control::Control;
use super::instruction::Name;
use super::variant::Variant;
use crate::chips::common::on_off;
use crate::setup::Setup;

const DOUBLER: u8 = 0b10;

pub fn start_up(_: &Setup) -> String {
    format!("reset\n{}\ncontrast 8\ndisplay on\n", Control::RUNNING)
}

pub fn piece(setup: &Setup, rng: &mut Rng) -> String {
    let variant = Variant::of(setup);
    let has_ports = setup.option_is(KPS.name, "low");
    // Keys, the encoder and PWM take milliseconds, so they are rare.
    match rng.u8(..32) {
        0 if !has_ports => key(setup, rng),
        1 => turn(rng),
        2 if variant.has(Name::Pwm) => format!("pwm {} {}\n", rng.u8(..3), rng.u8(..)),
        3 | 4 if variant.has(Name::PortB) => format!("port b {}\n", rng.u8(..8)),
        5 | 6 if has_ports => format!("port c {}\nport d {}\n", rng.u8(..32), rng.u8(..32)),
        7 | 8 if variant.has(Name::Standby) => "standby\ndisplay on\n".into(),
        9 | 10 => format!("port a {}\n", rng.u8(..2)),
        11 | 12 => format!("contrast {}\n", rng.u8(..16)),
        13 | 14 => format!("display {}\n", on_off(rng.bool())),
        _ => write_and_read(variant, rng),
    }
}

fn write_and_read(variant: &Variant, rng: &mut Rng) -> String {
    let control = Control::new(rng.u8(8..=10), rng.u8(..64) | DOUBLER);
    let bits = control.word_bits();
    let (x, y) = (rng.u8(..variant.words(bits)), rng.u8(..control.lines()));
    // The bytes may run over the short word at the end of a line, which keeps only these bits.
    let kept = if bits == 6 { 0x3F } else { 0xF0 };
    let mask = if bits == 8 && variant.segments == 56 { 0xFF } else { kept };
    let bytes: String =
        (0..rng.u8(1..=8)).map(|_| format!(" {:#04X}", rng.u8(..) & mask)).collect();
    let write = format!("{control}\nx {x}\ny {y}\nwrite{bytes}\n");
    if rng.bool() { write } else { format!("{write}x {x}\ny {y}\nread ram{bytes}\n") }
}

fn key(setup: &Setup, rng: &mut Rng) -> String {
    let variant = Variant::of(setup);
    let (row, column) = (rng.u8(..variant.key_rows), rng.u8(..variant.key_columns));
    let two_scans = setup.osc.duration_of(2 * Control::RESET.scan_cycles()).as_ps();
    let rows: String = (0..variant.key_rows)
        .map(|read| format!(" {:#04X}", (read << 5) + (u8::from(read == row) << column)))
        .collect();
    format!(
        "press {row} {column}\nwait {two_scans}ps\nread keys{rows}\n\
         release {row} {column}\nwait {two_scans}ps\n"
    )
}

fn turn(rng: &mut Rng) -> String {
    let steps = rng.u8(1..=3);
    let (way, count) = if rng.bool() { ("cw", steps) } else { ("ccw", steps.wrapping_neg()) };
    format!("turn {way} {steps}\nread encoder {count:#04X}\n")
}
