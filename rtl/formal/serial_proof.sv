// Whatever the host does, the driver keeps every count of a serial bus in every kind of frame, and
// never drives a shared data pin while the chip may.

module serial_proof (
  input logic clk_i
);

  `include "harness.svh"

  localparam logic [3:0] Idle = 0, Select = 1, Start = 2, Fall = 3, Data = 4, Rise = 5, EndWord = 6;
  localparam logic [3:0] StopFall = 7, StopData = 8, StopRise = 9, Stop = 10, Deselect = 11;

  wire [3:0] state = serial_state;
  wire word_load, word_turns, word_pending;
  assign {word_load, word_turns, word_pending} = {serial_word[4:3], serial_word[0]};

  wire engine_idle    = state == Idle;
  wire engine_closing = !word_pending && (engine_idle ? cs_n_o : state >= StopFall);
  `include "waits.svh"

  wire acknowledged = cfg_i.frame == lcd_pkg::FrameAcknowledged;
  wire opcode       = cfg_i.frame == lcd_pkg::FrameOpcode;

  // As `lcdsim params` writes it.
  always_comb begin
    assume (cfg_i.frame >= lcd_pkg::FrameAddressed && cfg_i.frame <= lcd_pkg::FrameAcknowledged);
    assume (opcode ? cfg_i.busy_flag == '0 : cfg_i.read_mask == '0);
    assume (acknowledged || cfg_i.data_delay == '0);
  end

  wire [3:0] data = {sdi_o, sdi_oe_o, rs_o, load_o};

  logic       sclk_q, cs_n_q;
  logic [3:0] data_q;
  always_ff @(posedge clk_i) {sclk_q, cs_n_q, data_q} <= {sclk_o, cs_n_o, data};

  wire rises     = sclk_o && !sclk_q;
  wire falls     = !sclk_o && sclk_q;
  wire selects   = !cs_n_o && cs_n_q;
  wire deselects = cs_n_o && !cs_n_q;
  wire moves     = data != data_q;

  `AGE(rise, rises)
  `AGE(fall, falls)
  `AGE(select, selects)
  `AGE(deselect, deselects)
  `AGE(move, moves)

  wire [35:0] delay = 36'(cfg_i.data_delay);
  wire [35:0] low   = 36'(cfg_i.clock_low);
  wire [35:0] high  = 36'(cfg_i.clock_high);
  wire [35:0] hold  = 36'(cfg_i.select_hold);

  // The chip has the data pin from when a read command is done until it is deselected.
  logic in_read_command_q, chip_drives_q;
  wire  chip_drives = chip_drives_q || (in_read_command_q && req_ready_o);
  always_ff @(posedge clk_i) begin
    chip_drives_q <= rst_ni && chip_drives && !cs_n_o;
    if (!rst_ni || req_ready_o) begin
      in_read_command_q <= rst_ni && req_valid_i && req_op_i == lcd_pkg::OpCommand
                           && (req_data_i & cfg_i.read_mask) != '0;
    end
  end

  wire before_data = state == Data || state == StopData;
  wire before_rise = state == StopRise || (state == Rise && (!word_load || cfg_i.load_clocked));

  always_comb if (rst_ni) begin
    if (!sclk_o || rises) assert (!cs_n_o);
    if (falls)     assert (rise_age >= high && select_now >= cfg_i.select_setup);
    if (rises)     assert (fall_age >= delay + low && rise_age >= high + delay + low);
    if (rises)     assert (move_now >= low);
    if (moves)     assert (rise_now >= high);
    if (deselects) assert (rise_now >= high + hold);
    if (selects)   assert (deselect_age >= cfg_i.select_gap);

    // In an acknowledged frame the data pin is open-drain, and keeps clear of the clock's fall.
    if (acknowledged) assert (sdi_oe_o == !sdi_o);
    if (acknowledged && moves && !sclk_o) assert (!falls && fall_now >= delay);

    // Only a new selection takes the pin back, and `select_gap` has passed by then.
    if (chip_drives) assert (!sdi_oe_o);
    if (!acknowledged && sdi_oe_o && !data_q[2]) assert (selects);

    `LEMMA(state <= Deselect && sclk_o == !(before_data || before_rise))
    if (!engine_idle) `LEMMA(cs_n_o == (state == Select))
    if (state == Start || state == Data || (state >= StopFall && state < Stop)) `LEMMA(acknowledged)
    if (word_load) `LEMMA(cfg_i.frame == lcd_pkg::FrameShift)
    if (word_turns || in_read_command_q || chip_drives_q) `LEMMA(opcode)
    `LEMMA(rise_now + left >= high)
    if (before_data) `LEMMA(fall_now + left >= delay && rise_now + left >= high + delay)
    if (before_rise) begin
      `LEMMA(fall_now + left >= delay + low && rise_now + left >= high + delay + low)
      `LEMMA(move_now + left >= low)
    end
    if (state == Deselect) `LEMMA(rise_now + left >= high + hold)
    if (cs_n_o) `LEMMA(deselect_now + left >= cfg_i.select_gap)
    if (!cs_n_o) `LEMMA(select_now + left >= cfg_i.select_setup)
    if (in_read_command_q) begin
      `LEMMA(word_turns && sequencer_state != PowerOn && (!engine_idle || !sdi_oe_o))
      if (state >= Stop) `LEMMA(word_pending)
    end

    // Each count is met exactly, and each kind of frame gets going.
    cover (rises && rise_age == high + delay + low && high == 2 && low == 2 && delay == 2);
    cover (selects && deselect_age == cfg_i.select_gap && cfg_i.select_gap == 2);
    cover (deselects && rise_age == high + hold && hold == 2);
    cover (rises && chip_drives);
    cover (rises && load_o);
  end

endmodule
