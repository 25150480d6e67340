//! A run's options, checked against the chip and resolved.

use std::collections::BTreeMap;

use crate::bus::Bus;
use crate::chip::Part;
use crate::error::list;
use crate::rule::Concern;
use crate::table::{Limits, Oscillator, Supply, Table};
use crate::{Error, Frequency, Options, PowerOn, Result, Size, Time, Voltage, chips, concerns};

/// One chip on one bus at one supply, and how to judge it.
#[derive(Clone, Debug)]
pub struct Setup {
    pub part: &'static Part,
    pub bus: &'static Bus,
    pub table: Table,
    pub limits: Limits,
    pub vdd: Option<Voltage>,
    pub osc: Frequency,
    pub size: Option<Size>,
    /// None if it is not known.
    pub power_on: Option<Time>,
    /// The pins were first seen after the chip was initialised. The model starts as a usual
    /// start-up leaves it, and promises nothing about what it has not seen written.
    pub already_running: bool,
    /// The reset pin is not among those that are seen, so no pulse on it can be missed.
    pub is_reset_by_board: bool,
    pub strict: bool,
    pub margin: Option<Time>,
    waived: Vec<&'static str>,
    chosen: BTreeMap<&'static str, String>,
}

impl Setup {
    pub fn new(options: &Options) -> Result<Self> {
        let part = find_part(options.chip.as_deref())?;
        let bus = find_bus(part, options.bus.as_deref())?;
        let table = match &options.table {
            Some(path) => Table::with_file(part, path)?,
            None => Table::of(part)?,
        };
        options.vdd.map_or(Ok(()), |vdd| check_supply(part, table.supply, vdd))?;
        options.osc.map_or(Ok(()), |osc| check_oscillator(part, table.oscillator, osc))?;
        options.size.map_or(Ok(()), |size| check_size(part, size))?;
        let osc = options.osc.unwrap_or(table.oscillator.typical);

        let mut setup = Self {
            part,
            bus,
            limits: table.limits(bus.name, options.vdd, osc),
            table,
            vdd: options.vdd,
            osc,
            size: options.size,
            power_on: match options.power_on {
                Some(PowerOn::Unknown) => None,
                Some(PowerOn::At(time)) => Some(time),
                None => Some(Time::ZERO),
            },
            already_running: false,
            is_reset_by_board: false,
            strict: options.strict,
            margin: options.margin,
            waived: Vec::new(),
            chosen: (options.chip_options.iter())
                .map(|(name, value)| choose(part, name, value))
                .collect::<Result<_>>()?,
        };
        setup.waived = options.waive.iter().map(|id| setup.find_id(id)).collect::<Result<_>>()?;
        Ok(setup)
    }

    /// The value of one of the chip's options: the user's choice, or else its default. None if the
    /// chip has no such option, or it takes a file and none was given.
    pub fn option(&self, name: &str) -> Option<&str> {
        let default =
            || self.part.options.iter().find(|option| option.name == name)?.values.first();
        self.chosen.get(name).map(String::as_str).or_else(|| default().copied())
    }

    pub fn option_is(&self, name: &str, value: &str) -> bool {
        self.option(name) == Some(value)
    }

    /// The options that the user chose.
    pub fn chosen_options(&self) -> &BTreeMap<&'static str, String> {
        &self.chosen
    }

    pub fn is_waived(&self, id: &str) -> bool {
        self.waived.contains(&id)
    }

    /// Every check that is not about timing.
    pub fn concerns(&self) -> impl Iterator<Item = &'static Concern> + use<> {
        concerns::ALL.iter().chain(self.part.concerns)
    }

    /// One waiver list may serve a suite of many chips, so an id of any chip is accepted.
    fn find_id(&self, id: &str) -> Result<&'static str> {
        let timing = <crate::rule::Rule as strum::IntoEnumIterator>::iter().map(|rule| rule.id());
        let others = concerns::ALL.iter().chain(chips::all().flat_map(|part| part.concerns));
        (timing.chain(others.map(|concern| concern.id)))
            .find(|known| known.eq_ignore_ascii_case(id.trim()))
            .ok_or_else(|| {
                let timing = self.limits.iter().map(|limit| limit.rule.id());
                Error::unknown("rule", id, timing.chain(self.concerns().map(|concern| concern.id)))
            })
    }
}

pub fn find_part(name: Option<&str>) -> Result<&'static Part> {
    chips::find(name.ok_or_else(|| {
        let names = list(chips::all().map(|part| part.name));
        Error::new("no chip is named")
            .help(format!("give `--chip`, or `chip` in a vector: {names}"))
    })?)
}

pub fn find_bus(part: &'static Part, name: Option<&str>) -> Result<&'static Bus> {
    let name = name.unwrap_or(part.buses[0].name);
    part.buses.iter().find(|bus| bus.name.eq_ignore_ascii_case(name.trim())).ok_or_else(|| {
        let names = part.buses.iter().map(|bus| bus.name);
        Error::unknown(&format!("{} bus", part.title()), name, names)
    })
}

pub fn check_supply(part: &Part, Supply { min, max }: Supply, vdd: Voltage) -> Result<()> {
    if (min..=max).contains(&vdd) {
        return Ok(());
    }
    Err(Error::new(format!("a supply of {vdd} is out of range"))
        .help(format!("the {} runs from {min} to {max}", part.title())))
}

pub fn check_oscillator(part: &Part, range: Oscillator, osc: Frequency) -> Result<()> {
    let Oscillator { min, max, .. } = range;
    if (min..=max).contains(&osc) {
        return Ok(());
    }
    Err(Error::new(format!("an oscillator at {osc} is out of range"))
        .help(format!("the {}'s runs from {min} to {max}", part.title())))
}

pub fn check_size(part: &Part, size: Size) -> Result<()> {
    if part.panels.iter().any(|panel| size.width <= panel.width && size.height <= panel.height) {
        return Ok(());
    }
    Err(Error::new(format!("the {} cannot drive a {size} panel", part.title()))
        .help(format!("it must fit inside one of: {}", list(part.panels))))
}

/// Checks one chip option, and gives its name and value in their own spelling.
pub fn choose(part: &Part, name: &str, value: &str) -> Result<(&'static str, String)> {
    let wanted = name.trim().to_lowercase().replace('-', "_");
    let option = part.options.iter().find(|option| option.name == wanted).ok_or_else(|| {
        let names = part.options.iter().map(|option| option.name);
        Error::unknown(&format!("{} option", part.title()), name, names)
    })?;
    if option.values.is_empty() {
        return Ok((option.name, value.to_owned()));
    }
    let known = option.values.iter().find(|known| known.eq_ignore_ascii_case(value.trim()));
    let known = known.ok_or_else(|| Error::unknown(option.name, value, option.values))?;
    Ok((option.name, (*known).to_owned()))
}
