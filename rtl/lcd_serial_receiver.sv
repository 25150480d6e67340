// Receives a serial bus from synchronised samples of its pins. A bit is taken from the last sample
// before the clock's rise, which lies inside the setup time however short the hold time is.

module lcd_serial_receiver (
  input  logic              clk_i,
  input  logic              rst_ni,
  input  lcd_receiver_cfg_t cfg_i,

  input  logic              chip_reset_i,
  input  logic              selected_i,
  input  logic              sclk_i,
  input  logic              sdi_i,
  input  logic              rs_i,
  output logic              sdo_o,
  output logic              sdo_oe_o,

  output logic              valid_o,  // This clock completes a transfer.
  output logic [2:0]        op_o,
  output logic [7:0]        data_o,
  output logic              ask_o,    // `answer_i` is taken at the end of this clock.
  input  logic [7:0]        answer_i
);

  logic       selected_q, sclk_q, sdi_q, rs_q;
  logic       rises, falls, byte_ends, is_transfer, reads, sdo_d, sdo_oe_d;
  logic [2:0] count_q;
  logic [7:0] shift_q, shifted, answer;

  // Only an edge between two samples of one selection counts.
  assign rises     = selected_i && selected_q && sclk_i && !sclk_q;
  assign falls     = selected_i && !sclk_i && sclk_q;
  assign byte_ends = rises && count_q == 3'd7;
  assign reads     = is_transfer && op_o[lcd_pkg::OpBitRead];
  assign ask_o     = falls && reads && count_q == '0;
  assign valid_o   = byte_ends && is_transfer;

  // An answer goes round, so that it is whole again when the transfer is reported.
  assign shifted = {shift_q[6:0], reads ? shift_q[7] : sdi_q};

  for (genvar i = 0; i < 8; i++) begin : gen_order
    assign data_o[i] = cfg_i.lsb_first ? shifted[7-i] : shifted[i];
    assign answer[i] = cfg_i.lsb_first ? answer_i[7-i] : answer_i[i];
  end

  lcd_frame_decoder u_frame (
    .clk_i, .rst_ni, .cfg_i, .chip_reset_i, .selected_i, .op_o,
    .rs_i         (rs_q),
    .byte_ends_i  (byte_ends),
    .byte_i       (data_o),
    .is_transfer_o(is_transfer)
  );

  always_ff @(posedge clk_i) begin
    {sclk_q, sdi_q, rs_q} <= {sclk_i, sdi_i, rs_i};
    if (ask_o)      shift_q <= answer;
    else if (rises) shift_q <= shifted;
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      selected_q <= 1'b0;
      count_q    <= '0;
    end else begin
      selected_q <= selected_i;
      if (!selected_i || chip_reset_i) count_q <= '0;
      else if (rises)                  count_q <= count_q + 3'd1;
    end
  end

  assign sdo_d    = ask_o ? answer[7] : falls && reads ? shift_q[7] : sdo_o;
  assign sdo_oe_d = falls ? reads : sdo_oe_o && selected_i;

  lcd_pin_reg #(.Width(2)) u_pins (
    .clk_i, .rst_ni, .d_i({sdo_oe_d, sdo_d}), .q_o({sdo_oe_o, sdo_o})
  );

endmodule
