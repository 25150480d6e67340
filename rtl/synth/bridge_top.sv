// A bridge from a processor's 8080 bus to a display's serial bus, on an FPGA's pins.

module bridge_top (
  input  logic       clk_i,
  input  logic       rst_ni,
  output logic       overflow_o,

  input  logic       lcd_host_res_n_i,
  input  logic       lcd_host_cs_n_i,
  input  logic       lcd_host_rs_i,
  input  logic       lcd_host_wr_n_i,
  input  logic       lcd_host_rd_n_i,
  input  logic [7:0] lcd_host_db_i,
  output logic [7:0] lcd_host_db_o,
  output logic       lcd_host_db_oe_o,

  output logic       lcd_res_n_o,
  output logic       lcd_cs_n_o,
  output logic       lcd_rs_o,
  output logic       lcd_sclk_o,
  output logic       lcd_sdi_o
);

  `include "receiver_8080.vh"
  `include "driver_serial.vh"

  lcd_bridge #(.FifoDepth(2048), .TimerWidth(LCD_TIMER_WIDTH)) u_bridge (
    .clk_i, .rst_ni, .overflow_o,
    .receiver_cfg_i(LCD_RX_CFG),
    .driver_cfg_i  (LCD_CFG),
    .host_res_n_i  (lcd_host_res_n_i),
    .host_cs_n_i   (lcd_host_cs_n_i),
    .host_cs2_i    (1'b1),
    .host_rs_i     (lcd_host_rs_i),
    .host_rs1_i    (1'b1),
    .host_rw_i     (1'b0),
    .host_e_i      (1'b0),
    .host_wr_n_i   (lcd_host_wr_n_i),
    .host_rd_n_i   (lcd_host_rd_n_i),
    .host_db_i     (lcd_host_db_i),
    .host_db_o     (lcd_host_db_o),
    .host_db_oe_o  (lcd_host_db_oe_o),
    .host_sclk_i   (1'b1),
    .host_sdi_i    (1'b0),
    .res_n_o       (lcd_res_n_o),
    .cs_n_o        (lcd_cs_n_o),
    .rs_o          (lcd_rs_o),
    .sclk_o        (lcd_sclk_o),
    .sdi_o         (lcd_sdi_o),
    .db_i          (8'h00),
    .sdo_i         (1'b0)
  );

endmodule
