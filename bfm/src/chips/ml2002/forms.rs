//! The named statements of the ML2002.

use jiff::civil::Date;

use super::calendar::Register::{self, *};
use super::calendar::{ALARM_OFF, ALARMS, Calendar, to_bcd};
use super::clock::{AF, AIE, STOP};
use super::instruction::Opcode;
use crate::transfer::Kind;
use crate::vector::Operand::{self, Bytes, Expected, Flags, Number};
use crate::vector::{Arguments, Expansion, Form};
use crate::{Error, Result};

const ADDRESS: Operand = Number(0, WeekdayAlarm as u32);
const STATUS_FLAGS: &[Operand] = &[Flags(&["interrupt", "clear"])];

pub const ALL: &[Form] = &[
    Form::new("segments", &[Bytes], segments),
    Form::new("load", &[], |_, out| send(out, Opcode::Load, &[])),
    Form::new("nop", &[], |_, out| send(out, Opcode::Nop, &[])),
    Form::new("hold common", &[Operand::ON_OFF], |args, out| {
        send(out, Opcode::HoldCommon, &[args.byte(0)])
    }),
    Form::new("clock write", &[ADDRESS, Number(0, 255)], |args, out| {
        send(out, Opcode::ClockWrite, &[args.byte(0), args.byte(1)])
    }),
    Form::new("clock read", &[ADDRESS, Expected], read),
    Form::new("clock start", STATUS_FLAGS, |args, out| status(0, args, out)),
    Form::new("clock stop", STATUS_FLAGS, |args, out| status(STOP, args, out)),
    Form::new("time", &[Number(0, 23), Number(0, 59), Number(0, 59)], |args, out| {
        let fields = [(Seconds, 2), (Minutes, 1), (Hours, 0)];
        write(out, fields.map(|(register, operand)| (register, to_bcd(args.byte(operand)))))
    }),
    Form::new("date", &[Number(2000, 2199), Number(1, 12), Number(1, 31)], date),
    Form::new("alarm minute", &[Number(0, 59)], |args, out| alarm(MinuteAlarm, args, out)),
    Form::new("alarm hour", &[Number(0, 23)], |args, out| alarm(HourAlarm, args, out)),
    Form::new("alarm day", &[Number(1, 31)], |args, out| alarm(DayAlarm, args, out)),
    Form::new("alarm weekday", &[Number(0, 6)], |args, out| alarm(WeekdayAlarm, args, out)),
    Form::new("alarm off", &[], |_, out| write(out, ALARMS.map(|(alarm, ..)| (alarm, ALARM_OFF)))),
];

fn segments(args: &Arguments, out: &mut Expansion) -> Result<()> {
    match out.setup.bus.answer_pin() {
        Some(_) => send(out, Opcode::Segments, &args.bytes),
        None => out.data(args.bytes.iter().copied()),
    }
}

/// A frame reads one register, so each further value reads the next in a frame of its own.
fn read(args: &Arguments, out: &mut Expansion) -> Result<()> {
    for (address, &expected) in (args.byte(0)..).zip(&args.expected) {
        if Register::from_repr(address).is_none() {
            return Err(Error::new("the values run past the clock's last register")
                .help("its registers are 0 to 11"));
        }
        send(out, Opcode::ClockRead, &[address])?;
        out.read(Kind::Read, [expected])?;
    }
    Ok(())
}

fn status(stop: u8, args: &Arguments, out: &mut Expansion) -> Result<()> {
    // The flags are AIE and AF in order, but it is a 0 that clears AF.
    write(out, [(Status, stop + ((args.byte(0) * AIE) ^ AF))])
}

fn date(args: &Arguments, out: &mut Expansion) -> Result<()> {
    let (year, month, day) = (args.numbers[0], args.byte(1), args.byte(2));
    let date = Date::new(year as i16, month.cast_signed(), day.cast_signed()).map_err(|_| {
        Error::new(format!("{year}-{month:02}-{day:02} is not a date"))
            .help("`clock write` sets a register to any value")
    })?;
    let mut calendar = Calendar::cleared();
    calendar.set_date(date);
    calendar[Weekdays] = date.weekday().to_sunday_zero_offset().cast_unsigned();
    write(out, [Days, Weekdays, Months, Years].map(|register| (register, calendar[register])))
}

fn alarm(register: Register, args: &Arguments, out: &mut Expansion) -> Result<()> {
    write(out, [(register, to_bcd(args.byte(0)))])
}

fn write(out: &mut Expansion, values: impl IntoIterator<Item = (Register, u8)>) -> Result<()> {
    let mut values = values.into_iter();
    values.try_for_each(|(register, value)| send(out, Opcode::ClockWrite, &[register as u8, value]))
}

fn send(out: &mut Expansion, opcode: Opcode, operands: &[u8]) -> Result<()> {
    out.command([opcode as u8])?;
    if operands.is_empty() { Ok(()) } else { out.data(operands.iter().copied()) }
}
