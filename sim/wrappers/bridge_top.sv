// The bridge, between a host and a chip.

module bridge_top (
  `include "ports.svh"
);

  `include "host_side.svh"
  `include "lcd_side.svh"

  logic skips, overflow, idle, rested, resting;

  always_ff @(edge load_i) skips <= constants_i[0];

  /* verilator lint_off PINCONNECTEMPTY */
  lcd_bridge u_bridge (
    .clk_i(clocks_i), .rst_ni(controls_i),
    .receiver_cfg_i(receiver_cfg), .driver_cfg_i(driver_cfg),
    .overflow_o(overflow), .data_read_o(), .idle_o(idle),
    .host_res_n_i(host[8]), .host_cs_n_i(host[9]), .host_cs2_i(host[10]), .host_rs_i(host[11]),
    .host_rs1_i(host[12]), .host_rw_i(host[13]), .host_e_i(host[14]), .host_wr_n_i(host[15]),
    .host_rd_n_i(host[16]), .host_sclk_i(host[17]), .host_sdi_i(host[18]),
    .host_sdo_o(host_sdo), .host_sdo_oe_o(host_sdo_oe),
    .host_db_i(host_db), .host_db_o(host_db_out), .host_db_oe_o(host_db_oe),
    `include "driver_pins.svh"
  );
  /* verilator lint_on PINCONNECTEMPTY */

  always_ff @(posedge clocks_i) rested <= resting;

  assign pins.load  = 1'b0;
  assign resting    = still && idle;
  assign quiet_o    = '0;
  assign response_o = {42'b0, skips && rested && resting, overflow, 1'b0, !resting, 18'b0};

endmodule
