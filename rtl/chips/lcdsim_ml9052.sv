// The ML9052, for a testbench. BUS is "8080", "6800" or "serial".
// A pin that is left open rests at the level that allows writes.
module lcdsim_ml9052 #(
    parameter string BUS = "8080"
) (
    input wire cs_n, rs, rw, e, sclk, sdi,
    input tri1 res_n, cs2, wr_n, rd_n,
    inout wire [7:0] db
);
  wire [7:0] db_low;
  for (genvar i = 0; i <= 7; i++) begin : g_db
    pullup (db[i]);
    assign db[i] = db_low[i] ? 1'b0 : 1'bz;
  end

  lcdsim_chip #(.CHIP("ml9052"), .BUS(BUS)) chip (
      .res_n, .cs2, .wr_n, .rd_n, .cs_n, .rs, .rw, .e, .db, .db_low, .sclk, .sdi
  );
endmodule
