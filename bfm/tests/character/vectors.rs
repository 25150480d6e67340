use std::collections::BTreeSet;
use std::path::Path;

use lcdsim_bfm::{Options, Report, Vector, chips, generate};

use crate::common::shared;

fn play_file(path: &Path, options: &Options) -> Report {
    let report = generate(&Vector::load(path, options).unwrap()).unwrap();
    assert!(report.passed(), "{}: {:#?}", path.display(), report.findings);
    report
}

#[test]
fn the_vectors_pass_strictly_and_use_every_bus_and_instruction() {
    let mut strict = Options::default();
    strict.strict = true;
    for (chip, instructions) in [("ml9041", 16), ("hd44780", 12)] {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../vectors").join(chip);
        let files = folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
        let vectors = files.filter(|path| path.extension().is_some_and(|ending| ending == "lcd"));
        let reports: Vec<Report> = vectors.map(|path| play_file(&path, &strict)).collect();

        let counts = reports.iter().flat_map(|report| &report.instructions);
        let used: BTreeSet<_> = counts.filter(|(_, n)| **n > 0).map(|(name, _)| *name).collect();
        let part = chips::find(chip).unwrap();
        assert_eq!(used, part.instructions.iter().copied().collect());
        assert_eq!(used.len(), instructions);
        assert!(part.buses.iter().all(|bus| reports.iter().any(|report| report.bus == bus.name)));
    }
}

#[test]
fn replays_of_real_hardware_show_their_text_on_both_chips() {
    for (name, lines) in [
        ("reset-init-hello", ["Hello LCD", ""]),
        ("shiftcursor", ["Hello, World?", ""]),
        ("test_204", ["0123456789!'\"$%&/()=", "abcdefghijklmnopqrst"]),
    ] {
        let Some(path) = shared(&format!("real/hd44780-{name}.lcd")) else { return };
        for chip in ["ml9041", "hd44780"] {
            assert_eq!(play_file(&path, &Options::new(chip, "6800-4bit")).text(), lines);
        }
    }
}

#[test]
fn the_20x4_replay_fills_all_eighty_cells() {
    let Some(path) = shared("real/hd44780-test_204.lcd") else { return };
    let mut options = Options::new("hd44780", "6800-4bit");
    options.size = Some("20x4".parse().unwrap());
    let report = play_file(&path, &options);
    assert_eq!(report.text()[2..], ["uvwxyzABCDEFGHIJKLMN", "OPQRSTUVWXYZ,;.:-_+*"]);
}
