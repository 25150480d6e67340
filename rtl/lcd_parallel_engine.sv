// One access on an 8080 or 6800 bus, in three phases: setup, pulse and rest. It drives the strobes
// of both styles, and the board wires the ones that it needs. The pins keep their levels through
// the rest, which therefore covers the hold times too.

module lcd_parallel_engine (
  input  logic            clk_i,
  input  logic            rst_ni,
  /* verilator lint_off UNUSEDSIGNAL */
  input  lcd_driver_cfg_t cfg_i,
  /* verilator lint_on UNUSEDSIGNAL */

  input  logic            step_i,    // The last phase is over.
  output logic [31:0]     clocks_o,  // The length of the phase that this step begins.
  output logic            idle_o,
  input  logic            start_i,
  input  logic [3:0]      op_i,
  input  logic            short_i,   // A lone nibble, from the low half of `data_i`.
  input  logic [7:0]      data_i,
  output logic            answer_o,  // This step puts the last of a read into `pins_o.db`.

  input  lcd_pins_t       pins_i,
  output lcd_pins_t       pins_o,    // The pins after this edge.
  input  logic [7:0]      db_i
);

  typedef enum logic [1:0] {Idle, Setup, Pulse, BetweenNibbles} state_e;

  state_e     state_q, state_d;
  logic       first_nibble_q, first_nibble_d;
  logic       lone;
  logic [7:0] first_word, next_nibble, sampled;

  assign idle_o      = state_q == Idle;
  assign lone        = cfg_i.four_bit && short_i;
  assign first_word  = lone ? {data_i[3:0], 4'h0} : data_i;
  assign next_nibble = pins_i.db << 4;
  assign sampled     = cfg_i.four_bit ? next_nibble | db_i >> 4 : db_i;

  always @* begin
    state_d        = state_q;
    first_nibble_d = first_nibble_q;
    pins_o         = pins_i;
    clocks_o       = '0;
    answer_o       = 1'b0;
    if (step_i) begin
      case (state_q)
        Idle: begin
          if (start_i && op_i[lcd_pkg::OpBitControl]) begin
            pins_o.cs_n  = 1'b1;
            pins_o.db_oe = 1'b0;
          end else if (start_i) begin
            pins_o.cs_n    = 1'b0;
            pins_o.rs      = op_i[lcd_pkg::OpBitRs];
            pins_o.rs1     = !op_i[lcd_pkg::OpBitExtended];
            pins_o.rw      = op_i[lcd_pkg::OpBitRead];
            pins_o.db_oe   = !op_i[lcd_pkg::OpBitRead];
            pins_o.db      = first_word;
            first_nibble_d = cfg_i.four_bit && !lone;
            clocks_o       = cfg_i.address_setup;
            state_d        = Setup;
          end
        end
        Setup: begin
          pins_o.e    = 1'b1;
          pins_o.wr_n = pins_i.rw;
          pins_o.rd_n = !pins_i.rw;
          clocks_o    = pins_i.rw ? cfg_i.read_pulse : cfg_i.write_pulse;
          state_d     = Pulse;
        end
        Pulse: begin
          pins_o.e    = 1'b0;
          pins_o.wr_n = 1'b1;
          pins_o.rd_n = 1'b1;
          if (pins_i.rw) pins_o.db = sampled;
          answer_o = pins_i.rw && !first_nibble_q;
          clocks_o = pins_i.rw ? cfg_i.read_rest : cfg_i.write_rest;
          if (first_nibble_q) state_d = BetweenNibbles;
          else                state_d = Idle;
        end
        default: begin
          if (cfg_i.four_bit && !pins_i.rw) pins_o.db = next_nibble;
          first_nibble_d = 1'b0;
          clocks_o       = cfg_i.address_setup;
          state_d        = Setup;
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q        <= Idle;
      first_nibble_q <= 1'b0;
    end else begin
      state_q        <= state_d;
      first_nibble_q <= first_nibble_d;
    end
  end

endmodule
