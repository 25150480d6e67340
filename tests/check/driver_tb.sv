// Offers the requests in requests.hex to the built-in driver, and dumps every signal.

`timescale 1ns / 1ps

module driver_tb;
  `include "params.svh"

  logic clk = 0, rst_n = 0, valid = 0, ready;
  logic [12:0] request, next;

  wire lcd_res_n, lcd_cs_n, lcd_rs, lcd_rs1, lcd_rw, lcd_e, lcd_wr_n, lcd_rd_n;
  wire lcd_sclk, lcd_sdi, lcd_load, drives;
  wire [7:0] driven;
  wire [7:0] lcd_db = drives ? driven : 'z;

  lcd_driver #(.TimerWidth(LCD_TIMER_WIDTH)) driver (
    .clk_i(clk), .rst_ni(rst_n), .cfg_i(LCD_CFG),
    .req_valid_i(valid), .req_ready_o(ready),
    .req_short_i(request[12]), .req_op_i(request[11:8]), .req_data_i(request[7:0]),
    .rsp_valid_o(), .rsp_ready_i(1'b1), .rsp_data_o(), .rsp_nack_o(),
    .res_n_o(lcd_res_n), .cs_n_o(lcd_cs_n), .rs_o(lcd_rs), .rs1_o(lcd_rs1), .rw_o(lcd_rw),
    .e_o(lcd_e), .wr_n_o(lcd_wr_n), .rd_n_o(lcd_rd_n),
    .db_o(driven), .db_oe_o(drives), .db_i(lcd_db),
    .sclk_o(lcd_sclk), .sdi_o(lcd_sdi), .sdi_oe_o(), .load_o(lcd_load), .sdo_i(1'b0), .ack_i(1'b0)
  );

  always #HalfPeriod clk = !clk;

  int requests;

  initial begin
    $dumpfile("dump.vcd");
    $dumpvars;
    requests = $fopen("requests.hex", "r");
    repeat (2) @(posedge clk);
    rst_n <= 1;
    while ($fscanf(requests, "%h", next) == 1) begin
      request <= next;
      valid   <= 1;
      do @(posedge clk); while (!ready);
    end
    valid <= 0;
    repeat (200) @(posedge clk);
    $finish;
  end
endmodule
