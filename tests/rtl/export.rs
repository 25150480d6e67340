//! `lcdsim rtl`.

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

use crate::common::{Outcome, lcdsim};

fn export(folder: &Path) -> Outcome {
    lcdsim([Path::new("rtl"), folder])
}

#[test]
fn every_source_comes_out_unchanged() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("new folder/rtl");
    export(&out).expect_status(0);

    let sources = Path::new(env!("CARGO_MANIFEST_DIR")).join("rtl");
    for entry in WalkDir::new(&sources).into_iter().flatten().filter(|e| e.file_type().is_file()) {
        let copy = out.join(entry.path().strip_prefix(&sources).unwrap());
        assert_eq!(fs::read(&copy).ok(), fs::read(entry.path()).ok(), "{}", copy.display());
    }
    assert!(out.join("lcd_driver.sv").is_file());
}

#[test]
fn a_second_export_only_fills_in_what_is_missing() {
    let folder = tempfile::tempdir().unwrap();
    export(folder.path()).expect_status(0);
    fs::remove_file(folder.path().join("lcd_fifo.sv")).unwrap();
    assert!(export(folder.path()).expect_status(0).stdout.contains(", 1 of them new"));
}

#[test]
fn an_edited_file_stops_the_export_before_anything_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let edited = folder.path().join("lcd_timer.sv");
    fs::write(&edited, "// mine").unwrap();

    assert!(export(folder.path()).expect_status(2).stderr.contains("lcd_timer.sv"));
    assert_eq!(fs::read_to_string(edited).unwrap(), "// mine");
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_in_place_of_the_folder_is_refused() {
    let file = tempfile::NamedTempFile::new().unwrap();
    assert!(export(file.path()).expect_status(2).stderr.contains("cannot write"));
}
