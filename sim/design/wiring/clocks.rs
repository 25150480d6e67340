//! The design's clocks and resets.

use lcdsim_bfm::list;

use super::board::{Board, Flow, inverted};
use super::inputs::RESET_BIT;
use crate::cosim::MAX_CLOCKS;
use crate::design::args::{Clock, Reset};
use crate::design::ports::{Direction, Module, Port};
use crate::{Error, Frequency, Result};

/// The inputs whose names say that they are clocks, without the negative halves of pairs.
pub fn likely_clocks(module: &Module) -> Vec<&Port> {
    let is_clock = |port: &&Port| {
        let words = port.words();
        let has = |names: &[&str]| words.iter().any(|word| names.contains(&word.as_str()));
        let says_clock =
            |word: &String| ["clk", "clock", "xtal"].iter().any(|it| word.contains(it));
        let is_twin =
            module.ports.iter().any(|other| twin_name(other).as_ref() == Some(&port.name));
        is_one_input(port)
            && words.iter().any(says_clock)
            && !has(&["sclk", "dclk", "en", "enable", "locked"])
            && !is_twin
    };
    module.ports.iter().filter(is_clock).collect()
}

/// The inputs whose names say that they are resets, and their active levels.
pub fn likely_resets(module: &Module) -> Vec<(&Port, bool)> {
    let active_level = |port: &Port| {
        let name = port.stem().replace('_', "");
        let (before, after) = name.split_once("reset").or_else(|| name.split_once("rst"))?;
        let words = port.words();
        let is_negated = before == "n" || words.iter().any(|it| it == "nrst" || it == "nreset");
        // `first` and `burst` hold the same letters.
        let starts_word = words.iter().any(|word| {
            let word =
                word.strip_prefix("sys").unwrap_or(word).trim_start_matches(['a', 's', 'n', 'i']);
            word.starts_with("rst") || word.starts_with("reset")
        });
        let low = match after {
            "" | "p" | "h" | "btn" => is_negated,
            "n" | "ni" | "b" | "l" => true,
            _ => return None,
        };
        (starts_word && !name.contains("lcd")).then_some(!low)
    };
    let inputs = module.ports.iter().filter(|port| is_one_input(port));
    inputs.filter_map(|port| Some((port, active_level(port)?))).collect()
}

fn is_one_input(port: &Port) -> bool {
    port.direction == Direction::Input && port.width() == 1
}

/// The name of the other half of a differential pair.
fn twin_name(port: &Port) -> Option<String> {
    [("_p", "_n"), ("_P", "_N"), ("_p_i", "_n_i"), ("P", "N"), ("clkp", "clkn")]
        .into_iter()
        .find_map(|(plus, minus)| Some(format!("{}{minus}", port.name.strip_suffix(plus)?)))
}

/// Gives the frequency of each bit of `clocks_i`.
pub fn wire_clocks(board: &mut Board, clocks: &[Clock]) -> Result<Vec<Frequency>> {
    if clocks.len() > MAX_CLOCKS {
        return Err(Error::new(format!("a design can have at most {MAX_CLOCKS} clocks")));
    }
    for (index, clock) in (0..).zip(clocks) {
        let name = clock.port.clone().map_or_else(|| only_clock(&board.module, clock), Ok)?;
        let bits = board.select("--clock", &name, Flow::In, Some(1))?;
        board.feed(&bits, "clocks_i", index)?;
        let twin = bits[0].signal().and_then(|signal| twin_name(board.port(signal)));
        let is_given = |name: &String| clocks.iter().any(|clock| clock.port.as_ref() == Some(name));
        let twin = twin.filter(|name| !is_given(name));
        if let Some(twin) = twin.and_then(|name| board.select("", &name, Flow::In, Some(1)).ok()) {
            board.feed(&inverted(twin), "clocks_i", index)?;
        }
    }
    Ok(clocks.iter().map(|clock| clock.frequency).collect())
}

fn only_clock(module: &Module, clock: &Clock) -> Result<String> {
    match likely_clocks(module)[..] {
        [port] => Ok(port.name.clone()),
        _ => Err(Error::new("cannot tell the clock by its name")
            .help(format!("give `--clock PORT={}`", clock.frequency.to_string().replace(' ', "")))),
    }
}

/// A guessed frequency could pass a design that fails on the board, so there is no default.
pub fn no_clock(module: &Module) -> Error {
    let port = likely_clocks(module).first().map_or("PORT", |port| &port.name).to_owned();
    Error::new("the clock's frequency is not given")
        .help(format!("give it as in `--clock {port}=50MHz`"))
}

/// Gives each reset and its active level. If none is given, they are found by name.
pub fn wire_resets(
    board: &mut Board,
    given: &[Reset],
    notes: &mut Vec<String>,
) -> Result<Vec<(String, bool)>> {
    let mut resets: Vec<(String, bool)> = (given.iter())
        .filter_map(|reset| match reset {
            Reset::None => None,
            Reset::Port { name, active } => Some((name.clone(), *active)),
        })
        .collect();
    if given.is_empty() {
        let is_free = |port: &Port| board.free(Flow::In).any(|(_, free)| free.name == port.name);
        let found = likely_resets(&board.module).into_iter().filter(|(port, _)| is_free(port));
        resets.extend(found.map(|(port, active)| (port.name.clone(), active)));
        let describe = |(name, active): &(String, bool)| {
            format!("{name} (active {})", if *active { "high" } else { "low" })
        };
        let found = list(resets.iter().map(describe));
        notes.extend((!found.is_empty()).then(|| format!("taken by name as the reset: {found}")));
    }
    for (name, active) in &resets {
        let bits = board.select("--reset", name, Flow::In, Some(1))?;
        board.feed(&if *active { bits } else { inverted(bits) }, "controls_i", RESET_BIT)?;
    }
    Ok(resets)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn module(inputs: &[&str]) -> Module {
        let port =
            |name: &&str| Port { name: (*name).into(), direction: Direction::Input, range: (0, 0) };
        Module { name: "top".into(), ports: inputs.iter().map(port).collect() }
    }

    #[test]
    fn a_resets_name_gives_its_active_level() {
        let level = |name| likely_resets(&module(&[name])).first().map(|&(_, active)| active);
        for name in ["rst", "RESET", "i_rst", "sys_rst", "rst_i", "arst", "btn_reset"] {
            assert_eq!(level(name), Some(true), "{name}");
        }
        for name in ["rst_n", "rstn", "nrst", "nReset", "aresetn", "rst_ni", "iRST_N", "CPU_RESETN"]
        {
            assert_eq!(level(name), Some(false), "{name}");
        }
        for name in ["first", "burst", "preset", "reset_count", "lcd_rst_n", "res_n"] {
            assert_eq!(level(name), None, "{name}");
        }
    }

    #[test]
    fn a_differential_pair_is_one_clock_and_a_serial_clock_is_none() {
        let module = module(&["sys_clk_p", "sys_clk_n", "sclk", "clk_en", "CLOCK_50"]);
        let names: Vec<_> = likely_clocks(&module).iter().map(|port| port.name.as_str()).collect();
        assert_eq!(names, ["sys_clk_p", "CLOCK_50"]);
    }
}
