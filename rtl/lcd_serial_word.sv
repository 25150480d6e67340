// Frames one access for a serial bus: the bits to send, and what has to follow them.

module lcd_serial_word (
  /* verilator lint_off UNUSEDSIGNAL */
  input  lcd_driver_cfg_t cfg_i,
  /* verilator lint_on UNUSEDSIGNAL */
  input  logic [3:0]      op_i,
  input  logic            short_i,  // A single bit, from the lowest of `data_i`.
  input  logic [7:0]      data_i,

  output logic [15:0]     bits_o,   // The first is the highest.
  output logic [4:0]      count_o,  // With the acknowledge.
  output logic            acked_o,  // The last bit is the chip's acknowledge.
  output logic            load_o,   // The load pin is high for it.
  output logic            turns_o   // The chip drives the data pin after it.
);

  logic       command, read, rs0, rs1, one_bit;
  logic [7:0] reversed, ordered, payload;

  for (genvar i = 0; i < 8; i++) begin : gen_reversed
    assign reversed[i] = data_i[7-i];
  end

  assign command = op_i == lcd_pkg::OpCommand;
  assign read    = op_i[lcd_pkg::OpBitRead];
  assign rs0     = op_i[lcd_pkg::OpBitRs];
  assign rs1     = !op_i[lcd_pkg::OpBitExtended];
  assign one_bit = short_i || load_o;
  assign ordered = cfg_i.lsb_first || one_bit ? reversed : data_i;
  // Ones leave an open-drain pin to the chip.
  assign payload = read ? 8'hFF : ordered;

  assign acked_o = cfg_i.frame == lcd_pkg::FrameAcknowledged && !short_i;
  assign load_o  = cfg_i.frame == lcd_pkg::FrameShift && command;
  assign turns_o = command && (data_i & cfg_i.read_mask) != '0;

  always @* begin
    bits_o  = {payload, 8'h00};
    count_o = 5'd8;
    if (cfg_i.frame == lcd_pkg::FramePrefixed) begin
      bits_o  = {5'b11111, read, cfg_i.rs1_first ? {rs1, rs0} : {rs0, rs1}, payload};
      count_o = 5'd16;
    end else if (one_bit) begin
      count_o = 5'd1;
    end else if (acked_o && command) begin
      if (!cfg_i.lsb_first) bits_o = {payload << 2, 8'h00};
      count_o = 5'd7;
    end else if (acked_o) begin
      count_o = 5'd9;
    end
  end

endmodule
