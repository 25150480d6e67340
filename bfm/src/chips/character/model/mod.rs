//! The golden model.

mod answers;
mod checks;
mod hidden;

use super::concerns::UNDEFINED_COMMAND;
use super::instruction::Instruction;
use super::memory::{Memory, Ram};
use super::registers::{Layout, Registers};
use super::screen::{Panel, View};
use super::start_up::StartUp;
use super::symptoms::{self, Work};
use super::{Variant, charset};
use crate::chip::{Chip, Condition, Executed, Fact};
use crate::log::Log;
use crate::rule::Rule;
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Result, Time};

const ICON_ORDER: &str = "bit 4 of an ABRAM byte is the leftmost of its five icons";

pub struct Model {
    variant: Variant,
    registers: Registers,
    memory: Memory,
    panel: Panel,
    start_up: StartUp,
    serial: bool,
    four_bit_bus: bool,
    already_running: bool,
    busy: Time,
    slow_busy: Time,
    /// How long after the busy flag clears the address counter changes.
    address_lag: Option<Time>,
    latest: Option<Instruction>,
    work: Option<Work>,
    /// The address that a status read may still show, and until when.
    lagging: Option<(u8, Time)>,
    /// Whether the data register holds the byte at the address, for a read.
    fetched: bool,
    contrast_known: bool,
    text_written: bool,
    ever_on: bool,
}

impl Model {
    pub fn new(variant: Variant, setup: &Setup) -> Result<Self> {
        let mut memory = Memory::unknown();
        if !setup.already_running {
            memory.clear();
        }
        Ok(Self {
            variant,
            registers: Registers::new(setup),
            memory,
            panel: Panel::new(variant, setup)?,
            start_up: StartUp::new(variant, setup),
            serial: setup.bus.frame().is_some(),
            four_bit_bus: setup.bus.is_four_bit(),
            already_running: setup.already_running,
            busy: setup.limits.min(Rule::Busy),
            slow_busy: setup.limits.slow_busy(),
            address_lag: setup.limits.get(Rule::Busy).and_then(|busy| busy.settle),
            latest: None,
            work: None,
            lagging: None,
            fetched: setup.already_running,
            contrast_known: !setup.already_running,
            text_written: false,
            ever_on: setup.already_running,
        })
    }

    fn act(&mut self, instruction: Instruction, at: Time, log: &mut Log) {
        let registers = &mut self.registers;
        match instruction {
            Instruction::Write(value) => self.write(value, at, log),
            Instruction::Read(_) => self.read(at, log),
            Instruction::Clear => {
                self.memory.clear();
                (registers.increment, registers.shift, self.fetched) = (true, 0, false);
            }
            Instruction::Home => {
                self.memory.select(Ram::Ddram, 0);
                (registers.shift, self.fetched) = (0, false);
            }
            Instruction::EntryMode { increment, shift } => {
                (registers.increment, registers.shift_on_write) = (increment, shift);
            }
            Instruction::Display { on, cursor, blink } => {
                (registers.on, registers.cursor, registers.blink) = (on, cursor, blink);
                self.ever_on |= on;
                self.check_cursor(at, log);
            }
            Instruction::MoveCursor { right } => {
                self.memory.step(right, registers.layout);
                self.fetched = self.memory.ram == Ram::Ddram;
            }
            Instruction::ShiftDisplay { right } => {
                registers.shift_display(right);
                self.fetched |= self.memory.ram == Ram::Ddram;
            }
            Instruction::Function { eight_bits, two_lines, large_font } => {
                registers.eight_bits = eight_bits || self.serial;
                registers.layout = Layout::new(two_lines, large_font);
            }
            Instruction::CgramAddress(address) => self.select(Ram::Cgram, address, at, log),
            Instruction::DdramAddress(address) => self.select(Ram::Ddram, address, at, log),
            Instruction::AbramAddress(address) => self.select(Ram::Abram, address, at, log),
            Instruction::Arbitrator { top } => registers.arbitrator_on_top = top,
            Instruction::Contrast(level) => {
                (registers.contrast, self.contrast_known) = (level, true)
            }
            Instruction::Status(_) | Instruction::ReadContrast(_) => {}
            Instruction::Undefined(..) => log.flag(UNDEFINED_COMMAND, at, || {
                format!("{instruction} is no instruction; the model ignores it")
            }),
        }
    }

    fn select(&mut self, ram: Ram, address: u8, at: Time, log: &mut Log) {
        self.memory.select(ram, address);
        self.fetched = true;
        self.cell_or_flag("is set", at, log);
        self.check_cursor(at, log);
    }

    #[inline]
    fn write(&mut self, value: u8, at: Time, log: &mut Log) {
        self.check_width(at, log);
        if let Some(cell) = self.cell_or_flag("is written, and the data is lost", at, log) {
            self.memory.store(cell, value);
        }
        let Registers { increment, shift_on_write, .. } = self.registers;
        match self.memory.ram {
            Ram::Ddram if shift_on_write => self.registers.shift_display(!increment),
            Ram::Abram => log.assume(ICON_ORDER),
            Ram::Ddram | Ram::Cgram => {}
        }
        self.text_written |= self.memory.ram == Ram::Ddram;
        self.count(at, log);
        self.fetched = false;
    }

    fn read(&mut self, at: Time, log: &mut Log) {
        self.check_read(at, log);
        self.count(at, log);
        self.fetched = true;
    }

    /// Moves the address on after a data transfer.
    #[inline]
    fn count(&mut self, at: Time, log: &Log) {
        self.lagging = self.address_lag.map(|lag| {
            let (setup, time) = (log.setup(), self.busy + lag);
            // The real chip in a capture may have any oscillator in the range.
            let is_capture = log.resolution() > Time::ZERO;
            let time =
                if is_capture { setup.table.oscillator.min.rescale(time, setup.osc) } else { time };
            (self.memory.address, at + time)
        });
        self.memory.step(self.registers.increment, self.registers.layout);
    }

    fn view(&self) -> View<'_> {
        View { panel: &self.panel, registers: &self.registers, memory: &self.memory }
    }
}

impl Chip for Model {
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed {
        let (instruction, at) = (Instruction::decode(transfer.kind, transfer.value), transfer.at);
        self.latest = Some(instruction);
        let executed = Executed { instruction: instruction.index(), ..Executed::default() };
        if transfer.kind == Kind::Status {
            return executed;
        }
        let had_eight_bits = self.registers.eight_bits;
        self.lagging = None;
        self.start_up.observe(instruction, at, &self.registers, log);
        self.act(instruction, at, log);
        let busy = if instruction.is_slow() { self.slow_busy } else { self.busy };
        let switched = had_eight_bits && !self.registers.eight_bits;
        self.work = Some(Work { instruction, at, busy, switched });
        Executed { busy, ..executed }
    }

    fn meaning(&self) -> String {
        match self.latest {
            Some(Instruction::Write(code))
                if self.memory.ram == Ram::Ddram
                    && charset::encode(charset::decode(code)) == Some(code) =>
            {
                match charset::decode(code) {
                    '"' => r#"text "\"""#.to_owned(),
                    character => format!("text \"{character}\""),
                }
            }
            latest => latest.map(|instruction| instruction.to_string()).unwrap_or_default(),
        }
    }

    fn answer(&mut self, at: Time, kind: Kind, condition: Condition) -> Answer {
        match kind {
            Kind::Status => self.status(at, condition),
            Kind::ExtendedRead => self.contrast(condition),
            _ => self.data(condition),
        }
    }

    fn screen(&mut self, _at: Time) -> Screen {
        self.view().screen()
    }

    fn state(&mut self, _at: Time) -> Vec<Fact> {
        let mut facts = self.registers.facts().to_vec();
        facts.extend([
            Fact::new("ram", self.memory.ram.to_string().to_lowercase()),
            Fact::new("address", format!("{:#04X}", self.memory.address)),
            self.memory.digest("ddram", Ram::Ddram),
            self.memory.digest("cgram", Ram::Cgram),
        ]);
        if self.variant == Variant::Ml9041 {
            facts.extend(self.registers.expansion_facts());
            facts.push(self.memory.digest("abram", Ram::Abram));
        }
        facts
    }

    fn address(&self) -> u16 {
        self.memory.address.into()
    }

    fn finish(&mut self, at: Time, log: &mut Log) {
        self.check_last_screen(at, log);
    }

    fn note(&self) -> Option<String> {
        self.hidden_text()
    }

    fn dropped(&mut self, transfer: Transfer, log: &mut Log) {
        if let Some(work) = self.work {
            symptoms::explain(transfer, work, self.memory.ram, log);
        }
    }

    fn takes_nibbles(&self) -> bool {
        !self.registers.eight_bits
    }
}
