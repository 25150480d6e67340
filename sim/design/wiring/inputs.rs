//! The inputs that are tied or that change at set times, and their place in `controls_i`.

use lcdsim_bfm::trace::mapping::Bit;

use super::board::{Board, Flow};
use crate::design::args::DesignArgs;
use crate::design::value::Value;
use crate::{Error, Result, Time};

/// High once the reset has ended. `cxx/design.h` knows it too.
pub const AWAKE_BIT: u32 = 63;
/// High while the reset is active. The bits below it are the settings'.
pub const RESET_BIT: u32 = 62;

/// An input this narrow takes its value at run time, so another value needs no other build.
const NARROW: u32 = 16;

/// One input, and its values.
#[derive(Debug)]
pub struct Setting {
    bits: Vec<Bit>,
    /// In order of time, from time 0.
    values: Vec<(Time, Value)>,
    /// Its first bit in `controls_i`.
    first: u32,
    /// Its distinct values, if its field holds an index of one and not the value.
    table: Option<Vec<Value>>,
}

impl Setting {
    pub fn width(&self) -> u32 {
        self.bits.len() as u32
    }

    fn field_width(&self) -> u32 {
        self.table.as_ref().map_or(self.width(), |table| table.len().next_power_of_two().ilog2())
    }

    fn use_table(&mut self) {
        let mut table = Vec::new();
        for (_, value) in &self.values {
            if !table.contains(value) {
                table.push(value.clone());
            }
        }
        self.table = Some(table);
    }

    /// The Verilog expression for its value.
    pub fn expression(&self) -> String {
        let (width, bits) = (self.width(), self.field_width());
        let field = format!("controls_i[{} +: {bits}]", self.first);
        let Some([first, others @ ..]) = self.table.as_deref() else { return field };
        let choice = |(index, value): (u32, &Value)| {
            format!("{field} == {bits}'d{index} ? {} : ", value.verilog(width))
        };
        (1..).zip(others).map(choice).collect::<String>() + &first.verilog(width)
    }

    /// Its part of `controls_i` at `at`.
    pub fn controls(&self, at: Time) -> u64 {
        let (_, value) = &self.values[self.values.partition_point(|(from, _)| *from <= at) - 1];
        let index = |table: &Vec<Value>| table.iter().take_while(|it| *it != value).count() as u64;
        self.table.as_ref().map_or(value.word(), index) << self.first
    }

    pub fn times(&self) -> impl Iterator<Item = Time> {
        self.values.iter().map(|&(at, _)| at)
    }
}

/// The wrapper's name for the value of a setting.
pub fn word(index: usize) -> String {
    format!("setting{index}")
}

pub fn wire(board: &mut Board, args: &DesignArgs) -> Result<Vec<Setting>> {
    let ties = args.ties.iter().map(|(port, value)| ("--tie", port, value, Time::ZERO));
    let changes = args.changes.iter().map(|it| ("--change", &it.port, &it.value, it.at));
    let mut settings: Vec<Setting> = Vec::new();
    for (option, port, text, at) in ties.chain(changes) {
        let bits = board.select(option, port, Flow::In, None)?;
        let value = Value::for_input(text, bits.len() as u32)
            .map_err(|error| Error::new(format!("{option} {}: {error}", port.escape_debug())))?;
        let index = settings.iter().position(|known| known.bits == bits).unwrap_or(settings.len());
        if index == settings.len() {
            board.feed(&bits, &word(index), 0)?;
            let values = vec![(Time::ZERO, Value::default())];
            settings.push(Setting { bits, values, first: 0, table: None });
        }
        let values = &mut settings[index].values;
        values.retain(|&(earlier, _)| earlier != at);
        values.insert(values.partition_point(|&(earlier, _)| earlier < at), (at, value));
    }
    place(&mut settings)?;
    Ok(settings)
}

fn place(settings: &mut [Setting]) -> Result<()> {
    for widest in [NARROW, 0] {
        let mut next = 0;
        for setting in settings.iter_mut() {
            if setting.width() > widest {
                setting.use_table();
            }
            setting.first = next;
            next += setting.field_width();
        }
        if next <= RESET_BIT {
            return Ok(());
        }
    }
    Err(Error::new("too many inputs change")
        .help(format!("{RESET_BIT} can take two values each; beyond that, write a testbench")))
}
