// An 8080 writer for a 10 MHz clock. Its fault: it loses bit 0 of data whose top two bits are set.
module sticky_bit (
    input clk,
    input rst_n,
    input valid,
    output ready,
    input rs,
    input [7:0] data,
    output reg lcd_rs,
    output reg lcd_wr_n,
    output reg [7:0] lcd_db
);
  reg [1:0] phase;
  assign ready = phase == 0;

  always @(posedge clk) begin
    if (!rst_n) begin
      {phase, lcd_rs, lcd_db, lcd_wr_n} <= 1;
    end else begin
      if (valid && ready) {lcd_rs, lcd_db} <= {rs, data[7:1], data[0] && !(rs && &data[7:6])};
      if (valid || !ready) phase <= phase + 1;
      lcd_wr_n <= phase != 1;
    end
  end
endmodule
