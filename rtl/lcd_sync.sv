// Brings pins into the clock's domain through two registers. Each bit crosses by itself, so the
// bits of a word agree only in a sample that was taken while the word was steady.

module lcd_sync #(
  parameter int               Width = 1,
  parameter logic [Width-1:0] Idle  = '0
) (
  input  logic             clk_i,
  input  logic             rst_ni,
  input  logic [Width-1:0] d_i,
  output logic [Width-1:0] q_o
);

  (* ASYNC_REG = "TRUE" *) logic [Width-1:0] first_q, second_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      first_q  <= Idle;
      second_q <= Idle;
    end else begin
      first_q  <= d_i;
      second_q <= first_q;
    end
  end

  assign q_o = second_q;

endmodule
