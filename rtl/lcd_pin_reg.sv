// The registers behind output pins, which rest at safe levels during reset.

module lcd_pin_reg #(
  parameter int               Width = 1,
  parameter logic [Width-1:0] Safe  = '0
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic [Width-1:0] d_i,
  output logic [Width-1:0] q_o
);

  // In hardware a reset that is low from the start acts at once, but a simulator waits for an
  // edge. Synthesis must not see this: on an iCE40 it would put an inverter behind the register.
`ifndef SYNTHESIS
  initial q_o = Safe;
`endif

  // Not `always_ff`, which may not share a variable with `initial`.
  always @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) q_o <= Safe;
    else         q_o <= d_i;
  end

endmodule
