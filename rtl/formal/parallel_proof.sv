// Whatever the host does, the driver keeps every count of a parallel bus, and never drives the data
// pins during a read or the rest that follows it.

module parallel_proof (
  input logic clk_i
);

  `include "harness.svh"

  localparam logic [1:0] Idle = 0, Setup = 1, Pulse = 2;

  wire engine_idle    = parallel_state == Idle;
  wire engine_closing = engine_idle && cs_n_o;
  `include "waits.svh"

  always_comb assume (cfg_i.frame == lcd_pkg::Frame8080 || cfg_i.frame == lcd_pkg::Frame6800);

  wire [3:0] address = {cs_n_o, rs_o, rs1_o, rw_o};
  wire [8:0] data    = {db_oe_o, db_oe_o ? db_o : 8'h00};

  logic       e_q, was_read_q;
  logic [3:0] address_q;
  logic [8:0] data_q;
  always_ff @(posedge clk_i) begin
    {e_q, address_q, data_q} <= {e_o, address, data};
    if (e_o) was_read_q <= rw_o;
  end

  wire starts = e_o && !e_q;
  wire ends   = !e_o && e_q;
  wire moves  = address != address_q || data != data_q;

  `AGE(start, starts)
  `AGE(finish, ends)
  `AGE(move, moves)

  // The counts of the last strobe that ended or is ending, and of the one that is under way.
  wire [35:0] setup      = 36'(cfg_i.address_setup);
  wire [35:0] pulse      = 36'(was_read_q ? cfg_i.read_pulse : cfg_i.write_pulse);
  wire [35:0] rest       = 36'(was_read_q ? cfg_i.read_rest : cfg_i.write_rest);
  wire [35:0] this_pulse = 36'(rw_o ? cfg_i.read_pulse : cfg_i.write_pulse);

  always_comb if (rst_ni) begin
    // The 8080 strobes are the 6800's, so one set of properties serves both.
    assert (wr_n_o == !(e_o && !rw_o) && rd_n_o == !(e_o && rw_o));
    if (e_o) assert (!cs_n_o && db_oe_o == !rw_o);

    if (e_o || e_q) assert (!moves);
    if (starts) assert (move_age >= setup);
    if (starts) assert (finish_age >= rest + setup);
    if (starts) assert (start_age >= pulse + rest + setup);
    if (ends)   assert (start_age >= pulse);
    if (ends)   assert (move_age >= setup + pulse);
    if (moves)  assert (finish_now >= rest);
    if (db_oe_o && was_read_q && !e_o) assert (finish_now >= rest);

    `LEMMA(e_o == (parallel_state == Pulse))
    if (e_q) `LEMMA(was_read_q == rw_o)
    if (!engine_idle) `LEMMA(!cs_n_o && db_oe_o == !rw_o)
    if (parallel_state == Setup) begin
      `LEMMA(!e_q && finish_now >= rest && move_now + left >= setup)
      `LEMMA(finish_now + left >= rest + setup && start_now + left >= pulse + rest + setup)
    end else if (e_o) begin
      `LEMMA(start_now + left >= this_pulse && move_now + left >= setup + this_pulse)
    end else begin
      `LEMMA(finish_now + left >= rest && start_now + left >= pulse + rest)
    end

    // Each count is met exactly, by a read and by a write.
    cover (starts && !rw_o && was_read_q && start_age == pulse + rest + setup && rest == 2);
    cover (starts && rw_o && !was_read_q && start_age == pulse + rest + setup && setup == 2);
    cover (ends && !rw_o && start_age == pulse && pulse == 3);
    cover (rsp_valid_o && cfg_i.four_bit && rsp_data_o == 8'hA5);
  end

endmodule
