//! Finds a capture's sample period from its times, where the file does not state it.

use crate::Time;
use crate::trace::format::decimal::Rate;
use crate::trace::format::{FS_PER_PS, Femtos, to_time};

/// Fewer times than this can share a grid by chance.
const FEWEST_TIMES: usize = 16;
/// Usual rates whose periods are not whole nanoseconds, which exports round to.
const AWKWARD_MHZ: [i128; 9] = [3, 6, 12, 16, 24, 32, 48, 80, 96];
const NANOSECOND: Femtos = 1000 * FS_PER_PS;

/// The longest period on whose grid all of `times` lie.
pub fn period(times: &[Femtos]) -> Option<Time> {
    let gaps: Vec<Femtos> = times.windows(2).map(|pair| pair[1] - pair[0]).collect();
    if times.len() < FEWEST_TIMES || gaps.iter().any(|&gap| gap < 0) {
        return None;
    }
    let (&shortest, &longest) = (gaps.iter().min()?, gaps.iter().max()?);
    // A row a sample, with times that a float has blurred.
    if shortest > 0 && longest - shortest <= shortest / 16 {
        return Some(to_time(longest));
    }
    let common = gaps.iter().fold(0, |common, &gap| greatest_divisor(common, gap));
    let is_on_grid = |&megahertz: &i128| {
        // In units of 1/megahertz femtoseconds, a period is a microsecond.
        let (period, slack) = (1000 * NANOSECOND, NANOSECOND * megahertz);
        gaps.iter().all(|gap| (gap * megahertz + slack) % period <= 2 * slack)
    };
    match AWKWARD_MHZ.into_iter().find(is_on_grid).filter(|_| common <= NANOSECOND) {
        Some(megahertz) => Some(Rate::hertz(megahertz * 1_000_000).resolution(NANOSECOND)),
        // No analyser is faster, so a finer grid means that the times are exact.
        None => (common >= NANOSECOND).then(|| to_time(common)),
    }
}

fn greatest_divisor(a: Femtos, b: Femtos) -> Femtos {
    if b == 0 { a } else { greatest_divisor(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn period_of(time_of: impl Fn(i128) -> Femtos) -> Option<Time> {
        period(&(1..40).map(|row| time_of(row * row * 7 + row % 3)).collect::<Vec<_>>())
    }

    #[test]
    fn changes_lie_on_the_grid_of_the_samples() {
        assert_eq!(period_of(|sample| sample * 40 * NANOSECOND), Some(Time::from_ns(40)));
    }

    #[test]
    fn times_rounded_to_nanoseconds_still_show_24_mhz() {
        let rounded = |sample| (sample * 1000 + 12) / 24 * NANOSECOND;
        assert_eq!(period_of(rounded), Some(Time::from_ps(42_667)));
    }

    #[test]
    fn a_few_round_times_prove_nothing() {
        assert_eq!(period(&[0, 1000 * NANOSECOND, 3000 * NANOSECOND]), None);
    }
}
