// The waits for power-on and reset, which hold on every bus. It follows `harness.svh`, in a module
// that says when its engine is `engine_idle`, and when it is `engine_closing` or closed.

localparam logic [2:0] PowerOn = 0, ResetFall = 6, ResetRise = 7;

logic res_n_q;
always_ff @(posedge clk_i) res_n_q <= res_n_o;

`AGE(power, sequencer_state == PowerOn)
`AGE(reset_fall, res_n_q && !res_n_o)
`AGE(reset_rise, !res_n_q && res_n_o)

always_comb if (rst_ni) begin
  if (!cs_n_o) begin
    assert (res_n_o);
    assert (power_now >= cfg_i.power_on);
    assert (reset_rise_now >= cfg_i.reset_recovery);
  end
  if (!res_n_q && res_n_o) assert (reset_fall_age >= cfg_i.reset_pulse);

  `LEMMA(res_n_o == (sequencer_state != ResetRise))
  if (sequencer_state == PowerOn || !res_n_o) `LEMMA(cs_n_o && engine_idle)
  if (sequencer_state == ResetFall) `LEMMA(engine_closing)
  if (sequencer_state != PowerOn) `LEMMA(power_now + left >= cfg_i.power_on)
  if (res_n_o) `LEMMA(reset_rise_now + left >= cfg_i.reset_recovery)
  if (!res_n_o) `LEMMA(reset_fall_now + left >= cfg_i.reset_pulse)

  cover (!res_n_q && res_n_o && reset_fall_age == cfg_i.reset_pulse && cfg_i.reset_pulse == 3);
end
