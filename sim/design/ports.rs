//! The ports of a top module, as Verilator's output shows them.

use lcdsim_bfm::trace::mapping::Signal;
use serde::{Deserialize, Serialize};

use crate::Error;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Direction {
    Input,
    Output,
    Inout,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Port {
    pub name: String,
    pub direction: Direction,
    /// The declared indices of the leftmost and the rightmost bit.
    pub range: (i32, i32),
}

/// A top module. Ports that are arrays or real numbers are left out, and stay unconnected.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Module {
    pub name: String,
    pub ports: Vec<Port>,
}

impl Direction {
    pub fn keyword(self) -> &'static str {
        match self {
            Self::Input => "input",
            Self::Output => "output",
            Self::Inout => "inout",
        }
    }
}

impl Port {
    pub fn width(&self) -> u32 {
        self.range.0.abs_diff(self.range.1) + 1
    }

    /// The name's words in lower case: `i_rstN` has `i`, `rst` and `n`.
    pub fn words(&self) -> Vec<String> {
        let mut spaced = String::new();
        let mut previous = '_';
        for character in self.name.chars() {
            if previous.is_lowercase() && character.is_uppercase() {
                spaced.push('_');
            }
            spaced.push(character.to_ascii_lowercase());
            previous = character;
        }
        spaced.split('_').filter(|word| !word.is_empty()).map(str::to_owned).collect()
    }

    /// The name without the words that only say which way it points.
    pub fn stem(&self) -> String {
        let mut words = self.words();
        words.retain(|word| !["i", "o", "in", "out", "io"].contains(&word.as_str()));
        words.join("_")
    }

    fn declaration(&self) -> String {
        match self.range {
            (0, 0) => self.name.clone(),
            (left, right) => format!("{}[{left}:{right}]", self.name),
        }
    }

    /// Reads `VL_IN8(&name,7,0);` and its like. The header puts the higher index first whatever
    /// was declared, so `trace`, the code that declares the signals of a waveform, settles that.
    fn parse(line: &str, trace: &str) -> Option<Self> {
        let (kind, arguments) = line.trim().strip_prefix("VL_")?.split_once("(&")?;
        let direction = match kind.trim_end_matches(|c: char| c.is_ascii_digit() || c == 'W') {
            "IN" => Direction::Input,
            "OUT" => Direction::Output,
            "INOUT" => Direction::Inout,
            _ => return None,
        };
        let mut arguments = arguments.strip_suffix(");")?.split(',');
        let name = demangle(arguments.next()?);
        let (high, low) = (arguments.next()?.parse().ok()?, arguments.next()?.parse().ok()?);
        let (quoted, ascending) = (format!("\"{name}\""), format!(" {low},{high});"));
        let ascends = trace.lines().any(|it| it.ends_with(&ascending) && it.contains(&quoted));
        Some(Self { name, direction, range: if ascends { (low, high) } else { (high, low) } })
    }
}

impl Module {
    /// From the model's header, and from its code for a waveform one level deep.
    pub fn parse(name: Option<&str>, header: &str, trace: &str) -> Option<Self> {
        let scopes = trace.lines().filter(|line| {
            ["pushNamePrefix(", "pushPrefix(", "PUSH_PREFIX("].iter().any(|it| line.contains(it))
        });
        let mut scopes = scopes.filter_map(|line| Some(line.split('"').nth(1)?.trim()));
        let is_module = |scope: &&str| !scope.starts_with('$') && !scope.is_empty();
        let name = name.or_else(|| scopes.find(is_module))?.to_owned();
        let ports = header.lines().filter_map(|line| Port::parse(line, trace)).collect();
        Some(Self { name, ports })
    }

    pub fn signal(&self, index: usize) -> Signal {
        let port = &self.ports[index];
        let range = Some(port.range).filter(|&range| range != (0, 0));
        Signal::new("", &port.name, port.width(), range, index)
    }

    /// `error`, followed by a list of the ports.
    pub fn with_ports(&self, error: Error) -> Error {
        let mut text = format!("{error}\n  the ports of `{}` are:", self.name);
        for direction in [Direction::Input, Direction::Output, Direction::Inout] {
            let ports = self.ports.iter().filter(|port| port.direction == direction);
            let names = lcdsim_bfm::list(ports.map(Port::declaration));
            if !names.is_empty() {
                text += &format!("\n    {:6} {names}", direction.keyword());
            }
        }
        Error::new(text)
    }
}

/// Undoes what Verilator does to a name that C++ would refuse: `__0` and two hex digits stand for
/// a character, and `__SYM__` opens a keyword.
fn demangle(name: &str) -> String {
    let mut pieces = name.strip_prefix("__SYM__").unwrap_or(name).split("__0");
    let mut plain = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let (code, rest) = piece.split_at_checked(2).unwrap_or((piece, ""));
        plain.extend(u8::from_str_radix(code, 16).map(char::from));
        plain += rest;
    }
    plain
}
