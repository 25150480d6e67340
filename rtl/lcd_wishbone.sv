// The driver behind a Wishbone B4 classic port of 32 bits, with two registers.
//
//   0  REQUEST  write  [7:0] data, [11:8] op, [12] short. Acknowledged when the driver takes it.
//   1  STATUS   read   [7:0] the last answer, [8] answered, [9] not acknowledged, [10] ready.
//                      Reading it clears bits 8 and 9.
//
// A read of either address gives STATUS, and a write to STATUS does nothing.

module lcd_wishbone #(
  parameter int TimerWidth = 32
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  lcd_driver_cfg_t cfg_i,

  input  logic            wb_cyc_i,
  input  logic            wb_stb_i,
  input  logic            wb_we_i,
  input  logic            wb_adr_i,  // Bit 2 of a byte address.
  /* verilator lint_off UNUSEDSIGNAL */
  input  logic [31:0]     wb_dat_i,
  /* verilator lint_on UNUSEDSIGNAL */
  output logic [31:0]     wb_dat_o,
  output logic            wb_ack_o,

  // The pins of `lcd_driver`.
  output logic            res_n_o,
  output logic            cs_n_o,
  output logic            rs_o,
  output logic            rs1_o,
  output logic            rw_o,
  output logic            e_o,
  output logic            wr_n_o,
  output logic            rd_n_o,
  output logic [7:0]      db_o,
  output logic            db_oe_o,
  input  logic [7:0]      db_i,
  output logic            sclk_o,
  output logic            sdi_o,
  output logic            sdi_oe_o,
  output logic            load_o,
  input  logic            sdo_i,
  input  logic            ack_i
);

  logic       cycle, requests, clears, ready, responds, nack;
  logic       ack_q, answered_q, nack_q, ready_q;
  logic [7:0] answer, answer_q;

  assign cycle    = wb_cyc_i && wb_stb_i && !ack_q;
  assign requests = cycle && wb_we_i && !wb_adr_i;
  assign clears   = wb_ack_o && !wb_we_i && wb_adr_i;
  // A master may give a cycle up, and must not then see its acknowledge.
  assign wb_ack_o = ack_q && wb_cyc_i && wb_stb_i;
  assign wb_dat_o = {21'd0, ready_q, nack_q, answered_q, answer_q};

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      ack_q      <= 1'b0;
      answered_q <= 1'b0;
      nack_q     <= 1'b0;
      ready_q    <= 1'b0;
      answer_q   <= '0;
    end else begin
      ack_q      <= requests ? ready : cycle;
      answered_q <= responds || (answered_q && !clears);
      nack_q     <= (responds && nack) || (nack_q && !clears);
      ready_q    <= ready && !requests;
      if (responds) answer_q <= answer;
    end
  end

  lcd_driver #(.TimerWidth(TimerWidth)) u_driver (
`ifdef LCDSIM_SKIP
    /* verilator lint_off PINCONNECTEMPTY */
    .quiet_o    (),
    /* verilator lint_on PINCONNECTEMPTY */
    .skip_i     (32'd0),
`endif
    .req_valid_i(requests),
    .req_ready_o(ready),
    .req_short_i(wb_dat_i[12]),
    .req_op_i   (wb_dat_i[11:8]),
    .req_data_i (wb_dat_i[7:0]),
    .rsp_valid_o(responds),
    .rsp_ready_i(1'b1),
    .rsp_data_o (answer),
    .rsp_nack_o (nack),
    .*
  );

endmodule
