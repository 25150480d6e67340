//! The golden model of the ML9052 and the ST7565.

use super::STATUS_ADC;
use super::instruction::Instruction;
use super::registers::{Registers, SoftRegisters};
use super::variant::Variant;
use crate::chip::{Chip, Condition, Executed, Fact};
use crate::chips::common::concerns::{INVALID_ADDRESS, VOLTAGE_HIGH, VOLTAGE_LOW};
use crate::chips::common::{
    DriveWatch, Panel, Pending, PictureWatch, Ram, flag_test, flag_undefined,
};
use crate::log::Log;
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Result, Time};

/// The bits of the status byte.
const BUSY: u8 = 0x80;
const ADC: u8 = 0x40;
const OFF: u8 = 0x20;
const RESET: u8 = 0x10;

const ST7565_VOLTAGE: &str =
    "the ST7565's LCD voltage follows the ML9052's equation, from 2.1 V, within 6 V to 13.5 V";

pub struct Model {
    variant: &'static Variant,
    panel: Panel,
    /// Whether the status bit ADC is set while the columns are mirrored, or while they are not.
    adc_when_mirrored: bool,
    registers: Registers,
    /// The registers when the display last showed anything.
    shown: Option<Registers>,
    ram: Ram,
    pending: Pending,
    latest: Instruction,
    drive: DriveWatch,
    picture: PictureWatch,
}

impl Model {
    pub fn build(setup: &Setup) -> Result<Box<dyn Chip>> {
        let (variant, running) = (Variant::of(setup), setup.already_running);
        let registers = if running { Registers::after_start_up } else { Registers::after_reset };
        Ok(Box::new(Self {
            variant,
            panel: Panel::of(setup),
            adc_when_mirrored: setup.option_is(STATUS_ADC.name, "reverse"),
            registers: registers(variant),
            shown: None,
            ram: Ram::new(variant.layout, running),
            pending: Pending::default(),
            latest: Instruction::Nop,
            drive: DriveWatch::new(setup),
            picture: PictureWatch::new(running),
        }))
    }

    #[inline]
    fn decode(&mut self, Transfer { kind, value, .. }: Transfer) -> Instruction {
        match kind {
            Kind::Data => Instruction::Write(value),
            Kind::Read => Instruction::Read,
            Kind::Status | Kind::ExtendedRead => Instruction::Status,
            Kind::Command | Kind::Extended => match self.pending.0.take() {
                Some(first) => Instruction::complete(first, value),
                None => Instruction::decode(value, self.variant),
            },
        }
    }

    #[inline]
    fn act(&mut self, instruction: Instruction, at: Time, log: &mut Log) {
        match instruction {
            Instruction::Write(value) => {
                self.ram.write(value, at, log);
                self.picture.data_written(value);
            }
            Instruction::Read => self.ram.read(at, log),
            Instruction::Status => {}
            Instruction::Page(page) => self.ram.set_page(page, at, log),
            Instruction::ColumnHigh(half) => self.ram.set_column_high(half, at, log),
            Instruction::ColumnLow(half) => self.ram.set_column_low(half),
            Instruction::ModifyBegin => self.ram.begin_modify(),
            Instruction::ModifyEnd => _ = self.ram.end_modify(true),
            Instruction::Opening(code) => self.pending = Pending(Some(code)),
            Instruction::Undefined(code) => flag_undefined(code, at, log),
            setting => {
                self.set(setting, at, log);
                self.drive.update(self.registers.drive(self.variant), at, log);
                if self.registers.is_showing() {
                    self.shown = Some(self.registers);
                }
            }
        }
    }

    fn set(&mut self, setting: Instruction, at: Time, log: &mut Log) {
        let (registers, seen) = (&mut self.registers, &mut self.drive.seen);
        let soft = &mut registers.soft;
        match setting {
            Instruction::Display(on) => (registers.display_on, seen.display) = (on, true),
            Instruction::Mirror(on) => (registers.mirror, seen.mirror) = (on, true),
            Instruction::AllDots(on) => {
                registers.all_dots = on;
                registers.power_save = on && (registers.power_save || !registers.display_on);
            }
            Instruction::StartLineHigh(half) => {
                let start = half * 16 + soft.start_line % 16;
                self.check_start_line(start, at, log);
                self.set_start_line(start);
            }
            Instruction::StartLineLow(half) => {
                let start = soft.start_line / 16 * 16 + half;
                self.set_start_line(start);
            }
            Instruction::StartLine(start) => self.set_start_line(start),
            Instruction::Invert(on) => registers.invert = on,
            Instruction::Bias(n) => registers.bias = n,
            Instruction::Power(circuits) => registers.circuits = circuits,
            Instruction::BoosterRatio(ratio) => registers.booster_ratio = ratio,
            Instruction::Flip(on) => soft.flip = on,
            Instruction::Ratio(ratio) => (soft.ratio, seen.ratio) = (ratio, true),
            Instruction::Contrast(contrast) => (soft.contrast, seen.contrast) = (contrast, true),
            Instruction::IndicatorOff => soft.indicator = None,
            Instruction::IndicatorOn(state) => soft.indicator = Some(state),
            Instruction::FrameInversion => soft.line_inversion = None,
            Instruction::LineInversion(every) => soft.line_inversion = Some(every),
            Instruction::Nop => soft.test_mode = false,
            Instruction::Test(code) => {
                soft.test_mode = true;
                flag_test(code, at, log);
            }
            Instruction::SoftwareReset => {
                (*soft, seen.ratio, seen.contrast) = (SoftRegisters::RESET, true, true);
                self.ram.reset();
            }
            _ => {}
        }
    }

    fn check_start_line(&self, line: u8, at: Time, log: &mut Log) {
        let last = self.variant.layout.lines() - 1;
        if usize::from(line) > last {
            log.flag(INVALID_ADDRESS, at, || {
                format!("there is no start line {line}; the last is {last}")
            });
        }
    }

    fn set_start_line(&mut self, line: u8) {
        self.picture.start_line_set(self.registers.soft.start_line, line);
        self.registers.soft.start_line = line;
    }

    fn status(&self, condition: Condition) -> Answer {
        let activity = match condition {
            Condition::Ready => 0,
            Condition::Busy => BUSY,
            Condition::Resetting => BUSY + RESET,
        };
        let adc = if self.registers.mirror == self.adc_when_mirrored { ADC } else { 0 };
        let off = if self.registers.display_on { 0 } else { OFF };
        let seen = self.drive.seen;
        let unseen = u8::from(!seen.mirror) * ADC + u8::from(!seen.display) * OFF;
        Answer { value: activity + adc + off, defined: !unseen, timed: activity != 0 }
    }
}

impl Chip for Model {
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed {
        self.pending.check(transfer, log);
        self.latest = self.decode(transfer);
        self.act(self.latest, transfer.at, log);
        Executed { instruction: self.latest.index(self.variant), ..Executed::default() }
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
        self.registers.facts(self.variant).into_iter().chain(self.ram.facts()).collect()
    }

    fn address(&self) -> u16 {
        self.ram.address()
    }

    fn reset(&mut self, _at: Time, _log: &mut Log) {
        self.registers = Registers::after_reset(self.variant);
        self.pending = Pending::default();
        self.ram.reset();
        self.drive.reset();
    }

    fn finish(&mut self, at: Time, log: &mut Log) {
        self.pending.finish(at, log);
        self.ram.finish(at, log);
        self.drive.finish(self.picture.has_data(), at, log);
        if let Some(shown) = self.shown {
            self.picture.finish(&self.ram, shown.soft.start_line, shown.mirror, at, log);
        }
        let judged = [VOLTAGE_LOW, VOLTAGE_HIGH].iter().any(|it| log.finding(it.id).is_some());
        if self.variant.is_st7565 && judged {
            log.assume(ST7565_VOLTAGE);
        }
    }
}
