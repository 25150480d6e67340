// The Wishbone front end, with a master that does what a processor's program would: it writes each
// request, and polls the status after a read and when it has nothing else to do.

module wishbone_top (
  `include "ports.svh"
);

  `include "lcd_side.svh"

  typedef enum logic [1:0] {Poll, Write, Choose} state_e;

  state_e      state;
  logic [12:0] request;
  /* verilator lint_off UNUSEDSIGNAL */
  logic [31:0] status;
  /* verilator lint_on UNUSEDSIGNAL */
  logic [7:0]  read_data;
  logic        skips, offered, taken, delivered, refused, reading, ready, rested;
  logic        valid, resting, idle, in_cycle, wb_ack;

  always_ff @(edge load_i) begin
    skips   <= constants_i[0];
    offered <= request_i[16];
    request <= request_i[12:0];
  end

  lcd_wishbone u_front_end (
    .clk_i(clocks_i), .rst_ni(controls_i), .cfg_i(driver_cfg),
    .wb_cyc_i(in_cycle), .wb_stb_i(in_cycle), .wb_we_i(state == Write), .wb_adr_i(state != Write),
    .wb_dat_i({19'b0, request}), .wb_dat_o(status), .wb_ack_o(wb_ack),
    .load_o(pins.load), .ack_i(ack),
    `include "driver_pins.svh"
  );

  assign in_cycle = state != Choose;
  assign valid    = offered != taken;
  assign resting  = state == Choose && ready && !valid;

  always_ff @(posedge clocks_i) begin
    rested <= resting;
    if (state == Choose) begin
      if (valid && (ready || !reading)) state <= Write;
      else if (!ready)                  state <= Poll;
    end else if (wb_ack && state == Write) begin
      {state, ready, taken, reading} <= {Choose, 1'b0, offered, request[11:10] == 2'b01};
    end else if (wb_ack) begin
      {state, ready} <= {Choose, status[10]};
      if (status[8] && reading) {delivered, read_data} <= {!delivered, status[7:0]};
      if (status[9])            refused <= !refused;
    end
  end

  assign idle       = skips && rested && resting;
  assign quiet_o    = '0;
  assign response_o = {42'b0, idle, 1'b0, refused, !resting, delivered, taken, 8'b0, read_data};
  assign host_o     = '0;
  assign host_oe_o  = '0;

endmodule
