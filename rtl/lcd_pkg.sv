// Types that the driver, the receiver and their users share. Compile this file first, and in
// one compilation unit with the others.
//
// The modules use `always @*` and not `always_comb`, with which Icarus 11 can loop without end.

package lcd_pkg;

  // Not every design uses every name.
  /* verilator lint_off UNUSEDPARAM */

  // What a host asks of the driver, and what the receiver saw. The values below 8 are accesses,
  // and their bits are the address pins.
  localparam logic [3:0] OpCommand      = 4'd0;
  localparam logic [3:0] OpData         = 4'd1;
  localparam logic [3:0] OpExtended     = 4'd2;
  localparam logic [3:0] OpStatus       = 4'd4;
  localparam logic [3:0] OpRead         = 4'd5;
  localparam logic [3:0] OpExtendedRead = 4'd6;
  localparam logic [3:0] OpClose        = 4'd8;   // Ends the selection or frame.
  localparam logic [3:0] OpReset        = 4'd9;   // Closes, then pulses the reset pin.
  localparam logic [3:0] OpRecover      = 4'd10;  // START and STOP with nothing between.

  localparam int OpBitRs       = 0;
  localparam int OpBitExtended = 1;
  localparam int OpBitRead     = 2;
  localparam int OpBitControl  = 3;

  // How a bus carries a transfer.
  localparam logic [3:0] Frame8080         = 4'd0;
  localparam logic [3:0] Frame6800         = 4'd1;
  localparam logic [3:0] FrameAddressed    = 4'd2;  // Bytes, with an RS pin.
  localparam logic [3:0] FrameCounted      = 4'd3;  // Bytes, with a length command before data.
  localparam logic [3:0] FramePrefixed     = 4'd4;  // Five ones, R/W, RS0, RS1 and a byte.
  localparam logic [3:0] FrameOpcode       = 4'd5;  // A command and its bytes in each selection.
  localparam logic [3:0] FrameShift        = 4'd6;  // Data bits alone, and a load pin.
  localparam logic [3:0] FrameAcknowledged = 4'd7;  // START, opcode, bytes and STOP.

  // A character chip's function set is 001D_xxxx, where D is high for an 8-bit bus.
  localparam logic [2:0] FunctionSet = 3'b001;
  localparam int         WidthBit    = 4;

  /* verilator lint_on UNUSEDPARAM */

endpackage

// The structures stand outside the package because Icarus 11 cannot take them from one.

// `lcdsim params` writes this value. Each time is the length of a phase, in clocks.
typedef struct packed {
  logic [3:0]  frame;
  logic        four_bit;
  logic        lsb_first;
  logic        rs1_first;       // In a prefixed frame, RS1 goes before RS0.
  logic        load_clocked;    // A load takes a clock pulse, and not its own edge.
  logic [7:0]  busy_flag;       // The status bit to poll, or 0 for timed waits.
  logic [7:0]  slow_mask;       // A command with no bit outside this mask takes `slow_busy`.
  logic [7:0]  read_mask;       // A command with one of these bits turns the data pin around.

  logic [31:0] address_setup;
  logic [31:0] write_pulse;
  logic [31:0] write_rest;
  logic [31:0] read_pulse;      // Read data is sampled at its end.
  logic [31:0] read_rest;

  logic [31:0] select_setup;
  logic [31:0] data_delay;      // From the clock's fall to new data, in an acknowledged frame.
  logic [31:0] clock_low;       // From new data to the clock's rise, where read data is sampled.
  logic [31:0] clock_high;
  logic [31:0] word_gap;        // After a load, and after letting go of the data pin.
  logic [31:0] select_hold;
  logic [31:0] select_gap;

  logic [31:0] power_on;
  logic [31:0] reset_pulse;
  logic [31:0] reset_recovery;
  logic [31:0] busy;            // 0 for a chip that is never busy.
  logic [31:0] slow_busy;
} lcd_driver_cfg_t;

// `lcdsim params --receiver` writes this value.
typedef struct packed {
  logic [3:0]   frame;
  logic         four_bit;
  logic         lsb_first;
  logic         rs1_first;
  logic         sets_width;      // The command 001D_xxxx chooses between bytes and nibbles.
  logic [7:0]   length_command;  // In a counted frame, its operand announces data.
  logic [7:0]   read_mask;       // In an opcode frame, the bits that make a command a read.
  logic [7:0]   read_hold;       // Clocks to keep read data, beyond the synchroniser's delay.
  logic [255:0] takes_operand;   // In a counted frame, a bit for each command of two bytes.
} lcd_receiver_cfg_t;

// Every pin that the driver drives. A bus uses some of them.
typedef struct packed {
  logic       res_n;
  logic       cs_n;
  logic       rs;
  logic       rs1;
  logic       rw;
  logic       e;
  logic       wr_n;
  logic       rd_n;
  logic       sclk;
  logic       sdi;
  logic       sdi_oe;
  logic       load;
  logic       db_oe;
  logic [7:0] db;
} lcd_pins_t;
