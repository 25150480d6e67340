// Receives one bus of an LCD controller and drives another: receiver, FIFO, driver.
//
// It passes on writes and the reset pin. It holds no copy of the display, so it answers every read
// with 0, except for the busy flag, which is high while the FIFO is half full.

module lcd_bridge #(
  parameter int FifoDepth  = 2048,  // A power of two.
  parameter int TimerWidth = 32
) (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  lcd_receiver_cfg_t receiver_cfg_i,
  input  lcd_driver_cfg_t   driver_cfg_i,

  output logic              overflow_o,   // A transfer was lost. High until reset.
  output logic              data_read_o,  // The host read more than the status. High until reset.
  output logic              idle_o,       // All that was received has reached the chip.

  // The pins of `lcd_receiver`, which face the host.
  input  logic              host_res_n_i,
  input  logic              host_cs_n_i,
  input  logic              host_cs2_i,
  input  logic              host_rs_i,
  input  logic              host_rs1_i,
  input  logic              host_rw_i,
  input  logic              host_e_i,
  input  logic              host_wr_n_i,
  input  logic              host_rd_n_i,
  input  logic [7:0]        host_db_i,
  output logic [7:0]        host_db_o,
  output logic              host_db_oe_o,
  input  logic              host_sclk_i,
  input  logic              host_sdi_i,
  output logic              host_sdo_o,
  output logic              host_sdo_oe_o,

  // The pins of `lcd_driver`, which face the chip.
  output logic              res_n_o,
  output logic              cs_n_o,
  output logic              rs_o,
  output logic              rs1_o,
  output logic              rw_o,
  output logic              e_o,
  output logic              wr_n_o,
  output logic              rd_n_o,
  output logic [7:0]        db_o,
  output logic              db_oe_o,
  input  logic [7:0]        db_i,
  output logic              sclk_o,
  output logic              sdi_o,
  output logic              sdi_oe_o,
  input  logic              sdo_i
);

  logic       received, chip_reset, selected, half_full, empty, queued, ready;
  logic [3:0] received_op, ask_op, queued_op;
  logic [7:0] received_data, queued_data;

  /* verilator lint_off PINCONNECTEMPTY */

  lcd_receiver u_receiver (
    .clk_i, .rst_ni,
    .cfg_i     (receiver_cfg_i),
    .res_n_i   (host_res_n_i),
    .cs_n_i    (host_cs_n_i),
    .cs2_i     (host_cs2_i),
    .rs_i      (host_rs_i),
    .rs1_i     (host_rs1_i),
    .rw_i      (host_rw_i),
    .e_i       (host_e_i),
    .wr_n_i    (host_wr_n_i),
    .rd_n_i    (host_rd_n_i),
    .db_i      (host_db_i),
    .db_o      (host_db_o),
    .db_oe_o   (host_db_oe_o),
    .sclk_i    (host_sclk_i),
    .sdi_i     (host_sdi_i),
    .sdo_o     (host_sdo_o),
    .sdo_oe_o  (host_sdo_oe_o),
    .valid_o   (received),
    .op_o      (received_op),
    .data_o    (received_data),
    .reset_o   (chip_reset),
    .selected_o(selected),
    .ask_o     (),
    .ask_op_o  (ask_op),
    .answer_i  ({half_full && ask_op == lcd_pkg::OpStatus, 7'd0})
  );

  logic       writes, sets_width;
  logic [7:0] data;

  assign writes = received && !received_op[lcd_pkg::OpBitRead];

  // The width that a function set names is that of the host's bus, and the chip's may differ.
  assign sets_width = receiver_cfg_i.sets_width || driver_cfg_i.four_bit;

  always @* begin
    data = received_data;
    if (sets_width && received_op == lcd_pkg::OpCommand && data[7:5] == lcd_pkg::FunctionSet) begin
      data[lcd_pkg::WidthBit] = !driver_cfg_i.four_bit;
    end
  end

  logic        narrows, narrowed_q, closes;
  logic [12:0] request_d, request_q;
  logic        requesting_q;

  lcd_fifo #(.Width(12), .Depth(FifoDepth)) u_fifo (
    .clk_i, .rst_ni, .overflow_o,
    .push_i     (writes || chip_reset),
    .data_i     ({chip_reset ? lcd_pkg::OpReset : received_op, data}),
    .valid_o    (queued),
    .ready_i    (!requesting_q && !narrows),
    .data_o     ({queued_op, queued_data}),
    .half_full_o(half_full),
    .empty_o    (empty)
  );

  // A chip starts on 8 bits, so a 4-bit bus needs one lone function set before anything else.
  assign narrows = driver_cfg_i.four_bit && !narrowed_q;
  assign closes  = empty && !selected && !cs_n_o && ready;
  assign idle_o  = empty && !received && !chip_reset && !requesting_q && ready && !closes;

  always @* begin
    if (narrows)     request_d = {1'b1, lcd_pkg::OpCommand, 4'h0, lcd_pkg::FunctionSet, 1'b0};
    else if (queued) request_d = {1'b0, queued_op, queued_data};
    else             request_d = {1'b0, lcd_pkg::OpClose, queued_data};
  end

  // Block RAM answers late in the clock, so the request gets a register of its own.
  always_ff @(posedge clk_i) begin
    if (!requesting_q) request_q <= request_d;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      requesting_q <= 1'b0;
      narrowed_q   <= 1'b0;
      data_read_o  <= 1'b0;
    end else begin
      requesting_q <= requesting_q ? !ready : narrows || queued || closes;
      narrowed_q   <= 1'b1;
      if (received && !writes && received_op != lcd_pkg::OpStatus) data_read_o <= 1'b1;
    end
  end

  // No read is queued. Masking its bit shows that to synthesis.
  lcd_driver #(.TimerWidth(TimerWidth)) u_driver (
    .cfg_i      (driver_cfg_i),
`ifdef LCDSIM_SKIP
    .quiet_o    (),
    .skip_i     (32'd0),
`endif
    .req_valid_i(requesting_q),
    .req_ready_o(ready),
    .req_short_i(request_q[12]),
    .req_op_i   (request_q[11:8] & ~(4'd1 << lcd_pkg::OpBitRead)),
    .req_data_i (request_q[7:0]),
    .rsp_valid_o(),
    .rsp_ready_i(1'b1),
    .rsp_data_o (),
    .rsp_nack_o (),
    .load_o     (),
    .ack_i      (1'b0),
    .*
  );

  /* verilator lint_on PINCONNECTEMPTY */

endmodule
