// The built-in driver, for the peers. `lcdsim params` writes params.vh.
//
// The inputs are registered, since Verilator evaluates all logic behind an input at every call.
// Only the pins of the 8080 bus are traced.

/* verilator tracing_off */
module built_in (
  input  logic       clk_i,
  input  logic       rst_ni,
  input  logic       valid_i,
  output logic       ready_o,
  input  logic       rs_i,
  input  logic [7:0] data_i,

  output logic       lcd_res_n,
  output logic       lcd_cs_n,
  output logic       lcd_rs,
  output logic       lcd_wr_n,
  output logic       lcd_rd_n,
  output logic [7:0] lcd_db,
  output logic       lcd_rw,
  output logic       lcd_e,
  output logic       lcd_sclk,
  output logic       lcd_sdi
);

  `include "params.vh"

  /* verilator tracing_on */
  wire       res_n = lcd_res_n, cs_n = lcd_cs_n, rs = lcd_rs, wr_n = lcd_wr_n, rd_n = lcd_rd_n;
  wire [7:0] db = lcd_db;
  /* verilator tracing_off */

  lcd_driver_cfg_t cfg;
  logic            valid_q, rs_q, taken;
  logic [7:0]      data_q;

`ifdef TIED
  assign cfg = LCD_CFG;
`else
  // As in lcdsim, where one model serves every chip, the compiler does not know the timing.
  always_ff @(posedge clk_i) if (!rst_ni) cfg <= LCD_CFG;
`endif

  logic running = 1'b0;
  always @(posedge clk_i) running <= rst_ni;

  assign ready_o = running && !valid_q;

  always_ff @(posedge clk_i) begin
    valid_q <= running && (valid_q ? !taken : valid_i);
    if (!valid_q) {rs_q, data_q} <= {rs_i, data_i};
  end

  lcd_driver u_driver (
    .clk_i,
    .rst_ni     (running),
    .cfg_i      (cfg),
    .req_valid_i(valid_q),
    .req_ready_o(taken),
    .req_op_i   ({3'b000, rs_q}),
    .req_short_i(1'b0),
    .req_data_i (data_q),
    .rsp_ready_i(1'b1),
    .res_n_o    (lcd_res_n),
    .cs_n_o     (lcd_cs_n),
    .rs_o       (lcd_rs),
    .wr_n_o     (lcd_wr_n),
    .rd_n_o     (lcd_rd_n),
    .db_o       (lcd_db),
    .rw_o       (lcd_rw),
    .e_o        (lcd_e),
    .sclk_o     (lcd_sclk),
    .sdi_o      (lcd_sdi),
    .db_i       (8'h00),
    .sdo_i      (1'b0),
    .ack_i      (1'b0)
  );

endmodule
