// The clocks since something last happened on the pins. It starts at its greatest value, and
// stops there.

module age #(
  parameter int Width = 8
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic             event_i,
  output logic [Width-1:0] before_o,  // Not counting an event in this clock.
  output logic [Width:0]   now_o      // With a bit to spare, for sums.
);

  assign now_o = event_i ? '0 : {1'b0, before_o};

  always_ff @(posedge clk_i) begin
    if (!rst_ni)         before_o <= '1;
    else if (event_i)    before_o <= Width'(1);
    else if (~&before_o) before_o <= before_o + 1'b1;
  end

endmodule
