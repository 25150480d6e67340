//! The time axis of a diagram. As in a datasheet it is not to scale: a picosecond that matters is
//! wide enough to see, and a millisecond that does not is cut short.

use crate::Time;

/// The widths of the stretches between instants, before they are fitted to the diagram.
const MARKED_WIDTH: f64 = 240.0;
const LEAST_WIDTH: f64 = 20.0;
const MOST_WIDTH: f64 = 110.0;
/// A stretch that is drawn this many times too short gets a break mark.
const BREAK_RATIO: f64 = 2.0;
/// The room before the first instant and after the last.
const LEAD: f64 = 30.0;

pub struct Axis {
    /// Each instant and its place, in order.
    pub places: Vec<(Time, f64)>,
    /// The middle of each stretch that is cut short.
    pub breaks: Vec<f64>,
}

impl Axis {
    /// `marks`, in order, are the instants that the diagram is about.
    pub fn new(changes: impl Iterator<Item = Time>, marks: &[Time], left: f64, right: f64) -> Self {
        let mut instants: Vec<Time> = changes.chain(marks.iter().copied()).collect();
        instants.sort();
        instants.dedup();
        let (first_mark, last_mark) = (marks[0], marks[marks.len() - 1]);
        let mut gaps: Vec<Time> = instants.windows(2).map(|pair| pair[1] - pair[0]).collect();
        gaps.sort();
        let typical = gaps.get(gaps.len() / 2).map_or(Time::TICK, |&median| median * 3);
        let scale = MARKED_WIDTH / (last_mark - first_mark).max(typical).as_ps() as f64;

        let (mut places, mut breaks) = (vec![(instants[0], 0.0)], Vec::new());
        let mut length = 0.0;
        for pair in instants.windows(2) {
            let natural = (pair[1] - pair[0]).as_ps() as f64 * scale;
            let is_marked = first_mark <= pair[0] && pair[1] <= last_mark;
            let width =
                natural.clamp(LEAST_WIDTH, if is_marked { MARKED_WIDTH } else { MOST_WIDTH });
            breaks.extend((natural > BREAK_RATIO * width).then_some(length + width / 2.0));
            length += width;
            places.push((pair[1], length));
        }
        let stretch = (right - left - 2.0 * LEAD) / length.max(MARKED_WIDTH);
        let fit = |x: f64| (left + LEAD + x * stretch).round();
        Self {
            places: places.into_iter().map(|(at, x)| (at, fit(x))).collect(),
            breaks: breaks.into_iter().map(fit).collect(),
        }
    }

    /// The place of one of the instants that the axis was made from.
    pub fn x(&self, at: Time) -> f64 {
        self.places[self.places.partition_point(|&(instant, _)| instant < at)].1
    }
}
