//! The bench file, `lcdsim.toml`. Its keys are the options of `lcdsim sim`. Those at the top hold
//! for every `[[bench]]`, and are the one bench if there is none.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::num::NonZeroU8;
use std::path::{Path, PathBuf};
use std::str::FromStr;

use lcdsim_bfm::text;
use serde::Deserialize;
use toml::{Spanned, Value};

use super::args::{Change, Clock, DesignArgs, Pair, Plan, Reset, RunArgs};
use crate::cosim::{PaceArgs, PaceName};
use crate::{Error, Options, Result};

pub const NAME: &str = "lcdsim.toml";
pub const FORMAT: i64 = 1;

/// A value, and where in the file it is.
type Item = Spanned<Value>;
type Table = BTreeMap<String, Item>;

/// Values are read loosely here, so that `bus = 8080` and `sources = "top.v"` mean what they say.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Entry {
    format: Option<Item>,
    name: Option<Item>,
    sources: Option<Item>,
    top: Option<Item>,
    file_list: Option<Item>,
    include: Option<Item>,
    define: Option<Item>,
    param: Table,
    clock: Table,
    reset: Option<Item>,
    reset_for: Option<Item>,
    tie: Table,
    change: Option<Item>,
    pin: Table,
    port: Table,
    signals: bool,
    no_clock_search: bool,
    r#for: Option<Item>,
    until: Option<Item>,
    until_screen: Option<Item>,
    vector: Option<Item>,
    receiver: bool,
    bridge: bool,
    host_chip: Option<Item>,
    host_bus: Option<Item>,
    host_pin: Table,
    pace: Option<PaceName>,
    phases: Option<NonZeroU8>,
    seed: Option<u64>,
    chip: Option<Item>,
    bus: Option<Item>,
    vdd: Option<Item>,
    osc: Option<Item>,
    set: Table,
    table: Option<Item>,
    size: Option<Item>,
    power_on: Option<Item>,
    waive: Option<Item>,
    strict: bool,
    margin: Option<Item>,
    bench: Vec<Spanned<Entry>>,
}

/// Every bench of the file at `path`.
pub fn load(path: &Path) -> Result<Vec<Plan>> {
    let source = text::read(path)?;
    let reader = Reader { source: &source, folder: path.parent().unwrap_or(Path::new("")) };
    reader.benches().map_err(|error| error.in_file(path))
}

struct Reader<'a> {
    source: &'a str,
    folder: &'a Path,
}

impl Reader<'_> {
    fn benches(&self) -> Result<Vec<Plan>> {
        self.check_format()?;
        let top: Entry = text::parse_toml(self.source)?;
        let shared = self.plan(&top)?;
        let mut plans: Vec<Plan> = Vec::new();
        for bench in &top.bench {
            let refusal = |text: &str| Error::new(text).at_offset(self.source, bench.span().start);
            if bench.get_ref().format.is_some() || !bench.get_ref().bench.is_empty() {
                return Err(refusal("`format` and `bench` belong at the top of the file"));
            }
            let plan = self.plan(bench.get_ref())?.over(shared.clone());
            if plan.name.is_some() && plans.iter().any(|other| other.name == plan.name) {
                return Err(refusal("another bench has this one's name"));
            }
            plans.push(plan);
        }
        Ok(if plans.is_empty() { vec![shared] } else { plans })
    }

    /// This comes first, since a newer format may have keys that are unknown here.
    fn check_format(&self) -> Result<()> {
        let keys: Table = text::parse_toml(self.source)?;
        match keys.get("format") {
            Some(format) if format.get_ref().as_integer() == Some(FORMAT) => Ok(()),
            Some(other) => Err(Error::new(format!("this lcdsim reads only format {FORMAT}"))
                .at_offset(self.source, other.span().start)),
            None => Err(Error::new("the file does not give its format")
                .help(format!("start it with `format = {FORMAT}`"))),
        }
    }

    fn plan(&self, entry: &Entry) -> Result<Plan> {
        Ok(Plan {
            name: self.one(&entry.name)?,
            folder: self.folder.to_owned(),
            design: self.design(entry)?,
            run: self.run(entry)?,
            options: self.options(entry)?,
        })
    }

    fn design(&self, entry: &Entry) -> Result<DesignArgs> {
        let clock = |(port, item): (&String, &Item)| {
            Ok(Clock { port: Some(port.clone()), frequency: self.parse(item.get_ref(), item)? })
        };
        Ok(DesignArgs {
            sources: self.paths(&entry.sources)?,
            top: self.one(&entry.top)?,
            file_lists: self.paths(&entry.file_list)?,
            includes: self.paths(&entry.include)?,
            defines: self.many(&entry.define)?,
            params: self.pairs(&entry.param)?,
            clocks: in_order(&entry.clock).map(clock).collect::<Result<_>>()?,
            resets: self.resets(&entry.reset)?,
            reset_for: self.one(&entry.reset_for)?,
            ties: self.pairs(&entry.tie)?,
            changes: self.many::<Change>(&entry.change)?,
            pins: self.pairs(&entry.pin)?,
            ports: self.pairs(&entry.port)?,
            signals: entry.signals,
            no_clock_search: entry.no_clock_search,
        })
    }

    fn run(&self, entry: &Entry) -> Result<RunArgs> {
        Ok(RunArgs {
            limit: self.one(&entry.r#for)?,
            until: self.one(&entry.until)?,
            until_screen: self.path(&entry.until_screen)?,
            vector: self.path(&entry.vector)?,
            receiver: entry.receiver,
            bridge: entry.bridge,
            host_chip: self.one(&entry.host_chip)?,
            host_bus: self.one(&entry.host_bus)?,
            host_pins: self.pairs(&entry.host_pin)?,
            pace: PaceArgs { pace: entry.pace, phases: entry.phases.map(|it| it.get().into()) },
            seed: entry.seed,
        })
    }

    fn options(&self, entry: &Entry) -> Result<Options> {
        let mut options = Options::default();
        options.chip = self.one(&entry.chip)?;
        options.bus = self.one(&entry.bus)?;
        options.vdd = self.one(&entry.vdd)?;
        options.osc = self.one(&entry.osc)?;
        options.size = self.one(&entry.size)?;
        options.table = self.path(&entry.table)?;
        options.power_on = self.one(&entry.power_on)?;
        options.waive = self.many(&entry.waive)?;
        options.strict = entry.strict;
        options.margin = self.one(&entry.margin)?;
        for (name, value) in self.pairs(&entry.set)? {
            let file = Some(self.beside(&value)).filter(|file| file.is_file());
            options.chip_options.insert(name, file.map_or(value, |it| it.display().to_string()));
        }
        Ok(options)
    }

    fn resets(&self, item: &Option<Item>) -> Result<Vec<Reset>> {
        let Some((item, table)) = item.as_ref().and_then(|it| Some((it, it.get_ref().as_table()?)))
        else {
            return self.many(item);
        };
        let reset = |(port, level)| {
            Reset::new(port, &self.parse::<String>(level, item)?).map_err(|it| self.place(it, item))
        };
        table.iter().map(|(port, level)| reset((port.as_str(), level))).collect()
    }

    /// Parses `value`, which is `item` or a part of it, as the command line would.
    fn parse<T: FromStr<Err: Display>>(&self, value: &Value, item: &Item) -> Result<T> {
        let text = match value {
            Value::String(text) => text.clone(),
            Value::Integer(_) | Value::Float(_) => value.to_string(),
            Value::Boolean(level) => u8::from(*level).to_string(),
            _ => return Err(self.place("expected a text or a number", item)),
        };
        text.parse().map_err(|error| self.place(error, item))
    }

    fn place(&self, error: impl Display, item: &Item) -> Error {
        Error::new(error).at_offset(self.source, item.span().start)
    }

    fn one<T: FromStr<Err: Display>>(&self, item: &Option<Item>) -> Result<Option<T>> {
        item.as_ref().map(|item| self.parse(item.get_ref(), item)).transpose()
    }

    fn many<T: FromStr<Err: Display>>(&self, item: &Option<Item>) -> Result<Vec<T>> {
        let Some(item) = item else { return Ok(Vec::new()) };
        let value = item.get_ref();
        let values = value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice);
        values.iter().map(|value| self.parse(value, item)).collect()
    }

    fn pairs(&self, table: &Table) -> Result<Vec<Pair>> {
        let pair =
            |(name, item): (&String, &Item)| Ok((name.clone(), self.parse(item.get_ref(), item)?));
        in_order(table).map(pair).collect()
    }

    fn path(&self, item: &Option<Item>) -> Result<Option<PathBuf>> {
        Ok(self.one::<String>(item)?.map(|path| self.beside(&path)))
    }

    fn paths(&self, item: &Option<Item>) -> Result<Vec<PathBuf>> {
        Ok(self.many::<String>(item)?.iter().map(|path| self.beside(path)).collect())
    }

    fn beside(&self, path: &str) -> PathBuf {
        self.folder.join(path.replace('\\', "/"))
    }
}

/// In the order of the file, which says which clock is the main one.
fn in_order(table: &Table) -> impl Iterator<Item = (&String, &Item)> {
    let mut entries: Vec<_> = table.iter().collect();
    entries.sort_by_key(|(_, item)| item.span().start);
    entries.into_iter()
}
