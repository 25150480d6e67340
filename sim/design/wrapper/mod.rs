//! Writes the Verilog that puts a user's design behind the ports of `cosim/ffi.rs`.
//!
//! Verilator has two states, and keeps a hidden enable beside each net that can float. Three facts
//! about it shape the wrapper:
//!
//! - A module's enables count only its own drivers and those below it, and are sure to exist only
//!   for its `inout` ports. So the design's pins are such ports of an inner module, and the chip
//!   drives them from an outer one.
//! - `bit !== 1'bz` is true if the bit is enabled or high. That serves for an output.
//! - The chip may raise an `inout`, so each bit of one is paired with a bit that always floats. The
//!   design drives it if the pair is `z0` or `z1`.

mod handshake;

use std::collections::{BTreeMap, BTreeSet};

use lcdsim_bfm::trace::mapping::Bit;

use super::args::Pair;
use super::ports::{Direction, Port};
use super::wiring::{Feed, Side, Wiring, inputs};

pub const TOP: &str = "lcdsim_top";
/// The scopes above the design's own.
pub const SCOPES: [&str; 3] = [TOP, "probe", "dut"];

const PORTS: &str = "\
    input wire [63:0] controls_i, lcd_i, lcd_driven_i, host_i, host_driven_i, request_i,
    output wire [63:0] lcd_o, lcd_oe_o, host_o, host_oe_o, response_o";

struct Writer<'a> {
    wiring: &'a Wiring,
    /// For each `inout`, the number of its first pair in `nets`, and how many pairs there are.
    pairs: BTreeMap<usize, u32>,
    pair_count: u32,
    /// The outputs that are pins.
    pins: BTreeSet<usize>,
}

pub fn write(wiring: &Wiring, params: &[Pair]) -> String {
    let writer = Writer::new(wiring);
    // A word cannot be empty, so each has a spare pair.
    let pairs = writer.pair_count;
    let mut shared = vec![format!("wire [{}:0] nets", 2 * pairs + 1)];
    shared.extend(writer.pins.iter().map(|&index| writer.net(index)));
    // With one clock the word is the clock itself, and nothing is computed between them.
    let last_clock = wiring.clocks.len().saturating_sub(1);
    let sides = [("lcd", &wiring.lcd), ("host", &wiring.host)];
    let body = [
        writer.declarations(),
        handshake::write(wiring, &|bit| writer.level(bit)),
        writer.instance(params),
        writer.outside(),
        sides.map(|(name, side)| writer.side(name, side.as_ref())).concat(),
        writer.other_outputs(),
    ];
    let (ports, wires, body) = (shared.join(",\n    inout "), shared.join(";\n  "), body.concat());
    format!(
        "`resetall
`timescale 1ns/1ps
module lcdsim_probe (
    input wire [{last_clock}:0] clocks_i,
    {PORTS},
    output wire [{pairs}:0] raised,
    inout {ports}
);
{body}endmodule

module {TOP} (
    input wire [{last_clock}:0] clocks_i,
    {PORTS}
);
  wire [{pairs}:0] raised;
  {wires};
  lcdsim_probe probe (.*);
  for (genvar i = 0; i < {pairs}; i++) assign nets[2*i] = raised[i] ? 1'b1 : 1'bz;
endmodule
"
    )
}

impl<'a> Writer<'a> {
    fn new(wiring: &'a Wiring) -> Self {
        let drivers = wiring.lcd.iter().chain(&wiring.host).flat_map(|side| &side.driven);
        let pins = drivers.flat_map(|driver| &driver.bits).filter_map(|bit| bit.signal());
        let pins = pins.filter(|&index| wiring.board.port(index).direction == Direction::Output);
        let mut writer =
            Self { wiring, pairs: BTreeMap::new(), pair_count: 0, pins: pins.collect() };
        for (index, port) in writer.ports().filter(|(_, port)| port.direction == Direction::Inout) {
            writer.pairs.insert(index, writer.pair_count);
            writer.pair_count += port.width();
        }
        writer
    }

    fn ports(&self) -> impl Iterator<Item = (usize, &'a Port)> + use<'a> {
        self.wiring.board.module.ports.iter().enumerate()
    }

    fn plain_outputs(&self) -> impl Iterator<Item = usize> {
        let outputs = self.ports().filter(|(_, port)| port.direction == Direction::Output);
        outputs.map(|(index, _)| index).filter(|index| !self.pins.contains(index))
    }

    fn net(&self, index: usize) -> String {
        format!("wire [{}:0] port{index}", self.wiring.board.port(index).width() - 1)
    }

    /// The net that holds a bit of an output or an `inout`, and its place there.
    fn place(&self, signal: usize, offset: u32) -> (String, u32) {
        match self.pairs.get(&signal) {
            Some(first) => ("nets".into(), 2 * (first + offset)),
            None => (format!("port{signal}"), offset),
        }
    }

    fn level(&self, bit: &Bit) -> String {
        match *bit {
            Bit::Constant(level) => format!("1'b{}", u8::from(level)),
            Bit::Of { signal, offset, inverted } => {
                let (net, place) = self.place(signal, offset);
                format!("{}{net}[{place}]", if inverted { "~" } else { "" })
            }
        }
    }

    fn is_driven(&self, bit: &Bit) -> String {
        let &Bit::Of { signal, offset, .. } = bit else { return "1'b1".into() };
        let (net, place) = self.place(signal, offset);
        if !self.pairs.contains_key(&signal) {
            return format!("({net}[{place}] !== 1'bz)");
        }
        let pair = format!("{net}[{}:{place}]", place + 1);
        format!("({pair} === 2'bz0 || {pair} === 2'bz1)")
    }

    fn declarations(&self) -> String {
        let mut text: String =
            self.plain_outputs().map(|it| format!("  {};\n", self.net(it))).collect();
        for (index, setting) in self.wiring.settings.iter().enumerate() {
            let (top, word) = (setting.width() - 1, inputs::word(index));
            text += &format!("  wire [{top}:0] {word} = {};\n", setting.expression());
        }
        text
    }

    /// Names are written escaped, which is right for any of them.
    fn instance(&self, params: &[Pair]) -> String {
        let params: Vec<_> = params.iter().map(|(name, it)| format!(".\\{name} ({it})")).collect();
        let connect = |(index, port): (usize, &Port)| {
            let bits = self.wiring.board.bits_of(index);
            let net = match port.direction {
                Direction::Input => self.input(index, port),
                Direction::Inout => joined(bits.iter().map(|it| self.level(it))),
                Direction::Output => format!("port{index}"),
            };
            format!("    .\\{} ({net})", port.name)
        };
        let ports: Vec<_> = self.ports().map(connect).collect();
        let name = &self.wiring.board.module.name;
        format!("  \\{name} #({}) dut (\n{}\n  );\n", params.join(", "), ports.join(",\n"))
    }

    fn input(&self, index: usize, port: &Port) -> String {
        let feeds = (0..port.width()).map(|offset| self.wiring.board.feeds.get(&(index, offset)));
        let feeds: Vec<_> = feeds.collect();
        let continues = |low: &Option<&Feed>, high: &Option<&Feed>| match (low, high) {
            (Some(low), Some(high)) => {
                (&low.word, low.index + 1, low.inverted) == (&high.word, high.index, high.inverted)
            }
            _ => low.is_none() && high.is_none(),
        };
        joined(feeds.chunk_by(continues).map(|run| fed(run[0], run.len())))
    }

    /// Each `inout` bit that is to be high. The words leave out those that the design drives: doing
    /// that here would make a loop, which Verilator 5.006 does not always settle.
    fn outside(&self) -> String {
        let inouts = self.ports().filter(|(_, port)| port.direction == Direction::Inout);
        let bits = inouts.flat_map(|(signal, port)| (0..port.width()).map(move |it| (signal, it)));
        let raised = bits.map(|bit| fed(self.wiring.board.feeds.get(&bit), 1));
        format!("  assign raised = {};\n", joined(raised.chain(["1'b0".into()])))
    }

    /// The words of levels and of enables. Pins that the host lacks rest as boards tie them.
    fn side(&self, name: &str, side: Option<&Side>) -> String {
        let tied = side.filter(|_| name == "lcd").map(|side| side.bus.tied());
        let (mut high, mut enabled) = tied.map_or((0, 0), |pins| (pins.high, !pins.floating));
        let (mut levels, mut enables) = (String::new(), String::new());
        for driver in side.iter().flat_map(|side| &side.driven) {
            (high, enabled) = (high & !driver.wire.mask(), enabled & !driver.wire.mask());
            let enable = match &driver.enable {
                Some(enable) => joined(enable.iter().map(|bit| self.level(bit))),
                None => joined(driver.bits.iter().map(|bit| self.is_driven(bit))),
            };
            let level = joined(driver.bits.iter().map(|bit| self.level(bit)));
            let place = driver.wire.pin.offset();
            levels += &format!("\n    | 64'({level}) << {place}");
            enables += &format!("\n    | 64'({enable}) << {place}");
        }
        format!(
            "  assign {name}_oe_o = 64'h{enabled:x}{enables};\n  \
             assign {name}_o = {name}_oe_o & (64'h{high:x}{levels});\n"
        )
    }

    /// What a design has read may show only on its other outputs, so they are reported at the end.
    fn other_outputs(&self) -> String {
        let report = |index| format!("  final lcdsim_output(64'(port{index}));\n");
        match self.plain_outputs().filter(|_| self.wiring.listens()).map(report).collect::<String>()
        {
            none if none.is_empty() => none,
            reports => {
                format!("  import \"DPI-C\" function void lcdsim_output(longint bits);\n{reports}")
            }
        }
    }
}

/// `count` bits, from the one that `feed` names upward.
fn fed(feed: Option<&Feed>, count: usize) -> String {
    feed.map_or(format!("{count}'b0"), |Feed { word, index, inverted }| {
        format!("{}{word}[{index} +: {count}]", if *inverted { "~" } else { "" })
    })
}

/// A concatenation of parts that come lowest first.
fn joined(parts: impl Iterator<Item = String>) -> String {
    let mut parts: Vec<_> = parts.collect();
    parts.reverse();
    format!("{{{}}}", parts.join(", "))
}
