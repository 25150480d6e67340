// Tells what the byte now crossing a serial bus is, from the bytes before it.

module lcd_frame_decoder (
  input  logic              clk_i,
  input  logic              rst_ni,
  /* verilator lint_off UNUSEDSIGNAL */
  input  lcd_receiver_cfg_t cfg_i,
  /* verilator lint_on UNUSEDSIGNAL */

  input  logic              chip_reset_i,
  input  logic              selected_i,
  input  logic              rs_i,
  input  logic              byte_ends_i,
  input  logic [7:0]        byte_i,

  output logic              is_transfer_o,  // Not a prefix, nor the byte after a bad one.
  output logic [2:0]        op_o
);

  localparam logic [2:0] Command = 3'(lcd_pkg::OpCommand);
  localparam logic [2:0] Data    = 3'(lcd_pkg::OpData);
  localparam logic [2:0] Read    = 3'(lcd_pkg::OpRead);

  logic         counted, prefixed, opcode, rs0, rs1;
  logic [255:0] takes_operand;
  logic [2:0]   op_q;
  logic         good_prefix_q, after_prefix_q;
  logic         operand_q, length_q;  // The byte is an operand, and that of the length command.
  logic [7:0]   more_data_q;          // How many data bytes follow this one.

  assign counted       = cfg_i.frame == lcd_pkg::FrameCounted;
  assign prefixed      = cfg_i.frame == lcd_pkg::FramePrefixed;
  assign opcode        = cfg_i.frame == lcd_pkg::FrameOpcode;
  assign takes_operand = cfg_i.takes_operand;

  // A prefixed frame goes lowest bit first, so its last bits are the highest.
  assign {rs1, rs0}    = cfg_i.rs1_first ? {byte_i[6], byte_i[7]} : byte_i[7:6];

  assign is_transfer_o = !prefixed || good_prefix_q;
  assign op_o          = counted ? op_q & Data : prefixed || opcode ? op_q : {2'b00, rs_i};

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      op_q           <= Command;
      good_prefix_q  <= 1'b0;
      after_prefix_q <= 1'b0;
      operand_q      <= 1'b0;
      length_q       <= 1'b0;
      more_data_q    <= '0;
    end else if (!selected_i || chip_reset_i) begin
      // A command's operand may come in the next selection, but announced data may not.
      op_q           <= Command;
      good_prefix_q  <= 1'b0;
      after_prefix_q <= 1'b0;
      operand_q      <= operand_q && !chip_reset_i;
    end else if (byte_ends_i && prefixed) begin
      op_q           <= {byte_i[5], !rs1, rs0};
      good_prefix_q  <= !after_prefix_q && &byte_i[4:0] && (rs1 || !rs0);
      after_prefix_q <= !after_prefix_q;
    end else if (byte_ends_i && opcode) begin
      if (op_q == Command) op_q <= (byte_i & cfg_i.read_mask) != '0 ? Read : Data;
    end else if (byte_ends_i && counted) begin
      if (op_o == Data) begin
        more_data_q <= more_data_q - 8'd1;
        if (more_data_q == '0) op_q <= Command;
      end else if (operand_q) begin
        operand_q   <= 1'b0;
        more_data_q <= byte_i;
        if (length_q) op_q <= Data;
      end else begin
        operand_q <= takes_operand[byte_i];
        length_q  <= byte_i == cfg_i.length_command;
      end
    end
  end

endmodule
