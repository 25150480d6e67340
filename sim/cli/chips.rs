//! `lcdsim chips`

use lcdsim_bfm::bus::Bus;
use lcdsim_bfm::chip::Part;
use lcdsim_bfm::setup::Setup;
use lcdsim_bfm::table::{Limit, Limits};
use lcdsim_bfm::{chips, list, vector};
use serde_json::{Value, json};

use super::Status;
use super::chip_args::ChipArgs;
use crate::output::print;
use crate::{Error, Options, Result};

#[derive(clap::Args)]
pub struct Args {
    /// The chip to describe [default: list them all]
    #[arg(value_name = "CHIP", conflicts_with = "chip")]
    name: Option<String>,
    /// Print JSON. For one chip: the limits of one bus at one supply
    #[arg(long)]
    json: bool,
    /// Print the chip's built-in AC table, as a start for a `--table` file
    #[arg(long, conflicts_with_all = ["json", "table"])]
    print_table: bool,
    #[command(flatten)]
    chip: ChipArgs,
}

impl Args {
    pub fn execute(self) -> Result<Status> {
        let mut options = self.chip.options();
        options.chip = self.name.or(options.chip);
        let is_about_one = options.chip.is_some() || options.bus.is_some() || self.print_table;
        print(&match (is_about_one, self.json) {
            (false, false) => overview(),
            (false, true) => format!("{}\n", overview_json()),
            (true, true) => format!("{}\n", limits_json(&Setup::new(&options)?)?),
            (true, false) if self.print_table => Setup::new(&options)?.part.table.to_owned(),
            (true, false) => describe(&options)?,
        })?;
        Ok(Status::Passed)
    }
}

fn bus_names(part: &Part) -> Vec<&'static str> {
    part.buses.iter().map(|bus| bus.name).collect()
}

fn overview() -> String {
    let row = |part: &Part| vec![part.name.into(), list(bus_names(part)), part.summary.into()];
    let heading = ["chip", "buses", "what it is"].map(String::from).to_vec();
    columns("", [heading].into_iter().chain(chips::all().map(row)))
        + "\n`lcdsim chips CHIP` lists a chip's pins, rules and statements.\n"
}

fn overview_json() -> Value {
    let chip =
        |part: &Part| json!({"name": part.name, "buses": bus_names(part), "summary": part.summary});
    json!({"chips": chips::all().map(chip).collect::<Value>()})
}

fn limits_json(setup: &Setup) -> Result<Value> {
    let Setup { part, bus, table, limits, .. } = setup;
    let rule = |limit: &Limit| json!({"id": limit.rule.id(), "symbol": limit.symbol, "min_ps": limit.min, "max_ps": limit.max});
    let pins = bus.pins.iter().map(|wire| {
        json!({"role": wire.pin.name(), "names": wire.names, "width": wire.width,
               "direction": wire.direction.to_string(), "required": wire.is_required()})
    });
    let not_checked: Vec<_> = table.not_checked_on(bus.name).collect();
    Ok(json!({
        "chip": part.name,
        "bus": bus.name,
        "vdd_mv": setup.vdd,
        "supplies_mv": table.supplies(),
        "pins": pins.collect::<Value>(),
        "rules": limits.iter().map(rule).collect::<Value>(),
        "not_checked": serde_json::to_value(not_checked).map_err(Error::new)?,
    }))
}

/// The chip, and then each of its buses or the one that `options` names.
fn describe(options: &Options) -> Result<String> {
    let setup = Setup::new(options)?;
    let (part, supply, oscillator) = (setup.part, setup.table.supply, setup.table.oscillator);
    let mut text = format!(
        "{}: {}\nsupply {} to {}; oscillator {} to {}, typically {}\n",
        part.title(),
        part.summary,
        supply.min,
        supply.max,
        oscillator.min,
        oscillator.max,
        oscillator.typical
    );
    let is_wanted = |bus: &&Bus| options.bus.is_none() || bus.name == setup.bus.name;
    let mut statements = Vec::new();
    for bus in part.buses.iter().filter(is_wanted) {
        let mut on_bus = setup.clone();
        on_bus.bus = bus;
        text += &describe_bus(&on_bus);
        let new = vector::statements(&on_bus).into_iter().map(|syntax| vec![syntax]);
        let new: Vec<_> = new.filter(|row| !statements.contains(row)).collect();
        statements.extend(new);
    }
    let chip_options = part.options.iter().map(|option| {
        let values = if option.values.is_empty() { "FILE".into() } else { option.values.join("|") };
        vec![format!("{}={values}", option.name), option.about.into()]
    });
    let concerns = (setup.concerns())
        .map(|concern| vec![concern.id.into(), concern.severity.to_string(), concern.about.into()]);
    Ok(text
        + &section("Options, for --set (the first value is the default)", chip_options)
        + &section("Statements", statements)
        + &section("Other checks", concerns))
}

fn describe_bus(setup: &Setup) -> String {
    let Setup { bus, table, .. } = setup;
    let pins = bus.pins.iter().map(|wire| {
        let range = if wire.width > 1 { format!("[{}:0]", wire.width - 1) } else { String::new() };
        let optional = if wire.is_required() { "" } else { ", optional" };
        vec![
            format!("{}{range}", wire.pin),
            format!("{}{optional}", wire.direction),
            list(wire.names),
        ]
    });
    let not_checked = (table.not_checked_on(bus.name))
        .map(|row| vec![row.symbol.clone(), format!("{}: {}", row.limit, row.reason)]);
    let assumed = bus.assumes.iter().map(|&reading| vec![reading.to_owned()]);
    section(&format!("Bus {}: pins", bus.name), pins)
        + &section(&format!("Bus {}: rules", bus.name), rules(setup))
        + &section(&format!("Bus {}: not checked", bus.name), not_checked)
        + &section(&format!("Bus {}: assumed", bus.name), assumed)
}

/// A row for each rule, with a column for each supply range or for the one supply given.
fn rules(setup: &Setup) -> Vec<Vec<String>> {
    let supplies = setup.vdd.map_or_else(|| setup.table.supplies(), |vdd| vec![vdd]);
    let at_supply = |&vdd| setup.table.limits(setup.bus.name, Some(vdd), setup.osc);
    let limits: Vec<Limits> = supplies.iter().map(at_supply).collect();
    let from = if setup.vdd.is_some() { "at" } else { "from" };
    let heading = (["rule".to_owned(), "symbol".to_owned()].into_iter())
        .chain(supplies.iter().map(|vdd| format!("{from} {vdd}")))
        .chain(["the time from".to_owned()]);
    let rows = limits[0].iter().map(|Limit { rule, symbol, .. }| {
        let figures = limits.iter().filter_map(|limits| limits.get(*rule)).map(figure);
        [rule.to_string(), symbol.clone()]
            .into_iter()
            .chain(figures)
            .chain([rule.span().into()])
            .collect()
    });
    [heading.collect()].into_iter().chain(rows).collect()
}

fn figure(limit: &Limit) -> String {
    match (limit.min, limit.max, limit.slow) {
        (Some(min), Some(max), _) => format!("{min} to {max}"),
        (Some(min), _, Some(slow)) => format!(">= {min} or {slow}"),
        (Some(min), ..) => format!(">= {min}"),
        (None, max, _) => format!("<= {}", max.unwrap_or_default()),
    }
}

/// Nothing at all if there are no rows.
fn section(title: &str, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    match columns("  ", rows) {
        body if body.is_empty() => body,
        body => format!("\n{title}\n{body}"),
    }
}

fn columns(indent: &str, rows: impl IntoIterator<Item = Vec<String>>) -> String {
    let rows: Vec<_> = rows.into_iter().collect();
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
    let line = |row: &Vec<String>| {
        let cells = row.iter().enumerate();
        let padded = cells.map(|(column, cell)| format!("{cell:0$}  ", width(column).unwrap_or(0)));
        format!("{indent}{}\n", padded.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
