//! Turns events that come in order of time into the changes of each instant.

use std::collections::VecDeque;
use std::io;
use std::iter::Peekable;

use super::Sink;
use super::layout::{ADDRESS_BITS, Annotation, Layout, Shape};
use crate::Time;
use crate::observer::Waveform;
use crate::pins::Pins;

/// What a row of text shows when it has nothing to say.
const NOTHING: &[u8] = b"-";
const JUDGED: usize = 0;
const REFERENCE: usize = 1;

pub(super) enum Event {
    Pins(Pins),
    Transfer(String),
    Violation(&'static str),
    Busy(bool),
    Address(u16),
    NarrowProbe(usize, u32),
    WideProbe(usize, Box<[u32]>),
    End,
}

pub(super) struct Scribe {
    sink: Box<dyn Sink>,
    layout: Layout,
    reference: Option<Peekable<Waveform>>,
    now: Time,
    /// Whether the file has the present instant's time.
    stamped: bool,
    /// The judged pins and the reference's, as they are now and as the file has them.
    pins: [Option<Pins>; 2],
    written_pins: [Option<Pins>; 2],
    /// The value of each signal that is not a pin. It is empty until there is one.
    values: Vec<Vec<u8>>,
    unwritten: Vec<usize>,
    /// The latest transfer's meaning, and how many in a row have had it.
    transfer: (String, u64),
    violated: Vec<&'static str>,
    violated_at: Time,
    windowed: bool,
    /// The present is outside every window.
    muted: bool,
    scratch: Vec<u8>,
}

impl Scribe {
    pub fn new(
        sink: Box<dyn Sink>,
        layout: Layout,
        reference: Option<Waveform>,
        windowed: bool,
    ) -> io::Result<Self> {
        let mut scribe = Self {
            sink,
            values: vec![Vec::new(); layout.signals.len()],
            layout,
            reference: reference.map(Iterator::peekable),
            now: Time::ZERO,
            stamped: false,
            pins: [None; 2],
            written_pins: [None; 2],
            unwritten: Vec::new(),
            transfer: (String::new(), 0),
            violated: Vec::new(),
            violated_at: Time::ZERO,
            windowed,
            muted: false,
            scratch: Vec::new(),
        };
        scribe.set(Annotation::Transfer as usize, |text| text.extend(NOTHING));
        scribe.show_violations();
        scribe.set_bits(Annotation::Busy as usize, 1, &[0]);
        if windowed {
            scribe.mute()?;
        }
        Ok(scribe)
    }

    /// `windows` are the stretches of time to write, of which this drops those that have passed.
    #[inline]
    pub fn write(
        &mut self,
        at: Time,
        event: Event,
        windows: &mut VecDeque<(Time, Time)>,
    ) -> io::Result<()> {
        while let Some((due, pins)) = self.next_reference(at) {
            self.reach(due, windows)?;
            self.pins[REFERENCE] = Some(pins);
        }
        self.reach(at, windows)?;
        match event {
            Event::Pins(pins) => self.pins[JUDGED] = Some(pins),
            Event::Transfer(meaning) => self.start_transfer(meaning),
            Event::Violation(id) => self.violate(id),
            Event::Busy(busy) => self.set_bits(Annotation::Busy as usize, 1, &[busy.into()]),
            Event::Address(address) => {
                self.set_bits(Annotation::Address as usize, ADDRESS_BITS, &[address.into()]);
            }
            Event::NarrowProbe(index, word) => self.set_probe(index, &[word]),
            Event::WideProbe(index, words) => self.set_probe(index, &words),
            Event::End => self.stamp()?,
        }
        Ok(())
    }

    pub fn finish(mut self) -> io::Result<Layout> {
        self.settle()?;
        self.sink.finish()?;
        Ok(self.layout)
    }

    #[inline]
    fn next_reference(&mut self, until: Time) -> Option<(Time, Pins)> {
        self.reference.as_mut()?.next_if(|&(due, _)| due <= until)
    }

    /// Moves on to `at`, through the start and end of each window on the way.
    #[inline]
    fn reach(&mut self, at: Time, windows: &mut VecDeque<(Time, Time)>) -> io::Result<()> {
        while self.windowed
            && let Some(&(from, to)) = windows.front()
        {
            if self.muted && from <= at {
                self.advance(from)?;
                self.unmute();
            } else if !self.muted && to < at {
                self.advance(to + Time::TICK)?;
                self.mute()?;
                windows.pop_front();
            } else {
                break;
            }
        }
        self.advance(at)
    }

    #[inline]
    fn advance(&mut self, at: Time) -> io::Result<()> {
        if at > self.now {
            self.settle()?;
            (self.now, self.stamped) = (at, false);
        }
        Ok(())
    }

    fn unmute(&mut self) {
        self.muted = false;
        self.written_pins = [None; 2];
        let has_value = |&signal: &usize| !self.values[signal].is_empty();
        self.unwritten = (0..self.values.len()).filter(has_value).collect();
    }

    fn mute(&mut self) -> io::Result<()> {
        self.muted = true;
        self.stamp()?;
        for (index, signal) in self.layout.signals.iter().enumerate() {
            match signal.shape {
                Shape::Bits(width) => self.sink.change(index, &vec![b'x'; width as usize])?,
                Shape::Text => self.sink.change(index, NOTHING)?,
            }
        }
        Ok(())
    }

    #[inline]
    fn stamp(&mut self) -> io::Result<()> {
        if std::mem::replace(&mut self.stamped, true) { Ok(()) } else { self.sink.time(self.now) }
    }

    /// Writes what the present instant has changed.
    fn settle(&mut self) -> io::Result<()> {
        if !self.muted {
            self.settle_pins(JUDGED)?;
            self.settle_pins(REFERENCE)?;
            if !self.unwritten.is_empty() {
                self.stamp()?;
            }
            for &signal in &self.unwritten {
                self.sink.change(signal, &self.values[signal])?;
            }
        }
        self.unwritten.clear();
        Ok(())
    }

    #[inline(always)]
    fn settle_pins(&mut self, side: usize) -> io::Result<()> {
        let Some(pins) = self.pins[side] else { return Ok(()) };
        let changed = self.written_pins[side].replace(pins).map_or(!0, |old| pins.changes(&old));
        match changed & self.layout.wired {
            0 => Ok(()),
            changed => self.write_pins(side, pins, changed),
        }
    }

    fn write_pins(&mut self, side: usize, pins: Pins, mut changed: u64) -> io::Result<()> {
        self.stamp()?;
        let mut symbols = [0; u32::BITS as usize];
        while changed != 0 {
            let index = self.layout.wire_of_bit[changed.trailing_zeros() as usize];
            let wire = &self.layout.wires[index];
            changed &= !wire.mask();
            let symbols = &mut symbols[..wire.width as usize];
            pins.spell(wire.pin, symbols);
            self.sink.change(self.layout.first_pin(side) + index, symbols)?;
        }
        Ok(())
    }

    fn set(&mut self, signal: usize, spell: impl FnOnce(&mut Vec<u8>)) {
        self.scratch.clear();
        spell(&mut self.scratch);
        if self.scratch != self.values[signal] {
            std::mem::swap(&mut self.scratch, &mut self.values[signal]);
            if self.unwritten.last() != Some(&signal) {
                self.unwritten.push(signal);
            }
        }
    }

    fn set_bits(&mut self, signal: usize, width: u32, words: &[u32]) {
        let word = |bit: u32| words.get((bit / u32::BITS) as usize).unwrap_or(&0);
        let symbol = |bit| b'0' + (word(bit) >> (bit % u32::BITS) & 1) as u8;
        self.set(signal, |symbols| symbols.extend((0..width).rev().map(symbol)));
    }

    fn set_probe(&mut self, index: usize, words: &[u32]) {
        let signal = self.layout.first_probe + index;
        if let Some(Shape::Bits(width)) = self.layout.signals.get(signal).map(|it| it.shape) {
            self.set_bits(signal, width, words);
        }
    }

    /// Repeats are numbered, since a viewer draws no border between equal values.
    fn start_transfer(&mut self, meaning: String) {
        let count = if meaning == self.transfer.0 { self.transfer.1 + 1 } else { 1 };
        self.set(Annotation::Transfer as usize, |text| {
            // The `_` of `status _` stands for any value, and would only look like more space.
            text.extend(meaning.trim_end_matches([' ', '_']).chars().map(readable));
            if count > 1 || text.is_empty() {
                for part in ["_(", itoa::Buffer::new().format(count), ")"] {
                    text.extend_from_slice(part.as_bytes());
                }
            }
        });
        self.transfer = (meaning, count);
        if !self.violated.is_empty() && self.violated_at < self.now {
            self.violated.clear();
            self.show_violations();
        }
    }

    /// A violation stays in view until the next transfer starts.
    fn violate(&mut self, id: &'static str) {
        if self.violated_at < self.now {
            self.violated.clear();
        }
        self.violated_at = self.now;
        if !self.violated.contains(&id) {
            self.violated.push(id);
            self.show_violations();
        }
    }

    fn show_violations(&mut self) {
        let ids = self.violated.join("+");
        let shown = if ids.is_empty() { NOTHING } else { ids.as_bytes() };
        self.set(Annotation::Violation as usize, |text| text.extend(shown));
    }
}

/// Viewers differ in how they unescape text, so it holds nothing that would need escaping.
fn readable(character: char) -> u8 {
    match character {
        ' ' => b'_',
        '!'..='~' if character != '\\' => character as u8,
        _ => b'?',
    }
}
