//! The ML9055A's named statements.

use super::greys::{self, LEVELS};
use super::instruction::Instruction::{self, *};
use super::instruction::PAIRS;
use super::start_codes;
use crate::chips::common::Circuits;
use crate::chips::common::statements::{CIRCUITS, END_BEGIN, ON_OFF, text_columns};
use crate::vector::Operand::{self, Choice, Number, Text};
use crate::vector::{Arguments, Expansion, Form};
use crate::{Error, Result};

const LEVEL: Operand = Choice(&LEVELS);
const WIDTH: Operand = Number(0, 15);

pub const FORMS: &[Form] = &[
    Form::new("display", ON_OFF, |args, out| send(out, [Display(args.is_set(0))])),
    Form::new("page", &[Number(0, 15)], |args, out| send(out, [Page(args.byte(0))])),
    Form::new("column", &[Number(0, 127)], |args, out| {
        send(out, [ColumnHigh(args.byte(0) >> 4), ColumnLow(args.byte(0) & 0x0F)])
    }),
    Form::new("column high", &[Number(0, 7)], |args, out| send(out, [ColumnHigh(args.byte(0))])),
    Form::new("column low", &[Number(0, 15)], |args, out| send(out, [ColumnLow(args.byte(0))])),
    Form::new("length", &[Number(1, 256)], |args, out| {
        send(out, [DataLength(args.numbers[0] as u16)])
    }),
    Form::new("modify", END_BEGIN, |args, out| {
        send(out, [if args.is_set(0) { ModifyBegin } else { ModifyEnd }])
    }),
    Form::new("scan start", &[Number(0, 127)], |args, out| send(out, [ScanStart(args.byte(0))])),
    Form::new("start line", &[Number(0, 127)], |args, out| send(out, [StartLine(args.byte(0))])),
    Form::new("display lines", &[Number(16, 128)], |args, out| {
        send(out, [DisplayLines(args.byte(0))])
    }),
    Form::new("line inversion", &[Number(0, 33)], line_inversion),
    Form::new("frame inversion", &[], |_, out| send(out, [FrameInversion])),
    Form::new("mirror", ON_OFF, |args, out| send(out, [Mirror(args.is_set(0))])),
    Form::new("flip", ON_OFF, |args, out| send(out, [Flip(args.is_set(0))])),
    Form::new("invert", ON_OFF, |args, out| send(out, [Invert(args.is_set(0))])),
    Form::new("all dots", ON_OFF, |args, out| send(out, [AllDots(args.is_set(0))])),
    Form::new("oscillator on", &[], |_, out| send(out, [OscillatorOn])),
    Form::new("power", CIRCUITS, |args, out| send(out, [Power(Circuits(args.byte(0)))])),
    Form::new("power save", ON_OFF, |args, out| {
        send(out, [if args.is_set(0) { PowerSaveOn } else { PowerSaveOff }])
    }),
    Form::new("multiplier", &[Number(3, 6)], |args, out| send(out, [Multiplier(args.byte(0))])),
    Form::new("bias", &[Number(5, 12)], |args, out| send(out, [Bias(args.byte(0))])),
    Form::new("ratio", &[Number(0, 7)], |args, out| send(out, [Ratio(args.byte(0))])),
    Form::new("contrast", &[Number(0, 63)], |args, out| send(out, [Contrast(args.byte(0))])),
    Form::new("modulation", &[Number(3, 4), Choice(&["9", "12", "15"])], |args, out| {
        let (frames, steps) = (args.byte(0), 9 + 3 * args.byte(1));
        send(out, [Modulation(greys::Modulation { frames, steps })])
    }),
    Form::new("grey", &[LEVEL, WIDTH, WIDTH, WIDTH, WIDTH], |args, out| {
        send(out, [widths(args, 0, 1), widths(args, 1, 3)])
    }),
    Form::new("widths", &[LEVEL, Choice(&PAIRS), WIDTH, WIDTH], |args, out| {
        send(out, [widths(args, args.byte(1), 2)])
    }),
    Form::new("software reset", &[], |_, out| send(out, [SoftwareReset])),
    Form::new("print", &[Text], |args, out| {
        out.data(text_columns(&args.text)?.into_iter().flat_map(|black| [black; 2]))
    }),
];

fn line_inversion(args: &Arguments, out: &mut Expansion) -> Result<()> {
    match args.byte(0) {
        lines @ (1 | 2) => {
            Err(Error::new(format!("the ML9055A cannot invert every {lines} lines"))
                .help("write 3 to 33, or 0 to invert every frame"))
        }
        lines => send(out, [LineInversion(lines)]),
    }
}

/// The level is the first operand, and the pair's two widths start at operand `from`.
fn widths(args: &Arguments, pair: u8, from: usize) -> Instruction {
    PulseWidths { level: args.byte(0), pair, widths: [args.byte(from), args.byte(from + 1)] }
}

fn send(out: &mut Expansion, instructions: impl IntoIterator<Item = Instruction>) -> Result<()> {
    let codes = start_codes(out.setup);
    out.command(instructions.into_iter().flat_map(|instruction| instruction.encode(codes)))
}
