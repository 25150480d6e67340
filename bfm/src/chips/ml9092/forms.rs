//! The named statements of the ML9092.

use super::control::{self, Control};
use super::instruction::{Instruction, Opcode};
use super::variant::Variant;
use super::{DUMMY_READ, KPS};
use crate::pins::Pin;
use crate::rule::Rule;
use crate::transfer::Kind;
use crate::vector::Operand::{self, Bytes, Choice, Expected, Flags, Number, Text};
use crate::vector::{Arguments, Change, Expansion, Form};
use crate::{Error, Result, Time, font};

pub const SHARED: &[Form] = &[
    Form::new("control", &[Number(8, 10), Flags(&control::FLAGS)], |args, out| {
        send(out, Instruction::Control(Control::new(args.byte(0), args.byte(1))))
    }),
    Form::new("display", &[Operand::ON_OFF], |args, out| {
        send(out, Instruction::Display(args.is_set(0)))
    }),
    Form::new("contrast", &[Number(0, 15)], |args, out| {
        send(out, Instruction::Contrast(args.byte(0)))
    }),
    Form::new("x", &[Number(0, 9)], |args, out| send(out, Instruction::X(args.byte(0)))),
    Form::new("y", &[Number(0, 9)], |args, out| send(out, Instruction::Y(args.byte(0)))),
    Form::new("write", &[Bytes], |args, out| write(out, args.bytes.iter().copied())),
    Form::new("print", &[Number(0, 9), Text], print),
    Form::new("read ram", &[Expected], |args, out| read(Opcode::ReadRam, args, out)),
    Form::new("read keys", &[Expected], |args, out| read(Opcode::ReadKeys, args, out)),
    Form::new("read encoder", &[Expected], |args, out| read(Opcode::ReadEncoder, args, out)),
    Form::new("port a", &[Number(0, 1)], |args, out| send(out, Instruction::PortA(args.byte(0)))),
    Form::new("turn", &[Choice(&["cw", "ccw"]), Number(1, 100)], turn),
];

pub const FIVE_BY_FIVE: &[Form] = &key_forms(&[Number(0, 4), Number(0, 4)]);
pub const SIX_BY_FOUR: &[Form] = &key_forms(&[Number(0, 5), Number(0, 3)]);

pub const PORT_B: &[Form] = &[
    Form::new("port b", &[Number(0, 7)], |args, out| send(out, Instruction::PortB(args.byte(0)))),
    Form::new("pwm", &[Number(0, 2), Number(0, 255)], |args, out| {
        send(out, Instruction::Pwm(args.byte(0), args.byte(1)))
    }),
];

pub const PORTS_C_D: &[Form] = &[
    Form::new("port c", &[Number(0, 31)], |args, out| send(out, Instruction::PortC(args.byte(0)))),
    Form::new("port d", &[Number(0, 31)], |args, out| send(out, Instruction::PortD(args.byte(0)))),
];

pub const STANDBY: &[Form] = &[Form::new("standby", &[Flags(&["display"])], |args, out| {
    send(out, Instruction::Standby(args.is_set(0)))
})];

const fn key_forms(row_and_column: &'static [Operand]) -> [Form; 2] {
    [
        Form::new("press", row_and_column, |args, out| move_key(Change::Set, args, out)),
        Form::new("release", row_and_column, |args, out| move_key(Change::Clear, args, out)),
    ]
}

fn send(out: &mut Expansion, instruction: Instruction) -> Result<()> {
    instruction.encode().into_iter().try_for_each(|(opcode, value)| {
        out.command([opcode as u8])?;
        out.data([value])
    })
}

fn write(out: &mut Expansion, words: impl IntoIterator<Item = u8>) -> Result<()> {
    out.command([Opcode::Write as u8])?;
    out.data(words)
}

/// A character is one 6-bit word on each of the first seven lines.
fn print(args: &Arguments, out: &mut Expansion) -> Result<()> {
    let glyph = |character| {
        font::glyph(character).ok_or_else(|| Error::new(format!("the font has no {character:?}")))
    };
    let glyphs = args.text.chars().map(glyph).collect::<Result<Vec<_>>>()?;
    let room = usize::from(Variant::of(out.setup).words(6) - args.byte(0));
    if !(1..=room).contains(&glyphs.len()) {
        return Err(Error::new(format!("the text has {} characters", glyphs.len()))
            .help(format!("from X address {}, a line takes 1 to {room}", args.byte(0))));
    }
    (0..7).try_for_each(|line| {
        send(out, Instruction::X(args.byte(0)))?;
        send(out, Instruction::Y(line))?;
        write(out, glyphs.iter().map(|glyph| glyph[usize::from(line)] << 1))
    })
}

fn read(opcode: Opcode, args: &Arguments, out: &mut Expansion) -> Result<()> {
    let has_dummy = opcode == Opcode::ReadRam && out.setup.option_is(DUMMY_READ.name, "on");
    let dummy = has_dummy.then_some(None);
    out.command([opcode as u8])?;
    out.read(Kind::Read, dummy.into_iter().chain(args.expected.iter().copied()))
}

fn move_key(change: Change, args: &Arguments, out: &mut Expansion) -> Result<()> {
    if out.setup.option_is(KPS.name, "low") {
        return Err(Error::new("with KPS low there are no keys: their pins are ports C and D")
            .help("leave the option `kps` high"));
    }
    out.stimulate(Pin::Keys, Variant::of(out.setup).key(args.byte(0), args.byte(1)), change);
    Ok(())
}

/// Each step is an edge of the leading phase, then one of the other, as fast as the table allows.
fn turn(args: &Arguments, out: &mut Expansion) -> Result<()> {
    let phases = match args.is_set(0) {
        false => [(Pin::EncA, Rule::EncoderAToB), (Pin::EncB, Rule::EncoderHold)],
        true => [(Pin::EncB, Rule::EncoderBToA), (Pin::EncA, Rule::EncoderHold)],
    };
    // A wait counts from when the bus is free, so the first edge must not come before that.
    out.wait(Time::ZERO);
    for (pin, rule) in (0..args.byte(1)).flat_map(|_| phases) {
        out.stimulate(pin, 1, Change::Toggle);
        out.wait(out.setup.limits.min(rule));
    }
    Ok(())
}
