//! The four grey levels, made by pulse widths (PWM) over a cycle of frames (FRC).

use crate::chip::Fact;

/// By their value in RAM.
pub const LEVELS: [&str; 4] = ["white", "light", "dark", "black"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Modulation {
    /// 3 or 4.
    pub frames: u8,
    /// The width of a full pulse: 9, 12 or 15.
    pub steps: u8,
}

impl Modulation {
    /// From the low three bits of its command.
    pub fn from_bits(bits: u8) -> Self {
        Self { frames: 4 - (bits >> 2 & 1), steps: [9, 9, 12, 15][usize::from(bits & 3)] }
    }

    pub fn bits(self) -> u8 {
        let steps = if self.steps == 9 { 0 } else { self.steps / 3 - 2 };
        (4 - self.frames) * 4 + steps
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Greys {
    pub modulation: Modulation,
    /// Each level's register for each frame.
    pub widths: [[u8; 4]; 4],
}

impl Greys {
    /// These give a blank panel, because 15 is beyond 9 steps.
    pub const RESET: Self = Self {
        modulation: Modulation { frames: 4, steps: 9 },
        widths: [[0; 4], [0; 4], [15; 4], [15; 4]],
    };

    pub const EVEN: Self = Self { widths: [[0; 4], [3; 4], [6; 4], [9; 4]], ..Self::RESET };

    /// The steps for which a level is lit in a frame. A width beyond a full pulse lights nothing.
    fn pulse(&self, level: usize, frame: usize) -> u32 {
        let width = self.widths[level][frame];
        if width <= self.modulation.steps { width.into() } else { 0 }
    }

    /// The share of the cycle for which each level is lit, out of 255.
    pub fn shades(&self) -> [u8; 4] {
        let Modulation { frames, steps } = self.modulation;
        let cycle = u32::from(frames) * u32::from(steps);
        std::array::from_fn(|level| {
            let lit: u32 = (0..frames.into()).map(|frame| self.pulse(level, frame)).sum();
            ((lit * 255 + cycle / 2) / cycle) as u8
        })
    }

    /// A level that is lit for longer in frames of one polarity. Three frames balance themselves.
    pub fn unbalanced_level(&self) -> Option<&'static str> {
        let pair = |level, frame| self.pulse(level, frame) + self.pulse(level, frame + 2);
        let level = (0..LEVELS.len()).find(|&level| pair(level, 0) != pair(level, 1));
        level.filter(|_| self.modulation.frames == 4).map(|level| LEVELS[level])
    }

    /// A level's fact has one hex digit for each frame, the first frame first.
    pub fn facts(&self) -> impl Iterator<Item = Fact> {
        let Modulation { frames, steps } = self.modulation;
        let levels = LEVELS
            .into_iter()
            .zip(self.widths)
            .map(|(name, [a, b, c, d])| Fact::new(name, format!("0x{a:X}{b:X}{c:X}{d:X}")));
        [Fact::new("frames", frames), Fact::new("steps", steps)].into_iter().chain(levels)
    }
}
