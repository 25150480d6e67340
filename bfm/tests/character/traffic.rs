use lcdsim_bfm::chips;

use crate::clean;
use crate::host::setup;

#[test]
fn random_traffic_is_clean_and_reaches_every_instruction() {
    for chip in ["ml9041", "hd44780"] {
        let part = chips::find(chip).unwrap();
        for (bus, seed) in part.buses.iter().zip(1..) {
            let (setup, mut rng) = (setup(chip, bus.name), fastrand::Rng::with_seed(seed));
            let start_up = (part.traffic.start_up)(&setup);
            let pieces: String = (0..300).map(|_| (part.traffic.piece)(&setup, &mut rng)).collect();
            let report = clean(&format!("chip {chip}; bus {}; {start_up}{pieces}", bus.name));
            assert!(report.screen.on);
            for name in part.instructions {
                assert!(report.instructions[name] > 0, "{name} on the {chip}'s {}", bus.name);
            }
        }
    }
}
