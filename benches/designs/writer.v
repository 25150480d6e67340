// A user's 8080 driver, about as small as one can be. At 50 MHz it writes every 300 ns.
module writer (
    input clk_i,
    input rst_ni,
    input valid_i,
    output ready_o,
    input rs_i,
    input [7:0] data_i,
    output reg lcd_cs_n,
    output reg lcd_rs,
    output reg lcd_wr_n,
    output reg [7:0] lcd_db
);
  localparam FALL = 1, RISE = 5, LAST = 14;

  reg [3:0] phase;
  assign ready_o = phase == 0;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      {phase, lcd_cs_n, lcd_wr_n} <= {LAST[3:0], 2'b11};
    end else if (phase != 0) begin
      phase <= phase == LAST ? 0 : phase + 1;
      if (phase == FALL) lcd_wr_n <= 0;
      if (phase == RISE) lcd_wr_n <= 1;
    end else if (valid_i) begin
      {phase, lcd_cs_n, lcd_rs, lcd_db} <= {4'd1, 1'b0, rs_i, data_i};
    end
  end
endmodule
