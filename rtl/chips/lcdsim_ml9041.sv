// The ML9041, for a testbench. BUS is "6800", "6800-4bit", where db is DB7 to DB4, or "serial".
// A pin that is left open rests at the level that allows writes.
module lcdsim_ml9041 #(
    parameter string BUS = "6800",
    localparam int DbBits = BUS == "6800-4bit" ? 4 : 8
) (
    input wire rs, rw, e, cs_n, sclk, sdi,
    input tri1 rs1,
    inout wire [DbBits-1:0] db,
    output wire sdo
);
  wire [DbBits-1:0] db_low;
  for (genvar i = 0; i < DbBits; i++) begin : g_db
    pullup (db[i]);
    assign db[i] = db_low[i] ? 1'b0 : 1'bz;
  end

  lcdsim_chip #(.CHIP("ml9041"), .BUS(BUS), .DB_BITS(DbBits)) chip (
      .rs, .rs1, .rw, .e, .db, .db_low, .cs_n, .sclk, .sdi, .sdo
  );
endmodule
