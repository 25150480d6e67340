//! Chooses the screen to report. A design that clears and redraws in a loop is stopped anywhere in
//! that loop, so its last screen may be blank or half drawn.

use lcdsim_bfm::screen::Screen;

use crate::Time;

#[derive(Default)]
pub struct Showcase {
    /// The fullest screen since the last clearing, and the one of the round before.
    current: Option<Shot>,
    previous: Option<Shot>,
    clearings: u64,
}

struct Shot {
    at: Time,
    fullness: usize,
    screen: Screen,
}

impl Showcase {
    pub fn see(&mut self, at: Time, screen: Screen) {
        let fullness = fullness(&screen);
        if fullness == 0 && self.current.is_some() {
            self.previous = self.current.take();
            self.clearings += 1;
        } else if fullness > 0 && self.current.as_ref().is_none_or(|it| it.fullness <= fullness) {
            self.current = Some(Shot { at, fullness, screen });
        }
    }

    /// A better screen than `last`, and its time. One clearing makes a loop only if the design is
    /// still at work: otherwise it meant to leave the screen as it is.
    pub fn instead_of(self, last: &Screen, still_at_work: bool) -> Option<(Time, Screen)> {
        let loops = self.clearings > 1 || still_at_work;
        let fuller = self.previous.filter(|shot| loops && shot.fullness > fullness(last));
        fuller.map(|shot| (shot.at, shot.screen))
    }
}

/// How many characters or dots it holds.
fn fullness(screen: &Screen) -> usize {
    match &screen.text {
        Some(lines) => lines.iter().flat_map(|line| line.chars()).filter(|&it| it != ' ').count(),
        None => screen.dots.iter().flatten().filter(|&&level| level != 0).count(),
    }
}
