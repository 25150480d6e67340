// Receives an 8080 or 6800 bus from synchronised samples of its pins.
//
// Setup and hold times may be 0, so the first and the last sample of a strobe can hold the wrong
// address or data. A read therefore starts from the second sample, and a write is taken from the
// last but one. A strobe of one sample is a glitch.

module lcd_parallel_receiver (
  input  logic              clk_i,
  input  logic              rst_ni,
  /* verilator lint_off UNUSEDSIGNAL */
  input  lcd_receiver_cfg_t cfg_i,
  /* verilator lint_on UNUSEDSIGNAL */

  input  logic              strobe_i,
  input  logic [2:0]        op_i,      // The address pins, as the low bits of an op.
  input  logic [7:0]        db_i,
  output logic [7:0]        db_o,
  output logic              db_oe_o,

  output logic              valid_o,   // This clock completes a transfer.
  output logic [2:0]        op_o,
  output logic [7:0]        data_o,
  output logic              ask_o,     // `answer_i` is taken at the end of this clock.
  input  logic [7:0]        answer_i
);

  logic [1:0] strobe_q;             // The two samples before this one, the older in bit 1.
  logic [2:0] op_q;
  logic [7:0] db_q, db_qq, word, whole;
  logic       nibbles, nibbles_q, second_nibble_q;
  logic [3:0] other_nibble_q;       // The half of a write that came, or of a read that is to go.
  logic [7:0] hold_q, db_d;
  logic       starts_read, ends, was_read, sets_width, holding, db_oe_d;

  assign nibbles = cfg_i.sets_width && nibbles_q;

  // RS0 high with RS1 low selects no register.
  assign starts_read = strobe_i && strobe_q == 2'b01 && op_i[lcd_pkg::OpBitRead] && !(&op_i[1:0]);
  assign ends        = !strobe_i && strobe_q == 2'b11 && !(&op_o[1:0]);
  assign ask_o       = starts_read && !second_nibble_q;
  assign valid_o     = ends && (!nibbles || second_nibble_q);

  // The pins that a 4-bit bus leaves unwired are pulled up.
  assign word = cfg_i.four_bit ? db_qq | 8'h0F : db_qq;

  assign was_read   = op_o[lcd_pkg::OpBitRead];
  assign whole      = was_read ? db_o : word;
  assign data_o     = nibbles ? {other_nibble_q, whole[7:4]} : whole;
  assign sets_width = {1'b0, op_o} == lcd_pkg::OpCommand && data_o[7:5] == lcd_pkg::FunctionSet;

  always_ff @(posedge clk_i) begin
    {op_o, op_q}  <= {op_q, op_i};
    {db_qq, db_q} <= {db_q, db_i};
    if (ask_o)                  other_nibble_q <= answer_i[3:0];
    else if (starts_read)       other_nibble_q <= db_o[7:4];
    else if (ends && !was_read) other_nibble_q <= word[7:4];
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      strobe_q        <= '0;
      nibbles_q       <= 1'b0;
      second_nibble_q <= 1'b0;
      hold_q          <= '0;
    end else begin
      strobe_q <= {strobe_q[0], strobe_i};
      if (ends) second_nibble_q <= nibbles && !second_nibble_q;
      if (valid_o && sets_width) nibbles_q <= !data_o[lcd_pkg::WidthBit];
      if (strobe_i)     hold_q <= '0;
      else if (db_oe_o) hold_q <= hold_q + 8'd1;
    end
  end

  assign db_d    = ask_o ? answer_i : starts_read ? {other_nibble_q, db_o[3:0]} : db_o;
  assign holding = cfg_i.read_hold != '0 && hold_q != cfg_i.read_hold;
  assign db_oe_d = starts_read || (db_oe_o && (strobe_i || holding));

  lcd_pin_reg #(.Width(9)) u_pins (.clk_i, .rst_ni, .d_i({db_oe_d, db_d}), .q_o({db_oe_o, db_o}));

endmodule
