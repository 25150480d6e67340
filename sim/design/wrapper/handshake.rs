//! Turns a design's handshake into the toggles of `cosim/handshake.rs`.

use lcdsim_bfm::trace::mapping::Bit;

use super::joined;
use crate::design::wiring::inputs::AWAKE_BIT;
use crate::design::wiring::{Duty, Wiring};

/// A request stands until a clock edge finds the design ready for it.
const VALID_READY: &str = "
  wire [0:0] offer = awake && request_i[16] != taken;
  wire [12:0] request = request_i[12:0];
  wire answered = rvalid;
  always @(posedge clocks_i[0]) if (offer && ready) taken <= ~taken;
";

/// `start` is high for one clock, and the request is held until `done` rises.
const START_DONE: &str = "
  reg [0:0] offer = 0;
  reg [12:0] request = 0;
  reg was_done = 0;
  wire finished = working && done && !was_done;
  wire answered = has_rvalid ? rvalid : finished && request[10];
  always @(posedge clocks_i[0]) begin
    was_done <= done;
    offer <= 0;
    if (finished) working <= 0;
    if (awake && request_i[16] != taken && !working && may_start) begin
      {offer, working, taken, request} <= {2'b11, ~taken, request_i[12:0]};
    end
  end
";

const ANSWER: &str = "
  always @(posedge clocks_i[0]) if (awake && answered) {delivered, word} <= {~delivered, answer};
";

const STATE: &str = "  reg taken = 0, delivered = 0, working = 0, overflowed = 0;
  reg [12:0] word = 0;
  assign response_o = {43'b0, overflowed, 1'b0, working, delivered, taken, 3'b0, word};
";

pub fn write(wiring: &Wiring, level: &dyn Fn(&Bit) -> String) -> String {
    let port = |role| wiring.handshake.get(role).map(|bits| joined(bits.iter().map(level)));
    let or_zero = |role| port(role).unwrap_or_else(|| "1'b0".into());
    let logic = match wiring.duty {
        Duty::Alone => return "  assign response_o = 0;\n".into(),
        Duty::Driver => {
            let idle = port("ready").or_else(|| Some(format!("!{}", port("busy")?)));
            // Without `done`, a start is done when the design is idle again, and the reverse.
            let (done, ready) = (port("done").or(idle.clone()), idle.clone().or(port("done")));
            let wires = [
                ("ready", ready.unwrap_or_default()),
                ("done", done.unwrap_or_default()),
                ("may_start", idle.unwrap_or_else(|| "1".into())),
                ("rvalid", or_zero("rvalid")),
                ("has_rvalid", u8::from(port("rvalid").is_some()).to_string()),
                ("[12:0] answer", or_zero("rdata")),
            ];
            let wires = wires.map(|(name, value)| format!("  wire {name} = {value};\n")).concat();
            wires + if wiring.handshake.has("start") { START_DONE } else { VALID_READY } + ANSWER
        }
        Duty::Receiver => {
            let word = ["read", "extended", "rs", "data"].map(or_zero).join(", ");
            let valid = or_zero("valid");
            format!(
                "  wire [0:0] always_ready = 1;\n  wire answered = {valid};\n  \
                 wire [12:0] answer = {{{word}}};\n{ANSWER}"
            )
        }
        Duty::Bridge => {
            let overflow = or_zero("overflow");
            format!("  always @(posedge clocks_i[0]) if (awake && {overflow}) overflowed <= 1;\n")
        }
    };
    format!("  wire awake = controls_i[{AWAKE_BIT}];\n{STATE}{logic}")
}
