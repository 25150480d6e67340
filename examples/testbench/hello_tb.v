// A testbench of the usual kind. The chip is one more instance, and lcdsim judges its pins.
`timescale 1ns / 1ps
module hello_tb;
  reg clk = 0, rst_n = 0;
  wire rs, e;
  wire [7:0] db;

  always #10 clk = !clk;

  hello dut (.clk(clk), .rst_n(rst_n), .lcd_rs(rs), .lcd_e(e), .lcd_db(db));
  lcdsim_hd44780 #(.BUS("6800")) lcd (.rs(rs), .rw(1'b0), .e(e), .db(db));

  initial begin
    #100 rst_n = 1;
    #25_000_000 $finish;
  end
endmodule
