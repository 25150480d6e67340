//! The host's side of the serial buses: which bits each [`Frame`] puts around a word.

use super::clocking::{Bit, Clocking};
use super::{Done, Host, Port};
use crate::Time;
use crate::bus::{self, Frame};
use crate::pins::{Pin, Pins};
use crate::rule::Rule;
use crate::setup::Setup;
use crate::transfer::{Answer, Kind};
use crate::vector::Access;

pub struct Serial {
    frame: Frame,
    answer: Pin,
    lowest_bit_first: bool,
    rs1_first: bool,
    loads_on_own_edge: bool,
    /// Whether the last word may have been a length command.
    follows_length: bool,
    clocking: Clocking,
}

impl Serial {
    pub fn new(setup: &Setup, serial: bus::Serial) -> Self {
        Self {
            frame: serial.frame,
            answer: serial.answer.unwrap_or(Pin::Sdo),
            lowest_bit_first: matches!(serial.frame, Frame::Prefixed)
                || setup.option_is("bit_order", "lsb"),
            rs1_first: setup.option_is("serial_frame", "rs1-first"),
            loads_on_own_edge: setup.option_is("load_edge", "load"),
            follows_length: false,
            clocking: Clocking::new(setup, serial),
        }
    }

    pub fn rest(setup: &Setup) -> Pins {
        let high = Pin::ResN.mask() | Pin::CsN.mask() | Pin::Cs2.mask() | Pin::Sclk.mask();
        let idles_high = matches!(setup.bus.frame(), Some(Frame::Acknowledged { .. }));
        Pins::driven(high, u64::MAX)
            .with(Pin::Sdi, idles_high.into())
            .released(setup.bus.open_drain())
    }

    #[inline]
    pub fn access(
        &mut self,
        access: Access,
        earliest: Time,
        host: &mut Host,
        port: &mut impl Port,
    ) -> Done {
        self.clocking.begin_word(earliest);
        let read = match self.frame {
            Frame::Shift { .. } if access.kind == Kind::Command => {
                self.clocking.load(self.loads_on_own_edge, host, port);
                None
            }
            Frame::Prefixed => {
                let (rs0, rs1) = super::register_selects(access.kind);
                let selects = if self.rs1_first { [rs1, rs0] } else { [rs0, rs1] };
                for high in [true; 5].into_iter().chain([access.kind.is_read()]).chain(selects) {
                    self.clocking.clock(Bit::Write(high), host, port);
                }
                self.shift_word(access, host, port)
            }
            _ => self.shift_word(access, host, port),
        };
        let (started, completed) = self.clocking.word_span();
        match self.frame {
            Frame::Acknowledged { ack, .. } if access.bits > 1 => {
                self.clocking.clock(Bit::Listen(ack), host, port);
            }
            // Only a bus with an address pin can be deselected between any two words.
            Frame::Addressed if host.pacer.aims_at(Rule::SelectGap) => self.close(host, port),
            // A length holds only for the selection that it is sent in.
            Frame::Counted { length_command, .. } if host.pacer.aims_at(Rule::SelectGap) => {
                let is_length = access.value == length_command;
                let follows_length = std::mem::replace(&mut self.follows_length, is_length);
                if access.kind == Kind::Command && !is_length && !follows_length {
                    self.close(host, port);
                }
            }
            _ => {}
        }
        Done { started, completed, read }
    }

    #[inline]
    fn shift_word(
        &mut self,
        access: Access,
        host: &mut Host,
        port: &mut impl Port,
    ) -> Option<Answer> {
        let is_addressed = matches!(self.frame, Frame::Addressed);
        let mut read = Answer::undefined(0);
        for count in 0..access.bits {
            let index = if self.lowest_bit_first { count } else { access.bits - 1 - count };
            let high = access.value >> index & 1 != 0;
            if access.kind.is_read() {
                let rise = self.clocking.clock(Bit::Listen(self.answer), host, port);
                let wires = port.sample(rise);
                read.value |= (wires.value(self.answer) as u8) << index;
                read.defined |= u8::from(wires.unclear(self.answer) == 0) << index;
            } else if is_addressed && count == 7 {
                let rs = access.kind == Kind::Data;
                self.clocking.clock(Bit::WriteWithAddress { high, rs }, host, port);
            } else {
                self.clocking.clock(Bit::Write(high), host, port);
            }
        }
        access.kind.is_read().then_some(read)
    }

    pub fn close(&mut self, host: &mut Host, port: &mut impl Port) {
        self.clocking.close(host, port);
    }

    pub fn recover(&mut self, earliest: Time, host: &mut Host, port: &mut impl Port) {
        self.clocking.begin_word(earliest);
        self.clocking.open_empty_frame(host);
        self.close(host, port);
    }
}
