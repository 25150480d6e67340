//! The vectors that come with the project, and the `print` statement that they use.

use std::collections::BTreeSet;
use std::path::Path;

use lcdsim_bfm::{Options, Report, Vector, chips, generate};

use crate::rig::{assert_clean, bytes_of};

fn play_folder(chip: &str) -> Vec<Report> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../vectors").join(chip);
    let paths = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    paths
        .filter(|path| path.extension().is_some_and(|extension| extension == "lcd"))
        .map(|path| generate(&Vector::load(&path, &Options::default()).unwrap()).unwrap())
        .collect()
}

#[test]
fn each_chips_vectors_are_clean_and_use_every_bus_and_instruction() {
    for chip in ["ml9052", "st7565", "ml9055a"] {
        let (part, reports) = (chips::find(chip).unwrap(), play_folder(chip));
        reports.iter().for_each(assert_clean);

        let buses = BTreeSet::from_iter(reports.iter().map(|report| report.bus));
        assert_eq!(buses, part.buses.iter().map(|bus| bus.name).collect(), "{chip}");

        let counts = reports.iter().flat_map(|report| &report.instructions);
        let used = BTreeSet::from_iter(counts.filter(|(_, count)| **count > 0).map(|it| it.0));
        assert_eq!(used, part.instructions.iter().collect(), "{chip}");
    }
}

#[test]
fn print_writes_five_columns_and_a_gap_for_each_character() {
    let (l, t) = ([0x7F, 0x40, 0x40, 0x40, 0x40, 0x00], [0x01, 0x01, 0x7F, 0x01, 0x01, 0x00]);
    assert_eq!(bytes_of("ml9052", "print \"LT\"").unwrap(), [l, t].concat());
    assert_eq!(bytes_of("ml9055a", "print \"L\"").unwrap(), l.map(|byte| [byte; 2]).concat());
}

#[test]
fn print_refuses_a_character_that_the_font_lacks() {
    let error = bytes_of("st7565", "print \"a\u{1F600}\"").unwrap_err();
    assert!(error.message().contains('\u{1F600}'), "{error}");
}
