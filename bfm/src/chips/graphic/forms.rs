//! The named statements of the ML9052 and the ST7565.

use super::instruction::INDICATOR_STATES;
use super::instruction::Instruction::{self, *};
use super::variant::{self, Variant};
use crate::Result;
use crate::chips::common::Circuits;
use crate::chips::common::statements::{CIRCUITS, END_BEGIN, ON_OFF, text_columns};
use crate::vector::Operand::{Choice, Number, Text};
use crate::vector::{Arguments, Expansion, Form};

pub const SHARED: &[Form] = &[
    Form::new("display", ON_OFF, |args, out| send(out, [Display(args.is_set(0))])),
    Form::new("column", &[Number(0, 131)], |args, out| {
        send(out, [ColumnHigh(args.byte(0) >> 4), ColumnLow(args.byte(0) & 0x0F)])
    }),
    Form::new("column high", &[Number(0, 8)], |args, out| send(out, [ColumnHigh(args.byte(0))])),
    Form::new("column low", &[Number(0, 15)], |args, out| send(out, [ColumnLow(args.byte(0))])),
    Form::new("mirror", ON_OFF, |args, out| send(out, [Mirror(args.is_set(0))])),
    Form::new("flip", ON_OFF, |args, out| send(out, [Flip(args.is_set(0))])),
    Form::new("invert", ON_OFF, |args, out| send(out, [Invert(args.is_set(0))])),
    Form::new("all dots", ON_OFF, |args, out| send(out, [AllDots(args.is_set(0))])),
    Form::new("modify", END_BEGIN, |args, out| {
        send(out, [if args.is_set(0) { ModifyBegin } else { ModifyEnd }])
    }),
    Form::new("software reset", &[], |_, out| send(out, [SoftwareReset])),
    Form::new("power", CIRCUITS, |args, out| send(out, [Power(Circuits(args.byte(0)))])),
    Form::new("power save", ON_OFF, |args, out| match args.is_set(0) {
        true => send(out, [Display(false), AllDots(true)]),
        false => send(out, [AllDots(false), Display(true)]),
    }),
    Form::new("ratio", &[Number(0, 7)], |args, out| send(out, [Ratio(args.byte(0))])),
    Form::new("contrast", &[Number(0, 63)], |args, out| send(out, [Contrast(args.byte(0))])),
    Form::new("indicator", &[Choice(&INDICATOR_STATES)], |args, out| {
        send(out, [args.byte(0).checked_sub(1).map_or(IndicatorOff, IndicatorOn)])
    }),
    Form::new("nop", &[], |_, out| send(out, [Nop])),
    Form::new("print", &[Text], |args, out| out.data(text_columns(&args.text)?)),
];

pub const ML9052: &[Form] = &[
    Form::new("page", &[Number(0, variant::ML9052.layout.last_page() as u32)], page),
    Form::new("start line", &[Number(0, 95)], |args, out| {
        send(out, [StartLineHigh(args.byte(0) >> 4), StartLineLow(args.byte(0) & 0x0F)])
    }),
    Form::new("start line high", &[Number(0, 5)], |args, out| {
        send(out, [StartLineHigh(args.byte(0))])
    }),
    Form::new("start line low", &[Number(0, 15)], |args, out| {
        send(out, [StartLineLow(args.byte(0))])
    }),
    Form::new("bias", &[Choice(&["11", "9"])], bias),
    Form::new("frame inversion", &[], |_, out| send(out, [FrameInversion])),
    Form::new("line inversion", &[Number(1, 32)], |args, out| {
        send(out, [LineInversion(args.byte(0))])
    }),
];

pub const ST7565: &[Form] = &[
    Form::new("page", &[Number(0, variant::ST7565.layout.last_page() as u32)], page),
    Form::new("start line", &[Number(0, 63)], |args, out| send(out, [StartLine(args.byte(0))])),
    Form::new("bias", &[Choice(&["9", "7"])], bias),
    Form::new("booster ratio", &[Number(0, 3)], |args, out| {
        send(out, [BoosterRatio(args.byte(0))])
    }),
];

fn page(args: &Arguments, out: &mut Expansion) -> Result<()> {
    send(out, [Page(args.byte(0))])
}

fn bias(args: &Arguments, out: &mut Expansion) -> Result<()> {
    send(out, [Bias(Variant::of(out.setup).biases[usize::from(args.byte(0))])])
}

fn send(out: &mut Expansion, instructions: impl IntoIterator<Item = Instruction>) -> Result<()> {
    let variant = Variant::of(out.setup);
    out.command(instructions.into_iter().flat_map(|instruction| instruction.encode(variant)))
}
