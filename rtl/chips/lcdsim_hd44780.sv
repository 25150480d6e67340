// The HD44780, for a testbench. BUS is "6800" or "6800-4bit", where db is DB7 to DB4.
// A pin that is left open rests at the level that allows writes.
module lcdsim_hd44780 #(
    parameter string BUS = "6800",
    localparam int DbBits = BUS == "6800-4bit" ? 4 : 8
) (
    input wire rs, rw, e,
    inout wire [DbBits-1:0] db
);
  wire [DbBits-1:0] db_low;
  for (genvar i = 0; i < DbBits; i++) begin : g_db
    pullup (db[i]);
    assign db[i] = db_low[i] ? 1'b0 : 1'bz;
  end

  lcdsim_chip #(.CHIP("hd44780"), .BUS(BUS), .DB_BITS(DbBits)) chip (
      .rs, .rw, .e, .db, .db_low
  );
endmodule
