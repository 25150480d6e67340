//! Random traffic is legal, whatever the order of its pieces.

use lcdsim_bfm::generate::{self, Pace};
use lcdsim_bfm::{Report, chips};

use crate::checks::assert_clean;
use crate::rig::parse;

fn play_random(header: &str, seed: u64, pieces: usize, pace: Pace) -> Report {
    let empty = parse(&format!("{header}\nreset")).unwrap();
    let (setup, mut rng) = (empty.setup(), fastrand::Rng::with_seed(seed));
    let mut text = format!("{header}\n{}", (setup.part.traffic.start_up)(setup));
    text.extend((0..pieces).map(|_| (setup.part.traffic.piece)(setup, &mut rng)));
    generate::play(&parse(&text).unwrap(), pace, None, &|_| true).unwrap()
}

/// Each header, with the instructions that cannot be used under it.
const CASES: [(&str, &[&str]); 8] = [
    ("chip ml9092-01", &["port_c", "port_d"]),
    ("chip ml9092-01\nset kps low\nset bit_order lsb", &["read_keys"]),
    ("chip ml9092-02\nosc 210kHz", &[]),
    ("chip ml9092-03\nset dummy_read on", &[]),
    ("chip ml9092-04", &[]),
    ("chip ml2002\nbus slave", &["nop", "clock_read", "clock_write", "hold_common"]),
    ("chip ml2002\nbus mls2\nset duty half\nset cascade 4", &[]),
    ("chip ml2002\nbus mls4", &[]),
];

#[test]
fn a_long_run_is_clean_and_uses_every_instruction_that_it_can() {
    for (header, unusable) in CASES {
        let report = play_random(header, 1, 250, Pace::Fastest);
        assert_clean(&report);
        let names = chips::find(report.chip).unwrap().instructions.iter().copied();
        let unused = names.filter(|name| report.instructions[name] == 0);
        assert_eq!(Vec::from_iter(unused), unusable, "{header}");
    }
}

#[test]
fn a_run_may_end_after_any_piece_at_any_pace() {
    for (header, _) in CASES {
        (0..12).for_each(|n| assert_clean(&play_random(header, n, n as usize, Pace::Random(n))));
    }
}
