// A queue for a source that cannot wait. Its memory is read through a register, so it maps to
// block RAM. With that register it holds `Depth` + 1 words, and gives one every second clock.

module lcd_fifo #(
  parameter int Width = 8,
  parameter int Depth = 256  // A power of two, from 2 up.
) (
  input  logic             clk_i,
  input  logic             rst_ni,

  input  logic             push_i,
  input  logic [Width-1:0] data_i,
  output logic             overflow_o,   // A word was lost. It stays high until reset.

  output logic             valid_o,
  input  logic             ready_i,
  output logic [Width-1:0] data_o,

  output logic             half_full_o,
  output logic             empty_o       // Unlike `valid_o`, it counts a word on its way out.
);

  localparam int AddressWidth = $clog2(Depth);

  if (Depth < 2 || Depth != 1 << AddressWidth) begin : gen_bad_depth
    // No such module exists, which stops elaboration in every tool.
    lcd_fifo_depth_must_be_a_power_of_two u_error ();
  end

  // A word is never read in the clock that writes it, so Yosys need not add a bypass.
  (* no_rw_check *) logic [Width-1:0] memory_q[Depth];

  logic [AddressWidth-1:0] write_q, read_q;
  logic [AddressWidth:0]   level_q;
  logic                    full, stored_q, writes, reads;

  assign full        = level_q[AddressWidth];
  assign half_full_o = full || level_q[AddressWidth-1];
  assign empty_o     = !stored_q && !valid_o;
  assign writes      = push_i && !full;
  assign reads       = stored_q && !valid_o;

  always_ff @(posedge clk_i) begin
    if (writes) memory_q[write_q] <= data_i;
    if (reads)  data_o <= memory_q[read_q];
  end

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      write_q    <= '0;
      read_q     <= '0;
      level_q    <= '0;
      stored_q   <= 1'b0;
      valid_o    <= 1'b0;
      overflow_o <= 1'b0;
    end else begin
      if (writes) write_q <= write_q + 1'b1;
      if (reads)  read_q  <= read_q + 1'b1;
      if (writes != reads) begin
        level_q  <= level_q + {{AddressWidth{reads}}, 1'b1};
        stored_q <= writes || level_q >> 1 != '0;
      end
      valid_o <= reads || (valid_o && !ready_i);
      if (push_i && full) overflow_o <= 1'b1;
    end
  end

endmodule
