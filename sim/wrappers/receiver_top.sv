// The receiver. It answers each read with the golden model's answer, which is in `request_i`.

module receiver_top (
  `include "ports.svh"
);

  `include "host_side.svh"

  logic [11:0] transfer;
  logic [7:0]  answer, data;
  logic [3:0]  op;
  logic        skips, valid, delivered;

  always_ff @(edge load_i) begin
    skips  <= constants_i[0];
    answer <= request_i[7:0];
  end

  /* verilator lint_off PINCONNECTEMPTY */
  lcd_receiver u_receiver (
    .clk_i(clocks_i), .rst_ni(controls_i), .cfg_i(receiver_cfg),
    .res_n_i(host[8]), .cs_n_i(host[9]), .cs2_i(host[10]), .rs_i(host[11]), .rs1_i(host[12]),
    .rw_i(host[13]), .e_i(host[14]), .wr_n_i(host[15]), .rd_n_i(host[16]),
    .sclk_i(host[17]), .sdi_i(host[18]), .sdo_o(host_sdo), .sdo_oe_o(host_sdo_oe),
    .db_i(host_db), .db_o(host_db_out), .db_oe_o(host_db_oe),
    .valid_o(valid), .op_o(op), .data_o(data), .answer_i(answer),
    .reset_o(), .selected_o(), .ask_o(), .ask_op_o()
  );
  /* verilator lint_on PINCONNECTEMPTY */

  always_ff @(posedge clocks_i) begin
    if (valid) {delivered, transfer} <= {!delivered, op, data};
  end

  assign quiet_o    = '0;
  assign response_o = {42'b0, skips && still, 3'b0, delivered, 5'b0, transfer};
  assign lcd_o      = '0;
  assign lcd_oe_o   = '0;

endmodule
