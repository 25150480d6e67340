// The ML2002, for a testbench. BUS is "slave", "mls2" or "mls4". `int` is a keyword, so INT is irq.
// A pin that is left open rests at the level that allows writes.
module lcdsim_ml2002 #(
    parameter string BUS = "slave"
) (
    input wire cs_n, sclk, osc,
    input tri1 res_n,
    inout wire sdi, load,
    output wire sdo, irq
);
  wire sdi_low, load_low;
  pullup (sdi);
  pullup (load);
  assign sdi = sdi_low ? 1'b0 : 1'bz;
  assign load = load_low ? 1'b0 : 1'bz;

  lcdsim_chip #(
      .CHIP("ml2002"), .BUS(BUS), .SHARES_SDI(BUS == "mls2"), .TAKES_LOAD(BUS == "slave")
  ) chip (
      .res_n, .cs_n, .sclk, .sdi, .sdi_low, .load, .load_low, .sdo, .osc, .request(irq)
  );
endmodule
