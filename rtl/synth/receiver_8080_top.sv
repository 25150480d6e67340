// An 8080 receiver, with reads, on an FPGA's pins.

module receiver_8080_top (
  input  logic       clk_i,
  input  logic       rst_ni,
  output logic       valid_o,
  output logic [3:0] op_o,
  output logic [7:0] data_o,
  output logic       reset_o,
  output logic       ask_o,
  output logic [3:0] ask_op_o,
  input  logic [7:0] answer_i,

  input  logic       lcd_res_n_i,
  input  logic       lcd_cs_n_i,
  input  logic       lcd_rs_i,
  input  logic       lcd_wr_n_i,
  input  logic       lcd_rd_n_i,
  input  logic [7:0] lcd_db_i,
  output logic [7:0] lcd_db_o,
  output logic       lcd_db_oe_o
);

  `include "receiver_8080.vh"

  lcd_receiver u_receiver (
    .clk_i, .rst_ni, .valid_o, .op_o, .data_o, .reset_o, .ask_o, .ask_op_o, .answer_i,
    .cfg_i  (LCD_RX_CFG),
    .res_n_i(lcd_res_n_i),
    .cs_n_i (lcd_cs_n_i),
    .cs2_i  (1'b1),
    .rs_i   (lcd_rs_i),
    .rs1_i  (1'b1),
    .rw_i   (1'b0),
    .e_i    (1'b0),
    .wr_n_i (lcd_wr_n_i),
    .rd_n_i (lcd_rd_n_i),
    .db_i   (lcd_db_i),
    .db_o   (lcd_db_o),
    .db_oe_o(lcd_db_oe_o),
    .sclk_i (1'b1),
    .sdi_i  (1'b0)
  );

endmodule
