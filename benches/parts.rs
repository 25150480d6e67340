//! Criterion benchmarks of each part alone.

use std::fmt::Write as _;
use std::hint::black_box;
use std::io::Write as _;
use std::path::Path;
use std::time::Duration;
use std::{cell::LazyCell, fs};

use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, Criterion, SamplingMode, Throughput};
use lcdsim_bfm::chip::{Chip, Part};
use lcdsim_bfm::generate::{self, Bfm, Pace, Port};
use lcdsim_bfm::judge::{Judge, Source};
use lcdsim_bfm::log::Log;
use lcdsim_bfm::observer::{Observer, TransferEvent};
use lcdsim_bfm::pins::Pins;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::trace::{TraceOptions, check};
use lcdsim_bfm::transfer::Transfer;
use lcdsim_bfm::wave::{Format, Recorder};
use lcdsim_bfm::{Options, Time, Vector, chips};

use crate::Result;
use crate::contenders::{Bare, Contender};
use crate::traffic::{CHARACTERS, PARALLEL, ROUND, SERIAL, Traffic};
use crate::workshop::Workshop;

const ROUNDS: u64 = 16;
const WRITES: u64 = ROUNDS * ROUND as u64;
const BUSES: [Traffic; 3] = [PARALLEL, SERIAL, CHARACTERS];
/// Enough for the start of a process not to count.
const COSIMULATED_ROUNDS: u64 = 1000;
const RANDOM_PIECES: usize = 2000;
/// Every edge of the BFM on the 8080 bus falls on a sample.
const SAMPLE_PERIOD: Time = Time::from_ns(5);

pub fn run(workshop: &Workshop) -> Result {
    let mut criterion = Criterion::default()
        .warm_up_time(Duration::from_millis(300))
        .measurement_time(Duration::from_secs(1))
        .sample_size(10)
        .configure_from_args();
    bfm(&mut group(&mut criterion, "bfm", WRITES))?;
    checker(&mut group(&mut criterion, "checker", WRITES))?;
    for part in chips::all() {
        model(&mut criterion, part)?;
    }
    let folder = workshop.folder("parts")?;
    writers(&mut group(&mut criterion, "writer", WRITES), &folder)?;
    readers(&mut group(&mut criterion, "reader", WRITES), &folder)?;
    cosimulation(&mut group(&mut criterion, "cosim", COSIMULATED_ROUNDS * ROUND as u64), workshop);
    criterion.final_summary();
    Ok(())
}

type Group<'c> = BenchmarkGroup<'c, WallTime>;

fn group<'c>(criterion: &'c mut Criterion, name: &str, transfers: u64) -> Group<'c> {
    let mut group = criterion.benchmark_group(name);
    group.throughput(Throughput::Elements(transfers)).sampling_mode(SamplingMode::Flat);
    group
}

fn vector(traffic: Traffic) -> Result<Vector> {
    Ok(Vector::parse("traffic", &traffic.vector(ROUNDS), &Options::default())?)
}

/// Pins with no chip on them.
struct Unwired;

impl Port for Unwired {
    fn drive(&mut self, at: Time, pins: Pins) {
        black_box((at, pins));
    }

    fn sample(&mut self, _: Time) -> Pins {
        Pins::FLOATING
    }
}

fn bfm(group: &mut Group) -> Result {
    for traffic in BUSES {
        let vector = vector(traffic)?;
        group.bench_function(traffic.bus, |bencher| {
            bencher.iter(|| {
                let mut bfm = Bfm::new(&vector, Pace::Fastest);
                vector.steps().for_each(|step| _ = bfm.play(step.action, &mut Unwired));
                bfm.settle(&mut Unwired)
            });
        });
    }
    Ok(())
}

/// With the model behind it, since that says when the chip is busy.
fn checker(group: &mut Group) -> Result {
    for traffic in BUSES {
        let vector = vector(traffic)?;
        let changes: Vec<_> = generate::waveform(&vector)?.collect();
        group.bench_function(traffic.bus, |bencher| {
            bencher.iter(|| {
                let mut judge =
                    Judge::new(vector.setup(), Source::Live, None).expect("it is built");
                changes.iter().for_each(|&(at, pins)| judge.observe(at, pins));
                assert!(judge.transfer_count() >= WRITES);
            });
        });
    }
    Ok(())
}

#[derive(Default)]
struct Transfers(Vec<Transfer>);

impl Observer for Transfers {
    fn transfer(&mut self, event: &TransferEvent, _: &mut dyn Chip) {
        self.0.push(event.transfer);
    }
}

/// On random instructions of every kind.
fn model(criterion: &mut Criterion, part: &Part) -> Result {
    let options = Options::new(part.name, part.buses[0].name);
    let (setup, mut random) = (Setup::new(&options)?, fastrand::Rng::with_seed(1));
    let mut text = (part.traffic.start_up)(&setup);
    text.extend((0..RANDOM_PIECES).map(|_| (part.traffic.piece)(&setup, &mut random)));
    let mut transfers = Transfers::default();
    let vector = Vector::parse("random", &text, &options)?;
    generate::play(&vector, Pace::Fastest, Some(&mut transfers), &|_| true)?;

    group(criterion, "model", transfers.0.len() as u64).bench_function(part.name, |bencher| {
        bencher.iter(|| {
            let mut chip = (part.build)(&setup).expect("it has been built before");
            let mut log = Log::new(&setup, Time::ZERO);
            transfers.0.iter().for_each(|&it| _ = black_box(chip.execute(it, &mut log)));
        });
    });
    Ok(())
}

fn write_wave(vector: &Vector, changes: &[(Time, Pins)], format: Format, folder: &Path) -> Result {
    let path = folder.join(format.file_name());
    let mut recorder = Recorder::new(path, format, None, vector.setup().bus);
    changes.iter().for_each(|&(at, pins)| recorder.pins(at, pins));
    Ok(recorder.close().map(drop)?)
}

fn writers(group: &mut Group, folder: &Path) -> Result {
    let vector = vector(PARALLEL)?;
    let changes: Vec<_> = generate::waveform(&vector)?.collect();
    for (name, format) in [("vcd", Format::Vcd), ("fst", Format::Fst)] {
        group.bench_function(name, |bencher| {
            bencher.iter(|| write_wave(&vector, &changes, format, folder).expect("it is written"));
        });
    }
    Ok(())
}

/// The waveforms are judged as they are read, so `checker/8080` is part of each.
fn readers(group: &mut Group, folder: &Path) -> Result {
    let vector = vector(PARALLEL)?;
    let changes: Vec<_> = generate::waveform(&vector)?.collect();
    write_wave(&vector, &changes, Format::Vcd, folder)?;
    write_wave(&vector, &changes, Format::Fst, folder)?;
    write_captures(&vector, &changes, folder)?;
    let mut options = Options::new(PARALLEL.chip, PARALLEL.bus);
    options.vdd = Some(PARALLEL.vdd.parse()?);
    for name in ["vcd", "fst", "csv", "sr"] {
        let path = folder.join("wave").with_extension(name);
        group.bench_function(name, |bencher| {
            bencher.iter(|| {
                let report = check(&path, &options, &TraceOptions::default()).expect("it is read");
                assert!(report.writes >= WRITES);
            });
        });
    }
    let text = PARALLEL.statements().repeat(ROUNDS as usize);
    group.bench_function("lcd", |bencher| {
        bencher.iter(|| Vector::parse("traffic", &text, &options).expect("it is read"));
    });
    Ok(())
}

/// As a logic analyser would save them: a table of changes, and a sigrok session.
fn write_captures(vector: &Vector, changes: &[(Time, Pins)], folder: &Path) -> Result {
    let wires = vector.setup().bus.pins.iter();
    let channels: Vec<_> =
        wires.flat_map(|wire| (0..wire.width).map(move |bit| (wire, bit))).collect();
    let (mut table, mut samples) = ("Time [s]".to_owned(), Vec::new());
    let rate = Time::from_secs(1).as_ps() / SAMPLE_PERIOD.as_ps();
    let mut metadata =
        format!("[device 1]\ncapturefile=logic-1\nsamplerate={rate} Hz\nunitsize=2\n");
    for (number, (wire, bit)) in (1..).zip(&channels) {
        let name = if wire.width > 1 { format!("{}{bit}", wire.pin) } else { wire.pin.to_string() };
        write!(table, ",{name}")?;
        writeln!(metadata, "probe{number}={name}")?;
    }
    for (at, pins) in changes {
        let levels =
            channels.iter().map(|(wire, bit)| u16::from(pins.symbol(wire.pin, *bit) == '1'));
        write!(table, "\n{:.9}", at.as_ps() as f64 / 1e12)?;
        levels.clone().try_for_each(|level| write!(table, ",{level}"))?;
        let before = samples.last().copied().unwrap_or_default();
        samples.resize((at.as_ps() / SAMPLE_PERIOD.as_ps()) as usize, before);
        samples.push(levels.rev().fold(0, |sample, level| sample << 1 | level).to_le_bytes());
    }
    fs::write(folder.join("wave.csv"), table + "\n")?;
    let mut session = zip::ZipWriter::new(fs::File::create(folder.join("wave.sr"))?);
    for (name, bytes) in [("metadata", metadata.as_bytes()), ("logic-1-1", samples.as_flattened())]
    {
        session.start_file(name, zip::write::SimpleFileOptions::default())?;
        session.write_all(bytes)?;
    }
    Ok(session.finish().map(drop)?)
}

/// Whole processes, in CPU time. The bare loop is only built if it is asked for.
fn cosimulation(group: &mut Group, workshop: &Workshop) {
    group.measurement_time(Duration::from_secs(6));
    time_process(group, "checked", || workshop.playing("run", PARALLEL));
    time_process(group, "bare", || workshop.bare(Bare::BuiltIn(PARALLEL)));
}

fn time_process<'w>(group: &mut Group, name: &str, make: impl FnOnce() -> Result<Contender<'w>>) {
    let contender = LazyCell::new(|| make().expect("it is built"));
    group.bench_function(name, |bencher| {
        let contender = &*contender;
        let seconds = |_| contender.run(COSIMULATED_ROUNDS).expect("it passes").cpu_seconds;
        bencher.iter_custom(|runs| Duration::from_secs_f64((0..runs).map(seconds).sum()));
    });
}
