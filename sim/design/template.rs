//! Writes a bench file from a design's ports.

use std::path::{Component, Path, PathBuf};

use lcdsim_bfm::chip::Part;
use lcdsim_bfm::chips;
use lcdsim_bfm::setup::{self, Setup};
use toml::Value;

use super::args::{Clock, Pair, Plan, Reset};
use super::bench_file::FORMAT;
use super::build::Elaborated;
use super::ports::Module;
use super::sources::Sources;
use super::wiring::{Duty, Wiring, clocks};
use crate::{Error, Frequency, Options, Result};

/// Written for a clock whose frequency the user has yet to give.
const USUAL_CLOCK: Frequency = Frequency::from_hz(50_000_000);

/// A bench file, and what the user should check in it.
#[derive(Default)]
pub struct Template {
    pub text: String,
    pub doubts: Vec<String>,
}

/// The bench file for `plan`, to be saved in `folder`.
pub fn write(plan: &Plan, folder: &Path) -> Result<Template> {
    let design = Elaborated::new(Sources::gather(plan)?)?;
    let module = design.module();
    let mut template = Template::default();
    template.text +=
        "# Run with `lcdsim sim`. Each key is one of its options; paths start at this file.\n";
    template.set("format", FORMAT);
    template.sources(plan, module, folder)?;
    template.conditions(&plan.options);
    if !design.is_testbench() {
        let mut plan = plan.clone();
        template.complete_clocks(&mut plan, module);
        let (setup, wiring) = template.choose_chip(&plan, module)?;
        template.set("chip", setup.part.name);
        template.set("bus", setup.bus.name);
        template.text += "# for = \"100ms\"\n# until = \"Hello\"\n";
        template.ports(&plan, &wiring);
    }
    Ok(template)
}

impl Template {
    fn set(&mut self, key: &str, value: impl Into<Value>) {
        let is_bare = key.chars().all(|c| c.is_ascii_alphanumeric() || c == '_');
        let key = if is_bare { key.to_owned() } else { Value::from(key).to_string() };
        self.text += &format!("{key} = {}\n", value.into());
    }

    fn list(&mut self, key: &str, values: Vec<String>) {
        if !values.is_empty() {
            self.set(key, values);
        }
    }

    fn table(&mut self, name: &str, pairs: impl IntoIterator<Item = Pair>) {
        for (index, (key, value)) in pairs.into_iter().enumerate() {
            self.text += &if index == 0 { format!("\n[{name}]\n") } else { String::new() };
            self.set(&key, value);
        }
    }

    fn sources(&mut self, plan: &Plan, module: &Module, folder: &Path) -> Result<()> {
        let design = &plan.design;
        let lists = [
            ("sources", &design.sources),
            ("file_list", &design.file_lists),
            ("include", &design.includes),
        ];
        for (key, paths) in lists {
            self.list(key, paths.iter().map(|path| relative(path, folder)).collect::<Result<_>>()?);
        }
        self.list("define", design.defines.clone());
        self.set("top", module.name.as_str());
        let inline = |pairs: &[Pair]| {
            toml::Table::from_iter(pairs.iter().map(|(k, v)| (k.clone(), v.as_str().into())))
        };
        let chip_options: Vec<_> = plan.options.chip_options.clone().into_iter().collect();
        for (key, pairs) in [("param", &design.params), ("set", &chip_options)] {
            if !pairs.is_empty() {
                self.set(key, inline(pairs));
            }
        }
        if let Some(table) = &plan.options.table {
            self.set("table", relative(table, folder)?);
        }
        let changes = design.changes.iter().map(|it| format!("{}={}@{}", it.port, it.value, it.at));
        self.list("change", changes.collect());
        design.reset_for.inspect(|length| self.set("reset_for", length.to_string()));
        for (key, _) in [("signals", design.signals), ("no_clock_search", design.no_clock_search)]
            .iter()
            .filter(|it| it.1)
        {
            self.set(key, true);
        }
        Ok(())
    }

    fn conditions(&mut self, options: &Options) {
        match options.vdd {
            Some(vdd) => self.set("vdd", vdd.to_string()),
            None => self.text += "# vdd = \"3.3 V\"\n",
        }
        options.osc.inspect(|osc| self.set("osc", osc.to_string()));
    }

    fn complete_clocks(&mut self, plan: &mut Plan, module: &Module) {
        let likely = clocks::likely_clocks(module).into_iter().map(|port| port.name.clone());
        let clocks = &mut plan.design.clocks;
        if clocks.is_empty() {
            clocks.extend(likely.map(|port| Clock { port: Some(port), frequency: USUAL_CLOCK }));
            let doubt = format!("[clock]: {USUAL_CLOCK} is a guess, and every verdict rests on it");
            self.doubts.extend((!clocks.is_empty()).then_some(doubt));
        }
    }

    /// The chip and the bus that are given, or else the first whose pins fit the ports best.
    fn choose_chip(&mut self, plan: &Plan, module: &Module) -> Result<(Setup, Wiring)> {
        let Options { chip, bus, .. } = &plan.options;
        let parts = match chip {
            Some(_) => vec![setup::find_part(chip.as_deref())?],
            None => usual_first(),
        };
        let mut tries = Vec::new();
        for part in parts {
            let names = part.buses.iter().map(|bus| bus.name.to_owned());
            for name in bus.clone().map_or(names.collect(), |bus| vec![bus]) {
                let options = Options::new(part.name, &name).or(plan.options.clone());
                tries.push(Setup::new(&options).and_then(|setup| {
                    let wiring = Wiring::new(module, plan, Duty::Alone, Some(setup.bus), None);
                    Ok((setup, wiring.map_err(|error| module.with_ports(error))?))
                }));
            }
        }
        let bits = |(_, wiring): &(Setup, Wiring)| {
            wiring.lcd.iter().flat_map(|side| &side.driven).map(|it| it.bits.len()).sum::<usize>()
        };
        // Of equals, and of errors, the first is kept.
        let best = tries.into_iter().rev().max_by_key(|tried| tried.as_ref().ok().map(bits));
        let (setup, wiring) = best.unwrap_or_else(|| Err(Error::new("no chip is known")))?;
        if chip.is_none() || bus.is_none() {
            let (chip, bus) = (setup.part.name, setup.bus.name);
            self.doubts
                .push(format!("chip and bus: {chip} on {bus} fits the ports, and others may too"));
        }
        Ok((setup, wiring))
    }

    fn ports(&mut self, plan: &Plan, wiring: &Wiring) {
        let (design, module) = (&plan.design, &wiring.board.module);
        if design.resets.iter().any(|reset| matches!(reset, Reset::None)) {
            self.set("reset", "none");
        }
        let port_of = |clock: &Clock| {
            let found = || clocks::likely_clocks(module).first().map(|port| port.name.clone());
            clock.port.clone().or_else(found).unwrap_or_default()
        };
        self.table("clock", design.clocks.iter().map(|it| (port_of(it), it.frequency.to_string())));
        let level = |active: bool| if active { "high" } else { "low" }.to_owned();
        self.table(
            "reset",
            wiring.resets.iter().map(|(port, active)| (port.clone(), level(*active))),
        );

        let found = wiring.lcd.iter().flat_map(|side| &side.names);
        let found = found.map(|(role, text)| ((*role).to_owned(), text.clone()));
        let is_extra = |(role, text): &&Pair| {
            text == "none" || ["_oe", "_in"].iter().any(|it| role.ends_with(it))
        };
        self.table("pin", found.chain(design.pins.iter().filter(is_extra).cloned()));

        let loose = wiring.board.loose_inputs().into_iter();
        let loose = loose.filter(|name| module.ports.iter().any(|port| port.name == *name));
        self.table("tie", design.ties.iter().cloned().chain(loose.map(|name| (name, "0".into()))));
    }
}

/// Every chip, with the two that most designs drive before their relatives.
fn usual_first() -> Vec<&'static Part> {
    let mut parts: Vec<_> = chips::all().collect();
    parts.sort_by_key(|part| !["hd44780", "st7565"].contains(&part.name));
    parts
}

/// `path` as it is reached from `folder`.
fn relative(path: &Path, folder: &Path) -> Result<String> {
    let real = |path: &Path| path.canonicalize().map_err(|cause| Error::io("read", path, cause));
    let (path, folder) = (real(path)?, real(folder)?);
    let shared = path.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let relative: PathBuf = up.chain(path.components().skip(shared)).collect();
    Ok(if relative.as_os_str().is_empty() { ".".into() } else { relative.display().to_string() })
}
