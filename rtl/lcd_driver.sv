// Drives an LCD controller on any of its buses, as fast as its datasheet allows.
//
// `lcdsim params` writes `cfg_i` and `TimerWidth` for a chip, a supply and a clock. With `cfg_i`
// tied, synthesis keeps only the logic of that bus.

module lcd_driver #(
  parameter int TimerWidth = 32
) (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  lcd_driver_cfg_t cfg_i,

`ifdef LCDSIM_SKIP
  // For simulation only. Whatever the inputs do, the next `quiet_o` edges change nothing but the
  // timer. One edge with `skip_i` below `quiet_o` does the work of `skip_i` + 1 edges.
  output logic [31:0]     quiet_o,
  input  logic [31:0]     skip_i,
`endif

  input  logic            req_valid_i,
  output logic            req_ready_o,
  input  logic [3:0]      req_op_i,     // One of `lcd_pkg::Op*`.
  input  logic            req_short_i,  // A lone nibble or a single bit.
  input  logic [7:0]      req_data_i,

  // One response for each read, and one for each write that is not acknowledged.
  output logic            rsp_valid_o,
  input  logic            rsp_ready_i,
  output logic [7:0]      rsp_data_o,
  output logic            rsp_nack_o,

  output logic            res_n_o,
  output logic            cs_n_o,
  output logic            rs_o,
  output logic            rs1_o,
  output logic            rw_o,
  output logic            e_o,
  output logic            wr_n_o,
  output logic            rd_n_o,
  output logic [7:0]      db_o,         // A 4-bit bus uses bits 7 to 4.
  output logic            db_oe_o,
  input  logic [7:0]      db_i,
  output logic            sclk_o,
  output logic            sdi_o,
  output logic            sdi_oe_o,     // Only for a chip that answers on its data input.
  output logic            load_o,
  input  logic            sdo_i,        // The pin on which the chip answers reads.
  input  logic            ack_i         // The pin on which it acknowledges.
);

  // In the order of `lcd_pins_t`: deselected, no strobe, the serial clock high, no bus driven.
  localparam logic [20:0] SafePins = {4'b1101, 4'b0011, 4'b1100, 1'b0, 8'h00};

  lcd_pins_t pins_q, pins_d, parallel_pins, serial_pins;

  logic        serial, step, start, short_word, res_n_d;
  logic        parallel_idle, serial_idle, parallel_answer, serial_answer;
  logic [3:0]  op;
  logic [7:0]  serial_data;
  logic [31:0] wait_clocks, parallel_clocks, serial_clocks;

  assign serial = cfg_i.frame != lcd_pkg::Frame8080 && cfg_i.frame != lcd_pkg::Frame6800;

`ifdef LCDSIM_SKIP
  logic [31:0] timer_quiet;
  assign quiet_o = rsp_valid_o ? '0 : timer_quiet;
`endif

  lcd_timer #(.Width(TimerWidth)) u_timer (
    .clk_i, .rst_ni,
`ifdef LCDSIM_SKIP
    .quiet_o(timer_quiet), .skip_i,
`endif
    .clocks_i (TimerWidth'(wait_clocks | (serial ? serial_clocks : parallel_clocks))),
    .expired_o(step)
  );

  lcd_sequencer u_sequencer (
    .clk_i, .rst_ni, .cfg_i,
    .req_valid_i, .req_ready_o, .req_op_i, .req_short_i, .req_data_i, .rsp_valid_o, .rsp_ready_i,
    .idle_i  (step && (serial ? serial_idle : parallel_idle)),
    .start_o (start),
    .op_o    (op),
    .short_o (short_word),
    .answer_i(serial ? serial_answer : parallel_answer),
    .status_i(rsp_data_o),
    .clocks_o(wait_clocks),
    .res_n_i (res_n_o),
    .res_n_o (res_n_d)
  );

  lcd_parallel_engine u_parallel (
    .clk_i, .rst_ni, .cfg_i, .db_i,
    .step_i  (step && !serial),
    .clocks_o(parallel_clocks),
    .idle_o  (parallel_idle),
    .start_i (start && !serial),
    .op_i    (op),
    .short_i (short_word),
    .data_i  (req_data_i),
    .answer_o(parallel_answer),
    .pins_i  (pins_q),
    .pins_o  (parallel_pins)
  );

  lcd_serial_engine u_serial (
    .clk_i, .rst_ni, .cfg_i, .sdo_i, .ack_i,
    .step_i  (step && serial),
    .clocks_o(serial_clocks),
    .idle_o  (serial_idle),
    .start_i (start && serial),
    .op_i    (op),
    .short_i (short_word),
    .data_i  (req_data_i),
    .answer_o(serial_answer),
    .data_o  (serial_data),
    .nack_o  (rsp_nack_o),
    .pins_i  (pins_q),
    .pins_o  (serial_pins)
  );

  assign rsp_data_o = serial ? serial_data : db_o;

  always @* begin
    pins_d       = serial ? serial_pins : parallel_pins;
    pins_d.res_n = res_n_d;
  end

  lcd_pin_reg #(.Width(21), .Safe(SafePins)) u_pins (.clk_i, .rst_ni, .d_i(pins_d), .q_o(pins_q));

  assign {res_n_o, cs_n_o, rs_o, rs1_o, rw_o, e_o, wr_n_o, rd_n_o} = pins_q[20:13];
  assign {sclk_o, sdi_o, sdi_oe_o, load_o, db_oe_o, db_o}          = pins_q[12:0];

endmodule
