//! Each figure of docs/performance.md, beside its target.

mod memory;
mod rates;
mod waits;

use std::fmt::{self, Display};

use crate::Result;
use crate::workshop::Workshop;

type Section = fn(&Workshop) -> Result;

const SECTIONS: [(&str, Section); 11] = [
    ("8080 writes through the built-in driver", rates::parallel),
    ("Serial writes through the built-in driver", rates::serial),
    ("8080 writes through a user's RTL", rates::user),
    ("A user's design that mostly waits", rates::waiting),
    ("The built-in driver on the ML9041", rates::characters),
    ("With the VCD written", rates::traced),
    ("BFM, checker and model without RTL", rates::without_rtl),
    ("A suite on two cores", waits::suite),
    ("Starting a cached design", waits::start),
    ("A rebuild after an edit", waits::rebuild),
    ("Peak memory in MB", memory::peaks),
];

#[derive(Clone, Copy)]
enum Target {
    None,
    AtLeast(f64),
    Under(f64),
}

/// Prints the sections that have `only` in their titles.
pub fn print(workshop: &Workshop, only: &str) -> Result {
    let is_chosen = |title: &str| title.to_lowercase().contains(&only.to_lowercase());
    if !SECTIONS.iter().any(|(title, _)| is_chosen(title)) {
        return Err(format!("no title has `{only}`: {:?}", SECTIONS.map(|it| it.0)).into());
    }
    println!("Verilator {}. A first run compiles the peers.", workshop.verilator.version);
    for (title, section) in SECTIONS.into_iter().filter(|(title, _)| is_chosen(title)) {
        println!("\n{title}");
        section(workshop)?;
    }
    Ok(())
}

fn row(what: impl Display, figure: f64, target: Target) {
    let is_met = match target {
        Target::None => return println!("  {what:<56}{figure:>10.2}"),
        Target::AtLeast(least) => figure >= least,
        Target::Under(most) => figure < most,
    };
    println!("  {what:<56}{figure:>10.2}   {} {target}", if is_met { "meets " } else { "MISSES" });
}

fn skipped(what: &str, reason: &str) {
    println!("  skipped {what}: {reason}");
}

impl Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::None => Ok(()),
            Self::AtLeast(least) => write!(f, "at least {least}"),
            Self::Under(most) => write!(f, "under {most}"),
        }
    }
}
