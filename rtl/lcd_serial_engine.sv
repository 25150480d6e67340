// One access on a serial bus. The clock rests high, data changes while it is low, and both ends
// sample as it rises. The chip stays selected until the host closes, or until the frame must end.

module lcd_serial_engine (
  input  logic            clk_i,
  input  logic            rst_ni,
  input  lcd_driver_cfg_t cfg_i,

  input  logic            step_i,    // The last phase is over.
  output logic [31:0]     clocks_o,  // The length of the phase that this step begins.
  output logic            idle_o,
  input  logic            start_i,
  input  logic [3:0]      op_i,
  input  logic            short_i,
  input  logic [7:0]      data_i,
  output logic            answer_o,  // This step ends a read, or finds no acknowledge.
  output logic [7:0]      data_o,
  output logic            nack_o,

  input  lcd_pins_t       pins_i,
  output lcd_pins_t       pins_o,    // The pins after this edge.
  input  logic            sdo_i,
  input  logic            ack_i
);

  // Each state names what the next step does.
  typedef enum logic [3:0] {
    Idle, Select, Start, Fall, Data, Rise, EndWord, StopFall, StopData, StopRise, Stop, Deselect
  } state_e;

  // What is left of an access.
  typedef struct packed {
    logic [15:0] bits;     // Sent from the top, while answers come in at the bottom.
    logic [4:0]  count;
    logic        acked;
    logic        load;
    logic        turns;
    logic        read;
    logic        rs;
    logic        pending;  // It needs a selection that has not begun yet.
  } word_t;

  state_e      state_q, state_d, action;
  word_t       word_q, word_d, word;
  logic [15:0] new_bits;
  logic [7:0]  received;
  logic [4:0]  new_count;
  logic        new_acked, new_load, new_turns;
  logic        acknowledged, prefixed, control, recovers, closes_first, nack_d;

  lcd_serial_word u_word (
    .cfg_i, .op_i, .short_i, .data_i,
    .bits_o(new_bits), .count_o(new_count),
    .acked_o(new_acked), .load_o(new_load), .turns_o(new_turns)
  );

  assign received = 8'(word_q.bits);
  for (genvar i = 0; i < 8; i++) begin : gen_data
    assign data_o[i] = cfg_i.lsb_first ? received[7-i] : received[i];
  end

  assign idle_o       = state_q == Idle;
  assign acknowledged = cfg_i.frame == lcd_pkg::FrameAcknowledged;
  assign prefixed     = cfg_i.frame == lcd_pkg::FramePrefixed;
  assign control      = op_i[lcd_pkg::OpBitControl];
  assign recovers     = acknowledged && op_i == lcd_pkg::OpRecover;
  assign closes_first = control || (op_i == lcd_pkg::OpCommand
                                    && (acknowledged || cfg_i.frame == lcd_pkg::FrameOpcode));

  // A request takes its first step in the clock that accepts it, so that bytes leave no gap.
  always @* begin
    action = state_q;
    word   = word_q;
    if (start_i) begin
      word.bits    = new_bits;
      word.count   = control ? 5'd0 : new_count;
      word.acked   = new_acked;
      word.load    = new_load;
      word.turns   = new_turns;
      word.read    = op_i[lcd_pkg::OpBitRead];
      word.rs      = op_i[lcd_pkg::OpBitRs];
      word.pending = (!control || recovers) && (pins_i.cs_n || closes_first);
      if (pins_i.cs_n && word.pending) action = Select;
      else if (pins_i.cs_n)            action = Idle;
      else if (!closes_first)          action = Fall;
      else if (acknowledged)           action = StopFall;
      else                             action = Stop;
    end
  end

  logic last, ack_bit;
  assign last    = word.count == 5'd1;
  assign ack_bit = acknowledged && word.acked && last;

  always @* begin
    state_d  = state_q;
    word_d   = word;
    nack_d   = nack_o;
    pins_o   = pins_i;
    clocks_o = '0;
    answer_o = 1'b0;
    if (step_i) begin
      case (action)
        Select: begin
          pins_o.cs_n    = 1'b0;
          pins_o.sdi_oe  = 1'b1;
          word_d.pending = 1'b0;
          clocks_o       = cfg_i.select_setup;
          if (acknowledged) state_d = Start;
          else              state_d = Fall;
        end
        Start: begin
          pins_o.sdi = 1'b0;
          clocks_o   = cfg_i.clock_high;
          if (word.count == '0) state_d = Stop;
          else                  state_d = Fall;
        end
        Fall, Data: begin
          pins_o.sclk = word.load && !cfg_i.load_clocked;
          // Data that moved with the clock's fall could be taken for START or STOP.
          if (acknowledged && action == Fall) begin
            clocks_o = cfg_i.data_delay;
            state_d  = Data;
          end else begin
            if (!word.load) pins_o.sdi = ack_bit || word.bits >> 15 != '0;
            pins_o.rs   = word.rs;
            pins_o.load = word.load;
            clocks_o    = cfg_i.clock_low;
            state_d     = Rise;
          end
        end
        Rise: begin
          pins_o.sclk  = 1'b1;
          word_d.count = word.count - 5'd1;
          if (!ack_bit) word_d.bits = word.bits << 1 | {15'd0, sdo_i};
          nack_d   = ack_bit && ack_i;
          answer_o = last && (word.read || nack_d);
          clocks_o = cfg_i.clock_high;
          if (!last)                        state_d = Fall;
          else if (prefixed)                state_d = Stop;
          else if (word.load || word.turns) state_d = EndWord;
          else                              state_d = Idle;
        end
        EndWord: begin
          pins_o.load = 1'b0;
          if (word.turns) pins_o.sdi_oe = 1'b0;
          clocks_o = cfg_i.word_gap;
          state_d  = Idle;
        end
        // STOP is a rise of the data pin, which has to go low first, while the clock is low.
        StopFall: begin
          pins_o.sclk = 1'b0;
          clocks_o    = cfg_i.data_delay;
          state_d     = StopData;
        end
        StopData: begin
          pins_o.sdi = 1'b0;
          clocks_o   = cfg_i.clock_low;
          state_d    = StopRise;
        end
        StopRise: begin
          pins_o.sclk = 1'b1;
          clocks_o    = cfg_i.clock_high;
          state_d     = Stop;
        end
        Stop: begin
          if (acknowledged) pins_o.sdi = 1'b1;
          clocks_o = cfg_i.select_hold;
          state_d  = Deselect;
        end
        Deselect: begin
          pins_o.cs_n = 1'b1;
          clocks_o    = cfg_i.select_gap;
          if (word.pending) state_d = Select;
          else              state_d = Idle;
        end
        default: state_d = Idle;
      endcase
      // An acknowledged frame's data pin is open-drain.
      if (acknowledged) pins_o.sdi_oe = !pins_o.sdi;
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      word_q  <= '0;
      nack_o  <= 1'b0;
    end else begin
      state_q <= state_d;
      word_q  <= word_d;
      nack_o  <= nack_d;
    end
  end

endmodule
