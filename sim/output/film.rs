//! A few pictures of the screen as it changed. Drawing one costs far more than a transfer, so the
//! looks grow rarer as the run goes on, and their number grows with the logarithm of its length.

use lcdsim_bfm::chip::Chip;
use lcdsim_bfm::screen::Screen;

use crate::{Report, Time};

const MOST_FRAMES: usize = 12;
/// For how many transfers every one is followed by a look.
const CLOSE_LOOKS_AT_TEXT: u64 = 128;
const CLOSE_LOOKS_AT_GRAPHICS: u64 = 16;
/// A gap between transfers is a pause if the run so far is at most this many times as long.
const PAUSE_RATIO: i128 = 16;

pub struct Frame {
    pub at: Time,
    pub screen: Screen,
    /// The pause before it, if the screen was not looked at then and was probably much the same.
    unseen_pause: Time,
}

#[derive(Default)]
pub struct Film {
    frames: Vec<Frame>,
    transfers: u64,
    next_look: u64,
    last_transfer: Time,
    last_look: Time,
}

impl Film {
    #[inline]
    pub fn transfer(&mut self, at: Time, chip: &mut dyn Chip) {
        self.transfers += 1;
        let gap = at - self.last_transfer;
        let missed_pause = self.last_look < self.last_transfer && gap * PAUSE_RATIO > at;
        self.last_transfer = at;
        if missed_pause || self.transfers >= self.next_look {
            let screen = chip.screen(at);
            let close_looks = match screen.text {
                Some(_) => CLOSE_LOOKS_AT_TEXT,
                None => CLOSE_LOOKS_AT_GRAPHICS,
            };
            self.next_look = self.transfers + 1 + self.transfers / close_looks;
            self.last_look = at;
            self.add(Frame {
                at,
                screen,
                unseen_pause: if missed_pause { gap } else { Time::ZERO },
            });
        }
    }

    pub fn into_frames(mut self, report: &Report) -> Vec<Frame> {
        let at = self.last_transfer.max(report.simulated);
        self.add(Frame { at, screen: report.screen.clone(), unseen_pause: Time::ZERO });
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
            let lasted = |index: usize| {
                self.frames[index + 1].at - self.frames[index].at + self.frames[index].unseen_pause
            };
            let worth = |&index: &usize| lasted(index) + lasted(index - 1).min(lasted(index) * 4);
            self.frames.remove((1..MOST_FRAMES).min_by_key(worth).unwrap_or(1));
        }
    }
}
