use std::path::Path;

use lcdsim::cosim::{BuiltIn, Context, FrontEnd, Handshake, Plan, ReceiverOptions, drive};
use lcdsim::rtl::{BusyWait, DriverConfig};
use lcdsim::{Frequency, Options, Report, Vector};
use lcdsim_bfm::chips;
use lcdsim_bfm::generate::Pace;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::table::Table;

pub const fn mhz(megahertz: u64) -> Frequency {
    Frequency::from_hz(megahertz * 1_000_000)
}

pub fn unobserved() -> Context<'static> {
    Context { observer: None, progress: &|_, _| true }
}

pub const fn harsh(phases: u32) -> ReceiverOptions {
    ReceiverOptions { pace: Pace::Harsh, phases, find_min_clock: false }
}

#[track_caller]
pub fn vector(text: &str) -> Vector {
    Vector::parse("test", text, &Options::default()).unwrap_or_else(|error| panic!("{error}"))
}

/// Every vector of the repository.
pub fn vectors() -> Vec<Vector> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("vectors");
    let files = walkdir::WalkDir::new(folder).sort_by_file_name().into_iter().map(Result::unwrap);
    let files = files.filter(|file| file.path().extension().is_some_and(|end| end == "lcd"));
    files.map(|file| Vector::load(file.path(), &Options::default()).unwrap()).collect()
}

/// Every chip on every bus in every supply range.
pub fn conditions() -> Vec<Options> {
    let mut all = Vec::new();
    for part in chips::all() {
        for vdd in Table::of(part).unwrap().supplies() {
            for bus in part.buses {
                let mut options = Options::new(part.name, bus.name);
                options.vdd = Some(vdd);
                all.push(options);
            }
        }
    }
    all
}

/// The chip's start-up, and then `pieces` of its random legal traffic.
pub fn traffic(options: &Options, seed: u64, pieces: usize) -> Vector {
    let setup = Setup::new(options).unwrap();
    let mut random = fastrand::Rng::with_seed(seed);
    let mut text = (setup.part.traffic.start_up)(&setup);
    for _ in 0..pieces {
        text += &format!("\n{}", (setup.part.traffic.piece)(&setup, &mut random));
    }
    Vector::parse(&format!("seed {seed}"), &text, options).unwrap()
}

#[track_caller]
pub fn run(plan: &Plan, vector: &Vector) -> Report {
    plan.run(vector, unobserved()).unwrap_or_else(|error| panic!("{error}"))
}

pub fn config(vector: &Vector, clock: Frequency) -> DriverConfig {
    DriverConfig::new(vector.setup(), clock, BusyWait::Timed).unwrap()
}

/// Runs the driver with constants that a test has tampered with.
pub fn run_with(config: &DriverConfig, vector: &Vector, clock: Frequency) -> Report {
    let design = BuiltIn::driver(vector.setup().bus, config, clock, FrontEnd::Stream);
    drive(&design, Handshake::COMPLETE, vector, None, unobserved()).unwrap()
}

pub fn set_constant(config: &mut DriverConfig, name: &str, clocks: u128) {
    config.constants.iter_mut().find(|constant| constant.name == name).unwrap().clocks = clocks;
}

pub fn set_mode(config: &mut DriverConfig, name: &str, value: u32) {
    config.mode.iter_mut().find(|field| field.name == name).unwrap().value = value;
}

pub fn describe(report: &Report) -> String {
    let upstream = report.extras.upstream.iter().flat_map(|upstream| &upstream.findings);
    let findings = report.findings.iter().chain(upstream);
    let findings: Vec<_> = findings.map(|it| format!("{}: {}", it.rule, it.message)).collect();
    let Report { name, chip, bus, vdd, clock, .. } = report;
    format!("{name}, {chip} {bus} at {vdd:?} and {clock:?}: {findings:#?}")
}

#[track_caller]
pub fn assert_passes(report: &Report) {
    assert!(report.passed(), "{}", describe(report));
}

/// The first message of a finding that has to fail the run.
#[track_caller]
pub fn failure<'a>(report: &'a Report, rule: &str) -> &'a str {
    let finding = report.finding(rule).filter(|_| !report.passed());
    &finding.unwrap_or_else(|| panic!("no failure of {rule} in {}", describe(report))).message
}
