// The board between the driver's pins and one chip's bus. sim/cosim/built_in.rs makes the masks.

module lcd_wiring (
  input  logic [31:0] wired_i,   // The pins that the host drives on this bus.
  input  logic [31:0] shared_i,  // Those of them that the chip drives too.
  input  logic [31:0] answer_i,
  input  logic [31:0] acknowledge_i,

  input  lcd_pins_t   pins_i,
  output logic [7:0]  db_o,
  output logic        sdo_o,
  output logic        ack_o,

  input  logic [31:0] lcd_i,
  output logic [63:0] lcd_o,
  output logic [63:0] lcd_oe_o
);

  logic        four_bit;
  logic [31:0] levels, released, driven;

  assign four_bit = !wired_i[7];
  // The second chip select is tied high.
  assign levels   = {11'b0, pins_i.load, 1'b0, pins_i.sdi, pins_i.sclk, pins_i.rd_n, pins_i.wr_n,
                     pins_i.e, pins_i.rw, pins_i.rs1, pins_i.rs, 1'b1, pins_i.cs_n, pins_i.res_n,
                     four_bit ? pins_i.db >> 4 : pins_i.db};
  assign released = {13'b0, !pins_i.sdi_oe, 10'b0, {8{!pins_i.db_oe}}};
  assign driven   = wired_i & ~(released & shared_i);
  assign lcd_o    = {32'b0, levels & driven};
  assign lcd_oe_o = {32'b0, driven};

  assign db_o  = four_bit ? lcd_i[7:0] << 4 : lcd_i[7:0];
  assign sdo_o = (lcd_i & answer_i) != '0;
  assign ack_o = (lcd_i & acknowledge_i) != '0;

endmodule
