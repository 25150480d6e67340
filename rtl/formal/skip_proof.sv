// A simulation may jump the clocks that the driver calls quiet, and those in which it has no work.

module skip_proof (
  input logic clk_i
);

  (* anyseq *) logic [31:0] skip_i;
  logic [31:0] quiet_o;

  `include "harness.svh"

  always_comb assume (skip_i == '0 || skip_i < quiet_o);

  // Every register but the timer's.
  wire [59:0] state = {
    res_n_o, cs_n_o, rs_o, rs1_o, rw_o, e_o, wr_n_o, rd_n_o, sclk_o, sdi_o, sdi_oe_o, load_o,
    db_oe_o, db_o, rsp_valid_o, rsp_nack_o,
    sequencer_state, parallel_state, first_nibble, serial_state, serial_word
  };
  wire has_no_work = req_ready_o && !req_valid_i && !rsp_valid_o;

  logic [59:0] state_q;
  logic [31:0] quiet_q, skip_q;
  logic [1:0]  had_no_work_q;
  always_ff @(posedge clk_i) begin
    {state_q, quiet_q, skip_q} <= {state, quiet_o, skip_i};
    had_no_work_q <= rst_ni ? {had_no_work_q[0], has_no_work} : 2'b00;
  end

  always_comb if (rst_ni) begin
    if (quiet_o != '0) assert (!req_ready_o && !rsp_valid_o);
    if (quiet_q != '0) assert (state == state_q && quiet_o == quiet_q - 1 - skip_q);
    if (&had_no_work_q) assert (state == state_q && count == '0 && req_ready_o);

    cover (skip_q == 3 && req_ready_o);
    cover (&had_no_work_q);
  end

endmodule
