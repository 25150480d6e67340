//! Delta debugging: finds a short part of a list that still has some property.

/// Each trial is a whole co-simulation, so the search stops after this many.
const MOST_TRIALS: usize = 300;

/// Drops ever smaller runs of `items` for as long as what is left still `fails`.
pub fn minimise<T: Clone>(mut items: Vec<T>, fails: impl Fn(&[T]) -> bool) -> Vec<T> {
    let mut trials = 0;
    let mut run = items.len().div_ceil(2).max(1);
    loop {
        let before = items.len();
        // From the end, because what follows a failure never matters to it.
        let mut end = items.len();
        while end > 0 && trials < MOST_TRIALS {
            let start = end.saturating_sub(run);
            let rest = [&items[..start], &items[end..]].concat();
            if fails(&rest) {
                items = rest;
            }
            (end, trials) = (start, trials + 1);
        }
        if run == 1 && items.len() == before {
            return items;
        }
        run = run.div_ceil(2);
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;

    use super::*;

    #[test]
    fn only_the_items_that_matter_are_left() {
        let fails = |items: &[u32]| items.contains(&17) && items.contains(&803);
        assert_eq!(minimise((0..1000).collect(), fails), [17, 803]);
    }

    #[test]
    fn the_search_gives_up_when_nothing_can_go() {
        let trials = Cell::new(0);
        let left = minimise(vec![0; 5000], |_| trials.replace(trials.get() + 1) > MOST_TRIALS);
        assert_eq!((left.len(), trials.get()), (5000, MOST_TRIALS));
    }
}
