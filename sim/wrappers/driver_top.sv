// The driver, behind the handshake of sim/cosim/handshake.rs.

module driver_top (
  `include "ports.svh"
);

  `include "lcd_side.svh"

  logic [31:0] quiet;
  logic [12:0] request;
  logic [7:0]  rsp_data, read_data;
  logic        skips, offered, taken, delivered, refused, reading, rested;
  logic        valid, ready, rsp_valid, rsp_nack, resting, idle;

  always_ff @(edge load_i) begin
    skips   <= constants_i[0];
    offered <= request_i[16];
    request <= request_i[12:0];
  end

  lcd_driver u_driver (
    .clk_i(clocks_i), .rst_ni(controls_i), .cfg_i(driver_cfg),
    .quiet_o(quiet), .skip_i,
    .req_valid_i(valid), .req_ready_o(ready),
    .req_op_i(request[11:8]), .req_short_i(request[12]), .req_data_i(request[7:0]),
    .rsp_valid_o(rsp_valid), .rsp_ready_i(1'b1), .rsp_data_o(rsp_data), .rsp_nack_o(rsp_nack),
    .load_o(pins.load), .ack_i(ack),
    `include "driver_pins.svh"
  );

  assign valid   = offered != taken;
  assign resting = ready && !valid && !rsp_valid;

  always_ff @(posedge clocks_i) begin
    rested <= resting;
    if (valid && ready)        {taken, reading} <= {offered, request[11:10] == 2'b01};
    if (rsp_valid && reading)  {delivered, read_data} <= {!delivered, rsp_data};
    if (rsp_valid && rsp_nack) refused <= !refused;
  end

  assign idle       = skips && rested && resting;
  assign quiet_o    = skips ? quiet : '0;
  assign response_o = {42'b0, idle, 1'b0, refused, !resting, delivered, taken, 8'b0, read_data};
  assign host_o     = '0;
  assign host_oe_o  = '0;

endmodule
