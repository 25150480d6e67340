//! A few pictures of the screen as it changed.

use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::screen::Screen;

use crate::{Report, Time};

const MOST_FRAMES: usize = 12;
/// The screen is drawn after every transfer until this many dots have been drawn, and then ever
/// more rarely, so that the cost grows with the logarithm of the run's length.
const DOT_BUDGET: u64 = 1 << 20;

pub struct Frame {
    pub at: Time,
    pub screen: Screen,
}

#[derive(Default)]
pub struct Film {
    frames: Vec<Frame>,
    transfers: u64,
    next_look: u64,
}

impl Film {
    #[inline]
    pub fn transfer(&mut self, at: Time, chip: &mut dyn Chip) {
        self.transfers += 1;
        if self.transfers >= self.next_look {
            let screen = chip.screen(at);
            let dots = (screen.size().width * screen.size().height) as u64;
            self.next_look = self.transfers + 1 + self.transfers.saturating_mul(dots) / DOT_BUDGET;
            self.add(Frame { at, screen });
        }
    }

    pub fn into_frames(mut self, report: &Report) -> Vec<Frame> {
        let at = self.frames.last().map_or(report.simulated, |last| last.at.max(report.simulated));
        self.add(Frame { at, screen: report.screen.clone() });
        self.frames
    }

    /// When there are too many, one goes that was in view briefly and soon after another.
    fn add(&mut self, frame: Frame) {
        let looks_alike = |last: &Frame| {
            (&last.screen.dots, &last.screen.shades) == (&frame.screen.dots, &frame.screen.shades)
        };
        if self.frames.last().is_some_and(looks_alike) {
            return;
        }
        self.frames.push(frame);
        if self.frames.len() > MOST_FRAMES {
            let lasted = |index: usize| self.frames[index + 1].at - self.frames[index].at;
            let worth = |&index: &usize| lasted(index) + lasted(index - 1).min(lasted(index) * 4);
            self.frames.remove((1..MOST_FRAMES).min_by_key(worth).unwrap_or(1));
        }
    }
}
