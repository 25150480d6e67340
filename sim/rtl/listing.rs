//! A configuration, written out for a design or for a script.

use lcdsim_bfm::rule::Rule;
use lcdsim_bfm::setup::Setup;
use serde_json::{Value, json};

use super::constant::margin;
use super::{Bound, Constant, Demand, DriverConfig, Field, ReceiverConfig};
use crate::{Frequency, Result, Time};

/// The version of the JSON.
const FORMAT: u32 = 1;

/// The constants of the driver or the receiver, with the reasons for them.
pub struct Listing {
    /// The lines of the opening comment.
    notes: Vec<String>,
    /// Each field of `cfg_i`, with a remark that may be empty.
    fields: Vec<(Field, String)>,
    timer_width: Option<u32>,
    json: Value,
}

impl Listing {
    pub fn driver(setup: &Setup, clock: Frequency, config: &DriverConfig) -> Self {
        let remark = |field: &Field| {
            let constant = config.constants.iter().find(|constant| constant.name == field.name);
            constant.and_then(Constant::tightest).map_or_else(String::new, |bound| {
                format!("{}: slack {}", titled(setup, bound.rule), bound.slack)
            })
        };
        let mut listing = Self::new("driver", setup, clock, config.fields(), remark);
        if config.constants.iter().any(|constant| constant.name == "busy" && constant.clocks > 0) {
            let (osc, slowest) = (setup.osc, setup.table.oscillator.min);
            listing.notes.push(format!(
                "The waits are for an oscillator at {osc}. The chip's may be as slow as {slowest}."
            ));
        }
        let used = config.constants.iter().filter(|constant| constant.clocks > 0);
        listing.timer_width = Some(config.timer_width());
        listing.json["timer_width"] = json!(config.timer_width());
        listing.json["constants"] = used.map(constant_json).collect();
        listing
    }

    pub fn receiver(setup: &Setup, clock: Frequency, config: &ReceiverConfig) -> Result<Self> {
        let slowest = ReceiverConfig::slowest_clock(setup)?;
        let fields = config.fields.clone();
        let mut listing = Self::new("receiver", setup, clock, fields, |_| String::new());
        listing.notes.push(format!("The slowest clock is {slowest}. Clocks that have to fit:"));
        listing.notes.extend(config.demands.iter().map(|demand| {
            let Demand { rule, clocks, within } = *demand;
            let (rule, slack) = (titled(setup, rule), demand.slack(clock));
            format!("  {clocks} in the {within} of {rule}: slack {slack}")
        }));
        let demand_json = |demand: &Demand| {
            json!({
                "rule": demand.rule.id(),
                "clocks": demand.clocks,
                "within_ps": demand.within,
                "slack_ps": demand.slack(clock),
            })
        };
        listing.json["slowest_clock_hz"] = json!(slowest);
        listing.json["demands"] = config.demands.iter().map(demand_json).collect();
        Ok(listing)
    }

    fn new(
        design: &str,
        setup: &Setup,
        clock: Frequency,
        fields: Vec<Field>,
        remark: impl Fn(&Field) -> String,
    ) -> Self {
        let (title, bus) = (setup.part.title(), setup.bus.name);
        let supply = setup.vdd.map_or("any supply".to_owned(), |vdd| vdd.to_string());
        let mut notes = vec![
            format!("Constants for lcd_{design}, written by `lcdsim params`."),
            format!("{title}, {bus} bus, {supply}, clock {clock}."),
        ];
        if margin(setup) > Time::ZERO {
            notes.push(format!("Every rule has a margin of {} or more.", margin(setup)));
        }
        let values = fields.iter().map(|field| (field.name, field.value));
        let json = json!({
            "format": FORMAT,
            "design": design,
            "chip": setup.part.name,
            "bus": bus,
            "clock_hz": clock,
            "margin_ps": margin(setup),
            "fields": values.collect::<Value>(),
        });
        let fields = fields.into_iter().map(|field| (field, remark(&field))).collect();
        Self { notes, fields, timer_width: None, json }
    }

    pub fn json(&self) -> String {
        format!("{}\n", self.json)
    }

    /// Plain Verilog, to include inside a module. Each name starts with `prefix`.
    pub fn header(&self, prefix: &str) -> String {
        format!("{}\n{}", self.comment(), self.parameters(prefix, ""))
    }

    /// A SystemVerilog package called `name`.
    pub fn package(&self, name: &str, prefix: &str) -> String {
        let (comment, parameters) = (self.comment(), self.parameters(prefix, "  "));
        format!("{comment}\npackage {name};\n\n{parameters}\nendpackage\n")
    }

    fn comment(&self) -> String {
        self.notes.iter().map(|note| format!("// {note}\n")).collect()
    }

    fn parameters(&self, prefix: &str, indent: &str) -> String {
        let name = |field: &Field| format!("{prefix}_{}", field.name.to_uppercase());
        let declare = |(field, remark): &(Field, String)| {
            let Field { width, value, .. } = field;
            let range = format!("[{}:0]", width - 1);
            let line = format!("localparam {range:<6} {} = {width}'d{value};", name(field));
            if remark.is_empty() { line } else { format!("{line:<52} // {remark}") }
        };
        let mut lines: Vec<String> = self.fields.iter().map(declare).collect();
        lines.push(String::new());
        let timer_width = |width| format!("localparam integer {prefix}_TIMER_WIDTH = {width};");
        lines.extend(self.timer_width.map(timer_width));

        let width: u32 = self.fields.iter().map(|(field, _)| field.width).sum();
        let names: Vec<String> = self.fields.iter().map(|(field, _)| name(field)).collect();
        let rows: Vec<String> = names.chunks(3).map(|row| row.join(", ")).collect();
        lines.push(format!("localparam [{}:0] {prefix}_CFG = {{", width - 1));
        lines.push(format!("  {}", rows.join(&format!(",\n{indent}  "))));
        lines.push("};".to_owned());
        lines.iter().map(|line| format!("{indent}{line}").trim_end().to_owned() + "\n").collect()
    }
}

/// A rule's id and the datasheet's symbol, which a user's table may have given any text.
fn titled(setup: &Setup, rule: Rule) -> String {
    let symbol = setup.limits.get(rule).map_or("", |limit| &limit.symbol);
    format!("{rule} ({})", symbol.escape_default())
}

fn constant_json(constant: &Constant) -> Value {
    let bound_json = |bound: &Bound| {
        json!({
            "rule": bound.rule.id(),
            "least_clocks": bound.clocks,
            "slack_ps": bound.slack,
        })
    };
    json!({
        "name": constant.name,
        "clocks": constant.clocks,
        "slack_ps": constant.tightest().map(|bound| bound.slack),
        "rules": constant.bounds.iter().map(bound_json).collect::<Value>(),
    })
}
