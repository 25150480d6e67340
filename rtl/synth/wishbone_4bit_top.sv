// A character display on a 4-bit bus, with busy-flag polling, for a soft processor.

module wishbone_4bit_top (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        wb_cyc_i,
  input  logic        wb_stb_i,
  input  logic        wb_we_i,
  input  logic        wb_adr_i,
  input  logic [12:0] wb_dat_i,
  output logic [31:0] wb_dat_o,
  output logic        wb_ack_o,

  output logic        lcd_rs_o,
  output logic        lcd_rs1_o,
  output logic        lcd_rw_o,
  output logic        lcd_e_o,
  output logic [3:0]  lcd_db_o,
  output logic        lcd_db_oe_o,
  input  logic [3:0]  lcd_db_i
);

  `include "wishbone_4bit.vh"

  logic [7:0] db;
  assign lcd_db_o = db[7:4];

  lcd_wishbone #(.TimerWidth(LCD_TIMER_WIDTH)) u_wishbone (
    .clk_i, .rst_ni, .wb_cyc_i, .wb_stb_i, .wb_we_i, .wb_adr_i, .wb_dat_o, .wb_ack_o,
    .cfg_i   (LCD_CFG),
    .wb_dat_i({19'd0, wb_dat_i}),
    .rs_o    (lcd_rs_o),
    .rs1_o   (lcd_rs1_o),
    .rw_o    (lcd_rw_o),
    .e_o     (lcd_e_o),
    .db_o    (db),
    .db_oe_o (lcd_db_oe_o),
    .db_i    ({lcd_db_i, 4'h0}),
    .sdo_i   (1'b0),
    .ack_i   (1'b0)
  );

endmodule
