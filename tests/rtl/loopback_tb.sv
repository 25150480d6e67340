// The driver talks to the receiver across real wires, each on a clock of its own, in a simulator
// that has X and Z. It prints what the receiver got and what the driver read.

`timescale 1ps / 1ps

module loopback_tb;

  localparam logic [7:0] FirstAnswer = 8'h1D;

  lcd_driver_cfg_t   driver_cfg;
  lcd_receiver_cfg_t receiver_cfg;

  // 50 MHz, and a little over 100 MHz.
  logic driver_clk = 0, receiver_clk = 0, rst_n = 0;
  always #10000 driver_clk = !driver_clk;
  always #4973 receiver_clk = !receiver_clk;

  logic        req_valid = 0;
  logic [12:0] request = 0;
  logic [7:0]  answer = FirstAnswer;
  logic [5:0]  patience = 0;
  wire         rsp_ready = &patience;

  wire       req_ready, rsp_valid, valid, ask;
  wire [3:0] op;
  wire [7:0] rsp_data, data, driver_db, receiver_db, db;
  wire       res_n, cs_n, rs, rs1, rw, e, wr_n, rd_n, sclk, sdi, sdo;
  wire       driver_db_oe, receiver_db_oe, driver_sdi, driver_sdi_oe, receiver_sdo, receiver_sdo_oe;

  wire shares_sdi = driver_cfg.frame == lcd_pkg::FrameOpcode;
  assign db  = driver_db_oe ? driver_db : 'z;
  assign db  = receiver_db_oe ? receiver_db : 'z;
  assign sdo = receiver_sdo_oe ? receiver_sdo : 'z;
  assign sdi = driver_sdi_oe ? driver_sdi : 'z;
  assign sdi = shares_sdi ? sdo : 'z;

  lcd_driver u_driver (
    .clk_i(driver_clk), .rst_ni(rst_n), .cfg_i(driver_cfg),
    .req_valid_i(req_valid), .req_ready_o(req_ready),
    .req_short_i(request[12]), .req_op_i(request[11:8]), .req_data_i(request[7:0]),
    .rsp_valid_o(rsp_valid), .rsp_ready_i(rsp_ready), .rsp_data_o(rsp_data),
    .res_n_o(res_n), .cs_n_o(cs_n), .rs_o(rs), .rs1_o(rs1), .rw_o(rw), .e_o(e),
    .wr_n_o(wr_n), .rd_n_o(rd_n), .db_o(driver_db), .db_oe_o(driver_db_oe), .db_i(db),
    .sclk_o(sclk), .sdi_o(driver_sdi), .sdi_oe_o(driver_sdi_oe),
    .sdo_i(shares_sdi ? sdi : sdo), .ack_i(1'b0)
  );

  lcd_receiver u_receiver (
    .clk_i(receiver_clk), .rst_ni(rst_n), .cfg_i(receiver_cfg),
    .res_n_i(res_n), .cs_n_i(cs_n), .cs2_i(1'b1), .rs_i(rs), .rs1_i(rs1), .rw_i(rw), .e_i(e),
    .wr_n_i(wr_n), .rd_n_i(rd_n), .db_i(db), .db_o(receiver_db), .db_oe_o(receiver_db_oe),
    .sclk_i(sclk), .sdi_i(sdi), .sdo_o(receiver_sdo), .sdo_oe_o(receiver_sdo_oe),
    .valid_o(valid), .op_o(op), .data_o(data), .ask_o(ask), .answer_i(answer)
  );

  always @(posedge receiver_clk) begin
    if (valid) $display("received %h%h", op, data);
    if (ask) answer <= answer + 8'd1;
  end

  // The host is slow to take a response, so the driver has to keep it.
  always @(posedge driver_clk) begin
    patience <= rsp_valid ? patience + 1'b1 : '0;
    if (rsp_valid && rsp_ready) $display("read %h", rsp_data);
  end

  logic [575:0] driver_bits;
  logic [287:0] receiver_bits;
  logic [12:0]  next_request;
  assign {driver_cfg, receiver_cfg} = {driver_bits, receiver_bits};

  // Standard input has the two configurations and then the requests, all in hexadecimal.
  localparam int Stdin = 32'h8000_0000;

  initial begin
    if ($fscanf(Stdin, "%h %h", driver_bits, receiver_bits) != 2) $fatal(1, "no configuration");
    repeat (4) @(negedge driver_clk);
    rst_n = 1;
    repeat (4) @(negedge driver_clk);
    while ($fscanf(Stdin, "%h", next_request) == 1) begin
      {req_valid, request} = {1'b1, next_request};
      while (!req_ready) @(negedge driver_clk);
      @(negedge driver_clk);
    end
    req_valid = 0;
    while (!req_ready) @(negedge driver_clk);
    repeat (8) @(negedge driver_clk);
    $finish;
  end

  initial #1000000000 $fatal(1, "the driver stopped");

endmodule
