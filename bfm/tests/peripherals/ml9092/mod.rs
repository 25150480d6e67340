mod encoder;
mod instruction;
mod keys;
mod model;
mod ports;
mod ram;

use lcdsim_bfm::Report;

/// A vector for one version. `set` and `osc` go to the header, and the rest follows a reset.
fn vector(version: u8, text: &str) -> String {
    let lines = text.split(['\n', ';']).map(str::trim);
    let (header, body): (Vec<_>, Vec<_>) =
        lines.partition(|line| line.starts_with("set ") || line.starts_with("osc "));
    format!("chip ml9092-0{version}\n{}\nreset\n{}", header.join("\n"), body.join("\n"))
}

#[track_caller]
fn run(version: u8, text: &str) -> Report {
    crate::common::play(&vector(version, text))
}

/// The same with the display on, and its supply too.
#[track_caller]
fn run_lit(version: u8, text: &str) -> Report {
    let supply = if version < 3 { "set lcd_supply external" } else { "" };
    run(version, &format!("{supply}; display on; {text}"))
}
