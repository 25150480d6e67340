// The side of a wrapper that drives a chip. sim/cosim/built_in.rs places its constants.
localparam int DriverBits = $bits(lcd_driver_cfg_t);

lcd_driver_cfg_t driver_cfg;
lcd_pins_t       pins;
logic [31:0]     wired, shared, answer, acknowledge, lcd;
logic [7:0]      db;
logic            sdo;
/* verilator lint_off UNUSEDSIGNAL */
logic            ack;  // The bridge has no bus with an acknowledge.
/* verilator lint_on UNUSEDSIGNAL */

always_ff @(edge load_i) begin
  lcd <= lcd_i[31:0];
  if (!controls_i) begin
    {acknowledge, answer, shared, wired} <= constants_i[32+:128];
    driver_cfg                           <= constants_i[256+:DriverBits];
  end
end

lcd_wiring u_wiring (
  .wired_i(wired), .shared_i(shared), .answer_i(answer), .acknowledge_i(acknowledge),
  .pins_i(pins), .db_o(db), .sdo_o(sdo), .ack_o(ack), .lcd_i(lcd), .lcd_o, .lcd_oe_o
);
