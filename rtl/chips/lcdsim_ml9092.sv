// The ML9092, for a testbench. CHIP is "ml9092-01" to "ml9092-04".
// A pin that is left open rests at the level that allows writes.
module lcdsim_ml9092 #(
    parameter string CHIP = "ml9092-01"
) (
    input wire cs_n, sclk, osc, enc_a, enc_b,
    input wire [24:0] keys,
    input tri1 res_n,
    inout wire sdi,
    output wire kreq, pa,
    output wire [2:0] pb,
    output wire [4:0] pc, pd
);
  wire sdi_low;
  pullup (sdi);
  assign sdi = sdi_low ? 1'b0 : 1'bz;

  lcdsim_chip #(.CHIP(CHIP), .BUS("serial"), .SHARES_SDI(1'b1)) chip (
      .res_n, .cs_n, .sclk, .sdi, .sdi_low, .osc, .enc_a, .enc_b, .keys, .request(kreq),
      .ports({pd, pc, pb, pa})
  );
endmodule
