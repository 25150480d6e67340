//! `lcdsim random`

use std::fs;

use crate::common::lcdsim;

#[test]
fn random_traffic_passes_strictly_on_every_chip_and_bus() {
    let reports =
        lcdsim(["random", "--length", "40", "--strict", "--json"]).expect_status(0).reports();
    assert_eq!(reports.len(), 22);
    assert!(reports.iter().all(|report| report["writes"].as_u64() > Some(10)));
}

#[test]
fn a_seed_always_gives_the_same_vector_and_another_seed_another() {
    let vector = |seed| lcdsim(["random", "--chip", "ml9052", "--print", "--seed", seed]).stdout;
    let body = |vector: String| vector.split_once("\n\n").unwrap().1.to_owned();
    assert_eq!(vector("5"), vector("5"));
    assert_ne!(body(vector("5")), body(vector("6")));
}

#[test]
fn a_failure_in_a_design_is_shrunk_and_saved_without_overwriting() {
    let folder = tempfile::tempdir().unwrap();
    let taken = folder.path().join("random-ml9052-8080-1.lcd");
    fs::write(&taken, "mine").unwrap();
    let design = ["tests/cli/sticky_bit.v", "--chip", "ml9052", "--vdd", "3.3", "--clock", "10MHz"];
    let run = |arguments: &[&str]| lcdsim(arguments.iter().chain(&design));
    let save = folder.path().to_str().unwrap();
    let report =
        run(&["random", "--write-only", "--json", "--save", save]).expect_status(1).report();
    assert_eq!(report["findings"][0]["rule"], "mismatch");
    assert_eq!(fs::read_to_string(taken).unwrap(), "mine");

    let saved = folder.path().join("random-ml9052-8080-1-2.lcd");
    let text = fs::read_to_string(&saved).unwrap();
    assert_eq!(text.split_once("\n\n").unwrap().1.lines().count(), 1, "{text}");
    lcdsim(["gen", saved.to_str().unwrap()]).expect_status(0);
    run(&["sim", "--vector", saved.to_str().unwrap()]).expect_status(1);
}
