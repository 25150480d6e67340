//! The golden model of the ML9055A.

use super::checks::{Checks, HALF_COLUMN, INVALID_SETTING, SELECT_TIED};
use super::instruction::{DATA_LENGTH, Instruction, StartCodes};
use super::registers::{FEWEST_LINES, Registers, SIDE};
use super::{MODIFY_END, start_codes};
use crate::bus::Frame;
use crate::chip::{Chip, Condition, Executed, Fact};
use crate::chips::common::concerns::UNFINISHED_INSTRUCTION;
use crate::chips::common::{Layout, Panel, Pending, PictureWatch, Ram, flag_test, flag_undefined};
use crate::log::Log;
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Result, Time};

const LAYOUT: Layout = Layout {
    pages: 16,
    indicator_page: false,
    columns: SIDE,
    planes: 2,
    wraps: true,
    reads_ahead: false,
};

/// The bits of the status byte.
const BUSY: u8 = 0x80;
const ON: u8 = 0x40;
const RES: u8 = 0x20;
const IDENTITY: u8 = 0x16;

const COLUMN_STAYS: &str = "the ML9055A's column stays where it is when read-modify-write ends";

pub struct Model {
    panel: Panel,
    codes: StartCodes,
    column_returns: bool,
    /// Whether the bus tells data from commands by the length command.
    is_counted: bool,
    registers: Registers,
    ram: Ram,
    pending: Pending,
    latest: Instruction,
    /// The data bytes that a length command has announced and that have yet to come.
    announced: u16,
    /// The column is where read-modify-write left it, which the datasheet does not describe.
    column_in_doubt: bool,
    /// The bus is serial, and has yet to be deselected.
    never_deselected: bool,
    checks: Checks,
    picture: PictureWatch,
}

impl Model {
    pub fn build(setup: &Setup) -> Result<Box<dyn Chip>> {
        let running = setup.already_running;
        Ok(Box::new(Self {
            panel: Panel::of(setup),
            codes: start_codes(setup),
            column_returns: setup.option_is(MODIFY_END.name, "return"),
            is_counted: matches!(setup.bus.frame(), Some(Frame::Counted { .. })),
            registers: if running { Registers::STARTED } else { Registers::RESET },
            ram: Ram::new(LAYOUT, running),
            pending: Pending::default(),
            latest: Instruction::Status,
            announced: 0,
            column_in_doubt: false,
            never_deselected: setup.bus.frame().is_some(),
            checks: Checks::new(setup),
            picture: PictureWatch::new(running),
        }))
    }

    #[inline]
    fn decode(&mut self, Transfer { kind, value, .. }: Transfer) -> Instruction {
        match (kind, self.pending.0) {
            (Kind::Data, _) => Instruction::Write(value),
            (Kind::Read, _) => Instruction::Read,
            (Kind::Status | Kind::ExtendedRead, _) => Instruction::Status,
            (_, None) => Instruction::decode(value),
            (_, Some(first)) => {
                self.pending = Pending::default();
                Instruction::complete(first, value, self.codes)
            }
        }
    }

    #[inline]
    fn act(&mut self, instruction: Instruction, at: Time, log: &mut Log) {
        if self.column_in_doubt && matches!(instruction, Instruction::Write(_) | Instruction::Read)
        {
            self.column_in_doubt = false;
            log.assume(COLUMN_STAYS);
        }
        match instruction {
            Instruction::Write(value) => {
                self.ram.write(value, at, log);
                self.picture.data_written(value);
                self.announced = self.announced.saturating_sub(1);
            }
            Instruction::Status => {}
            // The other buses ignore the length command.
            Instruction::Opening(DATA_LENGTH) if !self.is_counted => {
                self.pending = Pending(Some(DATA_LENGTH));
            }
            Instruction::DataLength(_) if !self.is_counted => {}
            Instruction::Read => {
                self.abandon_half_column(at, log);
                self.ram.read(at, log);
            }
            command => {
                self.abandon_half_column(at, log);
                self.command(command, at, log);
            }
        }
    }

    /// Writing cannot start from the second byte of a column.
    fn abandon_half_column(&mut self, at: Time, log: &mut Log) {
        if self.ram.is_half_written() {
            self.ram.restart();
            log.flag(HALF_COLUMN, at, || {
                let [page, column] = self.ram.address().to_be_bytes();
                format!(
                    "page {page}, column {column} got one byte; each column takes two in a row, \
                     the upper bits of its grey levels and then the lower"
                )
            });
        }
    }

    fn command(&mut self, command: Instruction, at: Time, log: &mut Log) {
        match command {
            Instruction::Page(page) => self.ram.set_page(page, at, log),
            Instruction::ColumnHigh(half) => self.ram.set_column_high(half, at, log),
            Instruction::ColumnLow(half) => {
                self.ram.set_column_low(half);
                self.column_in_doubt = false;
            }
            Instruction::ModifyBegin => self.ram.begin_modify(),
            Instruction::ModifyEnd => {
                let moved = self.ram.end_modify(self.column_returns);
                self.column_in_doubt |= moved && !self.column_returns;
            }
            Instruction::DataLength(bytes) => self.announced = bytes,
            Instruction::Opening(code) => self.pending = Pending(Some(code)),
            Instruction::Test(code) => flag_test(code, at, log),
            Instruction::Undefined(code) => flag_undefined(code, at, log),
            setting => {
                self.set(setting, at, log);
                self.checks.update(&self.registers, at, log);
            }
        }
    }

    fn set(&mut self, setting: Instruction, at: Time, log: &mut Log) {
        let (registers, seen) = (&mut self.registers, &mut self.checks.drive.seen);
        match setting {
            Instruction::Display(on) => (registers.display_on, seen.display) = (on, true),
            Instruction::OscillatorOn => registers.oscillator_on = true,
            Instruction::PowerSaveOn => registers.power_save = true,
            Instruction::PowerSaveOff => registers.power_save = false,
            Instruction::Power(circuits) => {
                registers.circuits = circuits;
                if !circuits.is_listed() {
                    log.flag(INVALID_SETTING, at, || {
                        format!("`{circuits}` can upset the chip; use 0x28, 0x29, 0x2B or 0x2F")
                    });
                }
            }
            Instruction::Multiplier(times) => registers.multiplier = times,
            Instruction::Bias(n) => registers.bias = n,
            Instruction::Ratio(ratio) => (registers.ratio, seen.ratio) = (ratio, true),
            Instruction::Contrast(level) => (registers.contrast, seen.contrast) = (level, true),
            Instruction::ScanStart(com) => registers.scan_start = com,
            Instruction::StartLine(line) => {
                self.picture.start_line_set(registers.start_line, line);
                registers.start_line = line;
            }
            Instruction::DisplayLines(lines @ FEWEST_LINES..=SIDE) => {
                registers.display_lines = lines;
            }
            Instruction::DisplayLines(lines) => log.flag(INVALID_SETTING, at, || {
                format!("the chip ignores {lines} display lines; it takes {FEWEST_LINES} to {SIDE}")
            }),
            Instruction::LineInversion(lines) => registers.line_inversion = lines,
            Instruction::FrameInversion => registers.line_inversion = 0,
            Instruction::Mirror(on) => registers.mirror = on,
            Instruction::Flip(on) => registers.flip = on,
            Instruction::AllDots(on) => registers.all_dots = on,
            Instruction::Invert(on) => registers.invert = on,
            Instruction::Modulation(modulation) => registers.greys.modulation = modulation,
            Instruction::PulseWidths { level, pair, widths } => {
                let frames = &mut registers.greys.widths[usize::from(level)];
                frames[usize::from(pair) * 2..][..2].copy_from_slice(&widths);
            }
            Instruction::SoftwareReset => {
                registers.software_reset(self.codes);
                (seen.ratio, seen.contrast) = (true, true);
                self.reset_address();
            }
            _ => {}
        }
    }

    fn reset_address(&mut self) {
        self.ram.reset();
        self.column_in_doubt = false;
    }

    fn abandon_announced(&mut self, why: &str, at: Time, log: &mut Log) {
        let missing = std::mem::take(&mut self.announced);
        if missing > 0 {
            log.flag(UNFINISHED_INSTRUCTION, at, || {
                format!("{why} with {missing} of the length command's data bytes still to come")
            });
        }
    }

    fn status(&self, condition: Condition) -> Answer {
        let activity = match condition {
            Condition::Ready => 0,
            Condition::Busy => BUSY,
            Condition::Resetting => RES,
        };
        let on = if self.registers.display_on { ON } else { 0 };
        let defined = if self.checks.drive.seen.display { 0xFF } else { !ON };
        Answer { value: activity + on + IDENTITY, defined, timed: activity != 0 }
    }
}

impl Chip for Model {
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed {
        self.pending.check(transfer, log);
        self.latest = self.decode(transfer);
        self.act(self.latest, transfer.at, log);
        Executed { instruction: self.latest.index(), ..Executed::default() }
    }

    fn meaning(&self) -> String {
        self.latest.to_string()
    }

    fn answer(&mut self, _at: Time, kind: Kind, condition: Condition) -> Answer {
        if kind == Kind::Read { self.ram.answer() } else { self.status(condition) }
    }

    fn screen(&mut self, _at: Time) -> Screen {
        self.panel.crop(self.registers.screen(&self.ram))
    }

    fn state(&mut self, _at: Time) -> Vec<Fact> {
        self.registers.facts().chain(self.ram.facts()).collect()
    }

    fn address(&self) -> u16 {
        self.ram.address()
    }

    fn reset(&mut self, _at: Time, _log: &mut Log) {
        self.registers = Registers::RESET;
        (self.pending, self.announced) = (Pending::default(), 0);
        self.reset_address();
        self.checks.reset();
    }

    fn finish(&mut self, at: Time, log: &mut Log) {
        self.pending.finish(at, log);
        self.abandon_announced("the run ends", at, log);
        self.abandon_half_column(at, log);
        // A serial bus cannot read the status, so that stands for no transfer at all.
        if self.never_deselected && self.latest != Instruction::Status {
            log.flag(SELECT_TIED, at, || {
                "cs_n stays low through every transfer; \
                 the ML9055A needs it high after a command or a run of data"
                    .to_owned()
            });
        }
        self.checks.finish(self.picture.has_data(), at, log);
        if let Some(shown) = self.checks.shown {
            // A partial or offset scan chooses its part of the RAM with the start line.
            let start_line = if shown.scans_from_end_to_end() { shown.start_line } else { 0 };
            self.picture.finish(&self.ram, start_line, shown.mirror, at, log);
        }
    }

    fn next_kind(&self) -> Kind {
        if self.announced > 0 { Kind::Data } else { Kind::Command }
    }

    fn end_frame(&mut self, at: Time, log: &mut Log) {
        self.never_deselected = false;
        self.abandon_announced("cs_n rises", at, log);
    }
}
