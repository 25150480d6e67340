//! The vectors that come with the project.

use std::collections::BTreeSet;
use std::path::Path;

use lcdsim_bfm::generate::{self, Pace};
use lcdsim_bfm::{Options, Vector, chips};

use crate::checks::assert_clean;

#[test]
fn each_chips_vectors_are_clean_at_two_paces_and_use_every_bus_and_instruction() {
    for chip in ["ml9092-01", "ml9092-02", "ml9092-03", "ml9092-04", "ml2002"] {
        let (mut buses, mut used) = (BTreeSet::new(), BTreeSet::new());
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../vectors").join(chip);
        let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        for path in paths.filter(|path| path.extension() == Some("lcd".as_ref())) {
            let vector = Vector::load(path, &Options::default()).unwrap();
            for pace in [Pace::Fastest, Pace::Relaxed] {
                let report = generate::play(&vector, pace, None, &|_| true).unwrap();
                assert_clean(&report);
                buses.insert(report.bus);
                used.extend(report.instructions.into_iter().filter(|it| it.1 > 0).map(|it| it.0));
            }
        }
        let part = chips::find(chip).unwrap();
        assert_eq!(buses, part.buses.iter().map(|bus| bus.name).collect(), "{chip}");
        assert_eq!(used, part.instructions.iter().copied().collect(), "{chip}");
    }
}
