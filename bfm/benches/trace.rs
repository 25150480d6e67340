//! How fast `check` reads a dump in which the LCD's pins are a few signals among hundreds, and
//! whether its time is linear and its memory flat. `LCDSIM_BENCH_MB` sets the larger size.

use std::fs::File;
use std::io::{BufReader, BufWriter, Write};
use std::path::Path;
use std::process::Command;

use lcdsim_bfm::trace::{TraceOptions, check};
use lcdsim_bfm::{Options, Vector, generate};

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const DEFAULT_MB: u64 = 200;
const OTHER_SIGNALS: usize = 500;
const CHANGES_A_CLOCK: usize = 40;
const CLOCK_PS: i128 = 20_000;
const WIDTHS: [u32; 8] = [1, 1, 1, 1, 4, 8, 16, 32];
const TRAFFIC: &str =
    "reset\ncommand 0x2F 0xAF\nrepeat 100000000 { command 0xB0 0x10 0x00\ndata 1 2 3 4 }";

/// What one reader cost, in a process of its own.
struct Cost {
    seconds: f64,
    peak_mb: f64,
}

fn main() -> Result {
    match &std::env::args().collect::<Vec<_>>()[1..] {
        [flag, reader, path] if flag == "--read" => read(reader, Path::new(path)),
        _ => compare(),
    }
}

fn options() -> Options {
    Options::new("ml9052", "8080")
}

fn compare() -> Result {
    let megabytes = std::env::var("LCDSIM_BENCH_MB").map_or(Ok(DEFAULT_MB), |text| text.parse())?;
    let folder = tempfile::tempdir()?;
    let (small, large) = (folder.path().join("small.vcd"), folder.path().join("large.vcd"));
    write_dump(&small, megabytes * 100_000)?;
    write_dump(&large, megabytes * 1_000_000)?;

    let (tenth, ours, bare) =
        (cost("check", &small)?, cost("check", &large)?, cost("vcd", &large)?);
    println!("{:<16} {:>8} {:>8} {:>8} {:>8}", "reader", "MB", "CPU s", "MB/s", "peak MB");
    let size = megabytes as f64;
    for (name, size, Cost { seconds, peak_mb }) in
        [("check", size / 10.0, &tenth), ("check", size, &ours), ("bare vcd crate", size, &bare)]
    {
        println!("{name:<16} {size:>8.0} {seconds:>8.2} {:>8.0} {peak_mb:>8.1}", size / seconds);
    }
    println!("check reads {:.1} times as fast as the bare loop", bare.seconds / ours.seconds);
    let (time, memory) = (ours.seconds / tenth.seconds, ours.peak_mb / tenth.peak_mb);
    println!("ten times the size takes {time:.1} times the time and {memory:.2} times the memory");
    Ok(())
}

fn cost(reader: &str, path: &Path) -> Result<Cost> {
    let output =
        Command::new(std::env::current_exe()?).args(["--read", reader]).arg(path).output()?;
    let text = String::from_utf8(output.stdout)?;
    let (seconds, peak_mb) =
        text.trim().split_once(' ').ok_or(String::from_utf8_lossy(&output.stderr))?;
    Ok(Cost { seconds: seconds.parse()?, peak_mb: peak_mb.parse()? })
}

/// Reads a dump, and prints the CPU time and the peak memory as Linux counts them.
fn read(reader: &str, path: &Path) -> Result {
    if reader == "check" {
        let report = check(path, &options(), &TraceOptions::default())?;
        assert!(report.passed() && report.writes > 0, "{:?}", report.findings);
    } else {
        let mut parser = vcd::Parser::new(BufReader::new(File::open(path)?));
        parser.parse_header()?;
        parser.try_for_each(|command| command.map(|it| drop(std::hint::black_box(it))))?;
    }
    let number = |file: &str, label: &str| -> Result<f64> {
        let text = std::fs::read_to_string(file)?;
        let after = text.split_once(label).and_then(|(_, rest)| rest.split_whitespace().next());
        Ok(after.ok_or("no such figure")?.parse()?)
    };
    // The scheduler brings its count up to date when a process sleeps.
    std::thread::sleep(std::time::Duration::from_millis(1));
    let (nanoseconds, kibibytes) =
        (number("/proc/self/schedstat", "")?, number("/proc/self/status", "VmHWM:")?);
    println!("{} {}", nanoseconds / 1e9, kibibytes * 1024.0 / 1e6);
    Ok(())
}

/// The BFM's pins at full speed, among signals that change at random on a 50 MHz clock.
fn write_dump(path: &Path, bytes: u64) -> Result {
    let vector = Vector::parse("traffic", TRAFFIC, &options())?;
    let wires = vector.setup().bus.pins;
    let mut out = BufWriter::new(File::create(path)?);
    let code = |index: usize| vcd::IdCode::from(index as u64).to_string();
    let codes: Vec<String> = (0..OTHER_SIGNALS + wires.len()).map(code).collect();
    let (other_codes, pin_codes) = codes.split_at(OTHER_SIGNALS);

    writeln!(out, "$timescale 1ps $end\n$scope module tb $end")?;
    for (index, code) in other_codes.iter().enumerate() {
        writeln!(out, "$var wire {} {code} signal_{index} $end", WIDTHS[index % WIDTHS.len()])?;
    }
    for (wire, code) in wires.iter().zip(pin_codes) {
        writeln!(out, "$var wire {} {code} lcd_{} $end", wire.width, wire.pin)?;
    }
    writeln!(out, "$upscope $end\n$enddefinitions $end")?;

    let mut random = fastrand::Rng::with_seed(1);
    let (mut clock, mut before) = (0, None);
    for (at, pins) in generate::waveform(&vector)? {
        while clock < at.as_ps() {
            writeln!(out, "#{clock}")?;
            for _ in 0..CHANGES_A_CLOCK {
                let index = random.usize(..OTHER_SIGNALS);
                let width = WIDTHS[index % WIDTHS.len()] as usize;
                let value = random.u32(..) >> (32 - width);
                write_change(&mut out, &format!("{value:0width$b}"), &other_codes[index])?;
            }
            clock += CLOCK_PS;
        }
        writeln!(out, "#{}", at.as_ps())?;
        let changes = before.replace(pins).map_or(u64::MAX, |before| pins.changes(&before));
        for (wire, code) in
            wires.iter().zip(pin_codes).filter(|(wire, _)| changes & wire.mask() != 0)
        {
            write_change(&mut out, &pins.symbols(wire.pin, wire.width), code)?;
        }
        if out.get_ref().metadata()?.len() >= bytes {
            break;
        }
    }
    Ok(out.flush()?)
}

fn write_change(out: &mut impl Write, value: &str, code: &str) -> std::io::Result<()> {
    if value.len() == 1 { writeln!(out, "{value}{code}") } else { writeln!(out, "b{value} {code}") }
}
