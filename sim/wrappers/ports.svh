// The ports of every built-in wrapper: those that sim/cosim/ffi.rs lists, and those of built_in.h.
// The clock and the reset are one bit wide, since selecting a bit would be logic to evaluate.
input  logic          clocks_i,
input  logic          controls_i,
/* verilator lint_off UNUSEDSIGNAL */
input  logic [63:0]   lcd_i,
input  logic [63:0]   lcd_driven_i,
input  logic [63:0]   host_i,
input  logic [63:0]   host_driven_i,
input  logic [63:0]   request_i,
input  logic          load_i,
input  logic [1535:0] constants_i,
input  logic [31:0]   skip_i,
/* verilator lint_on UNUSEDSIGNAL */
output logic [31:0]   quiet_o,
output logic [63:0]   lcd_o,
output logic [63:0]   lcd_oe_o,
output logic [63:0]   host_o,
output logic [63:0]   host_oe_o,
output logic [63:0]   response_o
