// Passes the host's requests to a bus engine, and does the waiting between them: for power-on, for
// reset, and for a busy chip. It waits after an access, so `req_ready_o` means that the chip is
// ready too.

module lcd_sequencer (
  input  logic            clk_i,
  input  logic            rst_ni,
  /* verilator lint_off UNUSEDSIGNAL */
  input  lcd_driver_cfg_t cfg_i,
  /* verilator lint_on UNUSEDSIGNAL */

  input  logic            req_valid_i,
  output logic            req_ready_o,
  input  logic [3:0]      req_op_i,
  input  logic            req_short_i,
  input  logic [7:0]      req_data_i,
  output logic            rsp_valid_o,
  input  logic            rsp_ready_i,

  input  logic            idle_i,    // The engine is done and the timer has expired.
  output logic            start_o,
  output logic [3:0]      op_o,
  output logic            short_o,
  input  logic            answer_i,  // The engine takes in an answer at this edge.
  input  logic [7:0]      status_i,  // The last answer.

  output logic [31:0]     clocks_o,
  input  logic            res_n_i,
  output logic            res_n_o    // The reset pin after this edge.
);

  // Each state names what happens once the engine is idle.
  typedef enum logic [2:0] {
    PowerOn, Ready, Wait, WaitSlow, Poll, CheckFlag, ResetFall, ResetRise
  } state_e;

  state_e state_q, state_d;
  logic   free, polls, polling, answers_poll, leaves_busy, slow;

  // The engine's data register is the response, so nothing starts until the host has taken it.
  assign free        = idle_i && (!rsp_valid_o || rsp_ready_i);
  assign req_ready_o = free && state_q == Ready;

  assign polls        = cfg_i.busy_flag != '0;
  assign answers_poll = polls && state_q == CheckFlag;
  assign polling      = answers_poll || (polls && state_q == Poll);
  assign op_o         = polling ? lcd_pkg::OpStatus : req_op_i;
  assign short_o      = !polling && req_short_i;

  assign leaves_busy = cfg_i.busy != '0 && !req_op_i[lcd_pkg::OpBitControl]
                       && req_op_i != lcd_pkg::OpStatus;
  assign slow        = req_op_i == lcd_pkg::OpCommand && (req_data_i & ~cfg_i.slow_mask) == '0;

  always @* begin
    state_d  = state_q;
    start_o  = 1'b0;
    clocks_o = '0;
    res_n_o  = res_n_i;
    if (free) begin
      state_d = Ready;
      case (state_q)
        PowerOn: clocks_o = cfg_i.power_on;
        Ready: begin
          start_o = req_valid_i;
          if (req_valid_i && req_op_i == lcd_pkg::OpReset) begin
            state_d = ResetFall;
          end else if (req_valid_i && leaves_busy) begin
            // After a lone nibble the bus width is not known, so the flag cannot be read.
            if (req_short_i) state_d = Wait;
            else if (polls)  state_d = Poll;
            else if (slow)   state_d = WaitSlow;
            else             state_d = Wait;
          end
        end
        Wait:     clocks_o = cfg_i.busy;
        WaitSlow: clocks_o = cfg_i.slow_busy;
        Poll, CheckFlag: begin
          start_o = polls && (state_q == Poll || (status_i & cfg_i.busy_flag) != '0);
          if (start_o) state_d = CheckFlag;
        end
        ResetFall: begin
          res_n_o  = 1'b0;
          clocks_o = cfg_i.reset_pulse;
          state_d  = ResetRise;
        end
        default: begin
          res_n_o  = 1'b1;
          clocks_o = cfg_i.reset_recovery;
        end
      endcase
    end
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q     <= PowerOn;
      rsp_valid_o <= 1'b0;
    end else begin
      state_q     <= state_d;
      rsp_valid_o <= (answer_i && !answers_poll) || (rsp_valid_o && !rsp_ready_i);
    end
  end

endmodule
