// What every chip module is built on: it shows its pins to lcdsim's golden model through DPI, and
// takes the model's answers. Pins are placed in the words as bfm/src/pins.rs places them.
//
// With two states, a module cannot tell who else drives a net. So a shared pin is
// open-drain here, with a pull-up, and the testbench counts as driving it whenever its level is
// not the one that the chip alone would leave.
module lcdsim_chip #(
    parameter string CHIP = "",
    parameter string BUS = "",
    parameter int DB_BITS = 8,
    parameter bit SHARES_SDI = 1'b0,
    parameter bit TAKES_LOAD = 1'b0
) (
    input wire res_n, cs2, rs1, wr_n, rd_n,
    input wire cs_n, rs, rw, e, sclk, sdi, load, osc, enc_a, enc_b,
    input wire [24:0] keys,
    input wire [DB_BITS-1:0] db,
    output wire [DB_BITS-1:0] db_low,
    output wire sdi_low, load_low, sdo, request,
    output wire [13:0] ports
);
  import "DPI-C" context function void lcdsim_chip_attach(string chip, string bus);
  import "DPI-C" function void lcdsim_chip_sense(longint pins, longint driven);
  export "DPI-C" function lcdsim_chip_answer;

  logic [63:0] answer = '0;
  logic [63:0] low = '0;

  function void lcdsim_chip_answer(longint levels, longint driven);
    answer = levels;
    low = driven & ~levels;
  endfunction

  assign db_low = low[DB_BITS-1:0];
  assign {load_low, sdo, sdi_low} = {low[20], answer[19], low[18]};
  assign {ports, request} = answer[38:24];

  wire [DB_BITS-1:0] db_driven = ~(db ^ db_low);
  wire sdi_driven = !SHARES_SDI || sdi == sdi_low;

  initial lcdsim_chip_attach(CHIP, BUS);

  always_comb begin
    lcdsim_chip_sense(
        {keys, 15'b0, enc_b, enc_a, osc, load, 1'b0, sdi, sclk, rd_n, wr_n, e, rw, rs1, rs, cs2,
         cs_n, res_n, 8'(db)},
        {{25{1'b1}}, 15'b0, 3'b111, TAKES_LOAD, 1'b0, sdi_driven, {10{1'b1}}, 8'(db_driven)});
  end
endmodule
