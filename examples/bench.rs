//! A bench in Rust. `cargo run --example bench` runs it, and the same lines make a `#[test]`.

use lcdsim::{Active, Bench, Options};

fn main() -> lcdsim::Result<()> {
    let source = concat!(env!("CARGO_MANIFEST_DIR"), "/examples/tutorial/fixed.v");
    let mut options = Options::new("hd44780", "6800");
    options.vdd = Some("5.0".parse()?);

    let report = Bench::new([source], options)
        .clock("clk", "50MHz".parse()?)
        .reset("rst_n", Active::Low)
        .until("Hello")
        .run()?;

    assert!(report.passed(), "{:#?}", report.findings);
    for rule in &report.rules {
        if let Some(slack) = rule.worst_slack {
            println!("{:14} {slack} to spare", rule.id);
        }
    }
    Ok(())
}
