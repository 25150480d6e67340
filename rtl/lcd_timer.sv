// The driver's only counter of clocks. The rest of the driver moves only while `expired_o` is high.

module lcd_timer #(
  parameter int Width = 32  // At least 2.
) (
  input  logic             clk_i,
  input  logic             rst_ni,
`ifdef LCDSIM_SKIP
  output logic [31:0]      quiet_o,   // How many edges will find the timer still running.
  input  logic [31:0]      skip_i,    // The next edge stands for this many more: below `quiet_o`.
`endif
  input  logic [Width-1:0] clocks_i,  // Taken while expired: clocks to the next step. 0 acts as 1.
  output logic             expired_o
);

  logic [Width-1:0] count_q, skip;

`ifdef LCDSIM_SKIP
  assign quiet_o = expired_o ? '0 : 32'(count_q) - 32'd1;
  assign skip    = Width'(skip_i);
`else
  assign skip    = '0;
`endif

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      count_q   <= '0;
      expired_o <= 1'b1;
    end else if (expired_o) begin
      count_q   <= clocks_i;
      expired_o <= clocks_i >> 1 == '0;
    end else begin
      count_q   <= count_q - skip - 1'b1;
      expired_o <= count_q == skip + Width'(2);
    end
  end

endmodule
