//! The golden model of the ML9092.

use super::concerns::*;
use super::control::Control;
use super::encoder::Encoder;
use super::instruction::{Instruction, Name, Opcode, why_undefined};
use super::keys::Keys;
use super::ports::{PWM_SHAPE, Ports};
use super::ram::Ram;
use super::variant::Variant;
use super::{DUMMY_READ, KEY_DIODES, KPS, LCD_SUPPLY};
use crate::chip::{Chip, Condition, Executed, Fact, Outputs};
use crate::chips::common::flag_test;
use crate::log::Log;
use crate::pins::{Pin, Pins};
use crate::screen::Screen;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind, Transfer};
use crate::{Frequency, Result, Size, Time};

/// V0 in thousandths of the LCD supply, for each contrast.
const V0_RATIOS: [u16; 16] =
    [700, 720, 735, 750, 766, 783, 800, 818, 837, 857, 878, 900, 923, 947, 973, 980];
const RESET_CONTRAST: u8 = 0x0F;
const CONTRAST_AFTER_RESET: &str = "reset sets the contrast to 15, not to 0";
const LAST_BYTE_WINS: &str = "each further byte in a frame writes the same register again";

pub struct Model {
    variant: &'static Variant,
    osc: Frequency,
    panel: Option<Size>,
    scans_keys: bool,
    has_dummy_read: bool,
    needs_doubler: bool,
    ram: Ram,
    keys: Keys,
    encoder: Encoder,
    ports: Ports,
    control: Control,
    display: bool,
    /// None until the host sets it.
    contrast: Option<u8>,
    was_shown: bool,
    frame: Option<Frame>,
    /// The count that the latest encoder read took.
    turned: Answer,
    last: Instruction,
}

/// The selection that is open.
#[derive(Clone, Copy)]
struct Frame {
    code: u8,
    opcode: Option<Opcode>,
    /// How many have followed the code.
    bytes: u64,
}

impl Model {
    pub fn build(setup: &Setup) -> Result<Box<dyn Chip>> {
        let (variant, running) = (Variant::of(setup), setup.already_running);
        Ok(Box::new(Self {
            variant,
            osc: setup.osc,
            panel: setup.size,
            scans_keys: !setup.option_is(KPS.name, "low"),
            has_dummy_read: setup.option_is(DUMMY_READ.name, "on"),
            needs_doubler: setup.option_is(LCD_SUPPLY.name, "internal"),
            ram: Ram::new(variant, running),
            keys: Keys::new(variant, setup.option_is(KEY_DIODES.name, "on")),
            encoder: Encoder::new(running),
            ports: Ports::default(),
            control: if running { Control::RUNNING } else { Control::RESET },
            display: running,
            contrast: None,
            was_shown: running,
            frame: None,
            turned: Answer::exactly(0),
            last: Instruction::Ignored,
        }))
    }

    fn open(&mut self, code: u8) -> Instruction {
        let opcode = Opcode::decode(code, self.variant);
        self.frame = Some(Frame { code, opcode, bytes: 0 });
        opcode.map_or(Instruction::Undefined(code), Instruction::Opening)
    }

    fn follow(&mut self, frame: Frame, transfer: Transfer, log: &mut Log) -> Instruction {
        self.frame = Some(Frame { bytes: frame.bytes + 1, ..frame });
        let Some(opcode) = frame.opcode.filter(|_| !self.is_dummy(frame)) else {
            return Instruction::Ignored;
        };
        let Transfer { at, value, .. } = transfer;
        if frame.bytes > 0 && !opcode.streams() {
            log.flag(EXTRA_DATA, at, || {
                format!("`{opcode}` takes one byte; raise CS before the next instruction")
            });
            if !transfer.kind.is_read() {
                log.assume(LAST_BYTE_WINS);
            }
        }
        let largest = if self.variant.has(Name::Standby) { 3 } else { 1 };
        if opcode == Opcode::Display && value > largest {
            log.flag(INVALID_SETTING, at, || {
                format!("control register 2 takes 0 to {largest} on this chip, not {value:#04X}")
            });
        }
        Instruction::complete(opcode, value, self.variant)
    }

    fn act(&mut self, instruction: Instruction, at: Time, log: &mut Log) {
        use Instruction::*;
        match instruction {
            Write(value) => self.ram.write(value, self.control, at, log),
            ReadRam => self.ram.read(self.control, at, log),
            X(x) => self.ram.set_x(x, self.control, at, log),
            Y(y) => self.ram.set_y(y, at, log),
            Control(control) => self.control = control,
            Contrast(contrast) => self.contrast = Some(contrast),
            Display(on) => {
                (self.display, self.ports.frozen) = (on, None);
                self.was_shown |= on;
            }
            Standby(on) => {
                let levels = self.ports.pwm_levels(self.osc, at);
                self.ports.frozen.get_or_insert(levels);
                self.display = on;
            }
            PortC(_) | PortD(_) if self.scans_keys => log.flag(KEYS_OR_PORTS, at, || {
                "ports C and D do nothing while KPS is high; if the board ties it low, set the \
                 option `kps` to low"
                    .to_owned()
            }),
            Opening(Opcode::ReadKeys) if !self.scans_keys => log.flag(KEYS_OR_PORTS, at, || {
                "no keys are scanned while KPS is low: their pins are ports C and D".to_owned()
            }),
            PortA(levels) => self.ports.a = levels,
            PortB(enabled) => self.ports.b = enabled,
            PortC(levels) => self.ports.c = levels,
            PortD(levels) => self.ports.d = levels,
            Pwm(channel, width) => self.ports.widths[usize::from(channel)] = width,
            Opening(Opcode::ReadEncoder) => self.turned = self.encoder.take(at, log),
            Opening(Opcode::Test) => flag_test(Opcode::Test as u8, at, log),
            Undefined(code) => log.flag(UNDEFINED_COMMAND, at, || why_undefined(code)),
            Opening(_) | ReadKeys | ReadEncoder | Ignored => {}
        }
        if matches!(instruction, PortB(_) | Pwm(..)) && self.ports.is_modulating() {
            log.assume(PWM_SHAPE);
        }
    }

    fn is_dummy(&self, frame: Frame) -> bool {
        self.has_dummy_read && frame.opcode == Some(Opcode::ReadRam) && frame.bytes == 0
    }

    fn is_standing_by(&self) -> bool {
        self.ports.frozen.is_some()
    }

    fn is_lit(&self) -> bool {
        self.display && !self.is_standing_by()
    }

    /// When a key that changes at `at` will count.
    fn key_due(&self, at: Time) -> Time {
        at + self.osc.duration_of(2 * self.control.scan_cycles())
    }

    fn requests(&self, at: Time) -> bool {
        self.keys.requests(at) || self.encoder.requests() && !self.is_standing_by()
    }

    /// The facts that only some versions have.
    fn own_facts(&self) -> impl Iterator<Item = Fact> {
        let has_b = self.variant.has(Name::PortB);
        let has_c = self.variant.has(Name::PortC);
        let facts = [
            (self.variant.has_doubler, Fact::on_off("doubler", self.control.doubles())),
            (self.variant.has(Name::Standby), Fact::on_off("standby", self.is_standing_by())),
            (has_b, Fact::new("port_b", self.ports.b)),
            (has_b, Fact::new("pwm0", self.ports.widths[0])),
            (has_b, Fact::new("pwm1", self.ports.widths[1])),
            (has_b, Fact::new("pwm2", self.ports.widths[2])),
            (has_c, Fact::new("port_c", self.ports.c)),
            (has_c, Fact::new("port_d", self.ports.d)),
        ];
        facts.into_iter().filter_map(|(has, fact)| has.then_some(fact))
    }
}

impl Chip for Model {
    fn execute(&mut self, transfer: Transfer, log: &mut Log) -> Executed {
        self.last = match self.frame {
            None => self.open(transfer.value),
            Some(frame) => self.follow(frame, transfer, log),
        };
        self.act(self.last, transfer.at, log);
        Executed { instruction: self.variant.index(self.last.into()), ..Executed::default() }
    }

    fn meaning(&self) -> String {
        self.last.to_string()
    }

    fn answer(&mut self, at: Time, _: Kind, _: Condition) -> Answer {
        let Some(frame) = self.frame else { return Answer::undefined(0xA5) };
        match frame.opcode {
            _ if self.is_dummy(frame) => Answer::undefined(!self.ram.peek(self.control).value),
            Some(Opcode::ReadRam) => self.ram.peek(self.control),
            Some(Opcode::ReadKeys) => {
                self.keys.answer((frame.bytes % u64::from(self.variant.key_rows)) as u8, at)
            }
            Some(Opcode::ReadEncoder) if frame.bytes == 0 => self.turned,
            _ => Answer::undefined(0xA5),
        }
    }

    fn screen(&mut self, _: Time) -> Screen {
        let on = self.is_lit();
        Screen::monochrome(on, self.ram.dots(self.control, on)).cropped(self.panel)
    }

    fn state(&mut self, at: Time) -> Vec<Fact> {
        let (control, contrast) = (self.control, self.contrast.unwrap_or(RESET_CONTRAST));
        let shared = [
            Fact::on_off("display", self.display),
            Fact::new("duty", control.lines()),
            Fact::new("word_bits", control.word_bits()),
            Fact::new("increment", if control.counts_x_first() { "x" } else { "y" }),
            Fact::on_off("flip", control.is_flipped()),
            Fact::new("contrast", contrast),
            Fact::new("v0_ratio", format!("0.{}", V0_RATIOS[usize::from(contrast)])),
            Fact::new("scan_cycles", control.scan_cycles()),
            self.keys.fact(at),
            Fact::new("encoder", self.encoder.count),
            Fact::new("kreq", u8::from(self.requests(at))).timed(),
            Fact::on_off("ports", control.drives_ports()),
            Fact::new("port_a", self.ports.a),
        ];
        shared.into_iter().chain(self.own_facts()).chain(self.ram.facts()).collect()
    }

    fn address(&self) -> u16 {
        self.ram.address()
    }

    fn reset(&mut self, _: Time, _: &mut Log) {
        (self.control, self.display, self.contrast) = (Control::RESET, false, None);
        (self.ports, self.frame) = (Ports::default(), None);
        self.ram.reset();
        self.keys.reset();
        self.encoder = Encoder::new(false);
    }

    fn finish(&mut self, at: Time, log: &mut Log) {
        if self.ram.is_written() && !self.was_shown {
            let cure = match self.is_standing_by() {
                true => "the chip is left in standby, with its oscillator stopped",
                false => "set DISP in control register 2",
            };
            log.flag_alone(DISPLAY_NEVER_ON, at, || {
                format!("the RAM is written, but the display is never on: {cure}")
            });
        }
        if self.is_lit() && self.needs_doubler && !self.control.doubles() {
            log.flag_alone(SUPPLY_OFF, at, || {
                "the display is on and the voltage doubler is off: set BE in control register 1, \
                 or the option `lcd_supply` to external"
                    .to_owned()
            });
        }
        if self.is_lit() && self.contrast.is_none() {
            log.assume(CONTRAST_AFTER_RESET);
        }
    }

    fn next_kind(&self) -> Kind {
        match self.frame {
            None => Kind::Command,
            Some(frame) if Opcode::turns_the_bus(frame.code) => Kind::Read,
            Some(_) => Kind::Data,
        }
    }

    fn end_frame(&mut self, at: Time, log: &mut Log) {
        if let Some(Frame { code, opcode: Some(opcode), bytes: 0 }) = self.frame.take() {
            log.flag(UNFINISHED_INSTRUCTION, at, || {
                format!(
                    "CS rose after command {code:#04X} (`{opcode}`) and before its data; keep CS \
                     low for the whole instruction"
                )
            });
        }
    }

    fn stimulate(&mut self, at: Time, pins: Pins, log: &mut Log) {
        let in_reset = pins.is_low(Pin::ResN);
        if self.scans_keys {
            let switches = if in_reset { pins.with(Pin::Keys, 0) } else { pins };
            self.keys.stimulate(switches, at, self.key_due(at), log);
        }
        self.encoder.stimulate(pins, in_reset || self.is_standing_by(), at, log);
    }

    fn outputs(&mut self, at: Time) -> Outputs {
        let mut ports = Outputs { pins: Pins::FLOATING, next_change: Time::NEVER };
        if self.control.drives_ports() {
            ports = self.ports.outputs(self.osc, at);
        }
        if self.scans_keys {
            ports.pins = ports.pins.released(Pin::Pc.mask()).released(Pin::Pd.mask());
        }
        Outputs {
            pins: ports.pins.with(Pin::Kreq, self.requests(at).into()),
            next_change: ports.next_change.min(self.keys.next_change(at)),
        }
    }
}
