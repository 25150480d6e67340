//! AC tables, built in and the user's.

use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::{Options, Result, Time, chips};

fn ml9052(vdd: Option<&str>, table: Option<&str>) -> Result<Setup> {
    let folder = tempfile::tempdir().unwrap();
    let mut options = Options::new("ml9052", "8080");
    options.vdd = vdd.map(|vdd| vdd.parse().unwrap());
    options.table = table.map(|text| {
        let path = folder.path().join("mine.toml");
        std::fs::write(&path, text).unwrap();
        path
    });
    Setup::new(&options)
}

fn data_setup(vdd: Option<&str>, table: Option<&str>) -> i128 {
    ml9052(vdd, table).unwrap().limits.min(Rule::DataSetup).as_ps() / 1000
}

#[test]
fn every_built_in_table_is_valid_and_loads_as_a_users_file() {
    let file = tempfile::NamedTempFile::new().unwrap();
    for (part, bus) in chips::all().flat_map(|part| part.buses.iter().map(move |bus| (part, bus))) {
        let mut options = Options::new(part.name, bus.name);
        let built_in = Setup::new(&options).unwrap().limits;
        assert!(
            built_in.iter().count() >= 4 && built_in.iter().all(|limit| !limit.symbol.is_empty())
        );
        std::fs::write(&file, part.table).unwrap();
        options.table = Some(file.path().to_owned());
        assert_eq!(format!("{:?}", Setup::new(&options).unwrap().limits), format!("{built_in:?}"));
    }
}

#[test]
fn a_supply_on_a_border_takes_the_range_that_starts_there() {
    let at = ["1.8", "2.699", "2.7", "4.499", "4.5", "5.5"].map(|vdd| data_setup(Some(vdd), None));
    assert_eq!(at, [80, 80, 40, 40, 30, 30]);
    assert!(ml9052(Some("1.799"), None).is_err() && ml9052(Some("5.501"), None).is_err());
}

#[test]
fn with_no_supply_each_rule_is_as_hard_on_the_host_as_it_ever_is() {
    let limits = ml9052(None, None).unwrap().limits;
    let figures = [
        limits.min(Rule::DataSetup),
        limits.access(),
        limits.min(Rule::ReadHold),
        limits.release(),
    ];
    assert_eq!(figures, [80, 280, 5, 200].map(Time::from_ns));
}

#[test]
fn a_users_table_changes_only_what_it_gives() {
    let one_range = Some("[bus.8080.data_setup]\nmin = { \"2.7\" = \"55ns\" }");
    assert_eq!(["2", "3.3", "5"].map(|vdd| data_setup(Some(vdd), one_range)), [80, 55, 30]);
    let every_range = Some("\u{FEFF}[bus.8080.data_setup]\r\nmin = \"1US\"\r\n");
    assert_eq!(["2", "5"].map(|vdd| data_setup(Some(vdd), every_range)), [1000, 1000]);
}

#[test]
fn a_bad_table_is_refused_with_its_file_and_cause() {
    for (table, cause) in [
        ("[bus.8080.data_setup]\nminimum = \"1ns\"", "2:1: unknown field `minimum`"),
        ("[bus.8080.data_setup]\nmin = \"40\"", "no unit"),
        ("[bus.8080.data_setup]\nmax = \"40ns\"", "takes a `min` and no `max`"),
        ("[bus.8080.data_setup]\nmin = \"11s\"", "above 10 s"),
        ("[bus.8080.datasetup]\nmin = \"40ns\"", "data_setup"),
        ("[bus.8080.clock_high]\nmin = \"40ns\"", "unknown 8080 rule"),
        ("[bus.spi.data_setup]\nmin = \"40ns\"", "6800, 8080, serial"),
        ("chip = \"ml9041\"", "is for ml9041"),
        ("format = 2\n[common.reset_pulse]\nmin = \"2us\"", "unknown table format"),
        ("supply = { min = \"1\", max = \"5\" }\n[common.reset_pulse]", "no figure for 1 V"),
        ("supply = { min = \"5\", max = \"3\" }\n[common.reset_pulse]", "min above its max"),
        ("oscillator = { min = \"3Hz\", typical = \"2Hz\", max = \"4Hz\" }", "min <= typical"),
        ("[common.reset_pulse]\nchips = [\"ml9025\"]", "unknown chip"),
        ("", "no rows"),
    ] {
        let error = ml9052(None, Some(table)).unwrap_err().to_string();
        assert!(error.contains("mine.toml") && error.contains(cause), "{error}");
    }
}
