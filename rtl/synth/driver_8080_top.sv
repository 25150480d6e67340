// A write-only 8080 driver on an FPGA's pins. The request is registered as a host would have it, so
// that the paths from it count toward the speed.

module driver_8080_top (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       req_valid_i,
  output logic       req_ready_o,
  input  logic       req_control_i,  // With it, `req_rs_i` chooses between close and reset.
  input  logic       req_rs_i,
  input  logic [7:0] req_data_i,

  output logic       lcd_res_n_o,
  output logic       lcd_cs_n_o,
  output logic       lcd_rs_o,
  output logic       lcd_wr_n_o,
  output logic [7:0] lcd_db_o
);

  `include "driver_8080.vh"

  logic       valid_q, control_q, rs_q, taken;
  logic [7:0] data_q;

  assign req_ready_o = !valid_q;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) valid_q <= 1'b0;
    else         valid_q <= valid_q ? !taken : req_valid_i;
  end

  always_ff @(posedge clk_i) begin
    if (!valid_q) {control_q, rs_q, data_q} <= {req_control_i, req_rs_i, req_data_i};
  end

  lcd_driver #(.TimerWidth(LCD_TIMER_WIDTH)) u_driver (
    .clk_i, .rst_ni,
    .cfg_i      (LCD_CFG),
    .req_valid_i(valid_q),
    .req_ready_o(taken),
    .req_op_i   ({control_q, 2'b00, rs_q}),
    .req_short_i(1'b0),
    .req_data_i (data_q),
    .rsp_ready_i(1'b1),
    .res_n_o    (lcd_res_n_o),
    .cs_n_o     (lcd_cs_n_o),
    .rs_o       (lcd_rs_o),
    .wr_n_o     (lcd_wr_n_o),
    .db_o       (lcd_db_o),
    .db_i       (8'h00),
    .sdo_i      (1'b0),
    .ack_i      (1'b0)
  );

endmodule
