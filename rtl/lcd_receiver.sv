// Takes an LCD controller's place on its bus, and turns the host's accesses into a stream.
//
// It samples the pins with its own clock. `lcdsim params --receiver` writes `cfg_i`, and gives the
// slowest clock that is sure to catch every legal host. Tie the pins that a board lacks to the
// levels that allow writes.

module lcd_receiver (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  lcd_receiver_cfg_t cfg_i,

  input  logic              res_n_i,
  input  logic              cs_n_i,
  input  logic              cs2_i,
  input  logic              rs_i,
  input  logic              rs1_i,
  input  logic              rw_i,
  input  logic              e_i,
  input  logic              wr_n_i,
  input  logic              rd_n_i,
  input  logic [7:0]        db_i,       // A 4-bit bus uses bits 7 to 4.
  output logic [7:0]        db_o,
  output logic              db_oe_o,
  input  logic              sclk_i,
  input  logic              sdi_i,
  output logic              sdo_o,      // For the pin on which the chip answers reads.
  output logic              sdo_oe_o,

  // One clock for each transfer, reads included. The host cannot be made to wait.
  output logic              valid_o,
  output logic [3:0]        op_o,       // One of `lcd_pkg::Op*`.
  output logic [7:0]        data_o,
  output logic              reset_o,    // One clock for each fall of the reset pin.
  output logic              selected_o,

  // One clock at the start of each read. `answer_i` is taken at the end of that same clock.
  output logic              ask_o,
  output logic [3:0]        ask_op_o,
  input  logic [7:0]        answer_i
);

  logic       res_n, cs_n, cs2, rs, rs1, rw, e, wr_n, rd_n, sclk, sdi;
  logic [7:0] db;

  lcd_sync #(.Width(5), .Idle(5'b11110)) u_sync_strobes (
    .clk_i, .rst_ni,
    .d_i({res_n_i, cs_n_i, wr_n_i, rd_n_i, e_i}),
    .q_o({res_n, cs_n, wr_n, rd_n, e})
  );

  lcd_sync #(.Width(14)) u_sync_levels (
    .clk_i, .rst_ni,
    .d_i({cs2_i, rs_i, rs1_i, rw_i, sclk_i, sdi_i, db_i}),
    .q_o({cs2, rs, rs1, rw, sclk, sdi, db})
  );

  logic       style_8080, style_6800, serial, selected, res_n_q;
  logic       parallel_valid, serial_valid, parallel_ask, serial_ask;
  logic [2:0] address, parallel_op, serial_op;
  logic [7:0] parallel_data, serial_data;

  assign style_8080 = cfg_i.frame == lcd_pkg::Frame8080;
  assign style_6800 = cfg_i.frame == lcd_pkg::Frame6800;
  assign serial     = !style_8080 && !style_6800;
  assign selected   = !cs_n && cs2;
  assign address    = {style_8080 ? !rd_n : rw, !rs1, rs};

  lcd_parallel_receiver u_parallel (
    .clk_i, .rst_ni, .cfg_i, .db_o, .db_oe_o, .answer_i,
    .strobe_i(selected && (style_8080 ? !wr_n || !rd_n : style_6800 && e)),
    .op_i    (address),
    .db_i    (db),
    .valid_o (parallel_valid),
    .op_o    (parallel_op),
    .data_o  (parallel_data),
    .ask_o   (parallel_ask)
  );

  lcd_serial_receiver u_serial (
    .clk_i, .rst_ni, .cfg_i, .sdo_o, .sdo_oe_o, .answer_i,
    .chip_reset_i(!res_n),
    .selected_i  (selected && serial),
    .sclk_i      (sclk),
    .sdi_i       (sdi),
    .rs_i        (rs),
    .valid_o     (serial_valid),
    .op_o        (serial_op),
    .data_o      (serial_data),
    .ask_o       (serial_ask)
  );

  assign ask_o    = serial ? serial_ask : parallel_ask;
  assign ask_op_o = {1'b0, serial ? serial_op : address};

  always_ff @(posedge clk_i) begin
    op_o   <= {1'b0, serial ? serial_op : parallel_op};
    data_o <= serial ? serial_data : parallel_data;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      valid_o    <= 1'b0;
      reset_o    <= 1'b0;
      selected_o <= 1'b0;
      res_n_q    <= 1'b1;
    end else begin
      valid_o    <= serial ? serial_valid : parallel_valid;
      reset_o    <= res_n_q && !res_n;
      selected_o <= selected;
      res_n_q    <= res_n;
    end
  end

endmodule
