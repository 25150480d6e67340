// Feeds the traffic to the driver, and checks the bytes and the write timing of an ML9052 on the
// 8080 bus at 3.3 V. It runs under Verilator and under Icarus.
`timescale 1ns / 1ps

module testbench;

  localparam int  Words = 1024;
  localparam time Cycle = 300, Pulse = 60, Gap = 60, DataSetup = 40, DataHold = 15;

  logic       clk = 0, rst_n = 0, valid = 0, rs = 0;
  logic [7:0] data = 0;
  wire        ready, lcd_cs_n, lcd_rs, lcd_wr_n;
  wire  [7:0] lcd_db;

  logic [8:0] traffic[0:Words-1];
  int         rounds, half_period = 10, sent = 0, seen = 0, errors = 0;
  time        fell = 0, rose = 0, changed = 0;

  built_in dut (
    .clk_i(clk), .rst_ni(rst_n), .valid_i(valid), .ready_o(ready), .rs_i(rs), .data_i(data),
    .lcd_cs_n, .lcd_rs, .lcd_wr_n, .lcd_db
  );

  initial begin
    $readmemh("traffic.hex", traffic);
    if (!$value$plusargs("rounds=%d", rounds)) rounds = 1;
    if ($test$plusargs("overclock")) half_period = 5;
    forever #(half_period) clk = !clk;
  end

  initial #100 rst_n = 1;

  always @(posedge clk) begin
    if (rst_n && (ready || !valid)) begin
      {valid, rs, data} <= {1'b1, traffic[sent%Words]};
      sent              <= sent + 1;
    end
  end

  task automatic check(input logic holds);
    if (rst_n && !holds) errors++;
  endtask

  always @(lcd_db) begin
    check(seen == 0 || $time - rose >= DataHold);
    changed = $time;
  end

  // The address may change with either edge of the strobe, and never between them.
  always @(lcd_rs or lcd_cs_n) check(lcd_wr_n || $time == fell);

  always @(negedge lcd_wr_n) begin
    check(seen == 0 || $time - fell >= Cycle);
    check(seen == 0 || $time - rose >= Gap);
    fell = $time;
  end

  always @(posedge lcd_wr_n) begin
    if (rst_n) begin
      check($time - fell >= Pulse);
      check($time - changed >= DataSetup);
      check({lcd_cs_n, lcd_rs, lcd_db} === {1'b0, traffic[seen%Words]});
      rose = $time;
      seen++;
      if (seen == rounds * Words) begin
        $display("{\"simulated_ps\": %0d, \"errors\": %0d}", $time * 1000, errors);
        $finish;
      end
    end
  end

endmodule
