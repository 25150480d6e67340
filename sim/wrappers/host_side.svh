// The side of a wrapper that takes a chip's place. sim/cosim/built_in.rs places its constants.
localparam int ReceiverBits = $bits(lcd_receiver_cfg_t);
// A change of the pins has passed through the receiver after this many clocks and its read hold.
localparam logic [8:0] Latency = 9'd8;

lcd_receiver_cfg_t receiver_cfg;
logic [18:0]       host, host_sampled;
logic [31:0]       host_answer, host_levels;
logic [8:0]        still_for;
logic [7:0]        host_db, host_db_out;
logic              host_db_oe, host_sdo, host_sdo_oe, still;

always_ff @(edge load_i) begin
  // Pins that the bus lacks are tied.
  host <= host_i[18:0] | constants_i[160+:19];
  if (!controls_i) begin
    host_answer  <= constants_i[192+:32];
    receiver_cfg <= constants_i[1024+:ReceiverBits];
  end
end

always_ff @(posedge clocks_i) begin
  host_sampled <= host;
  if (host != host_sampled || !controls_i) still_for <= '0;
  else if (!still)                         still_for <= still_for + 9'd1;
end

assign still       = host == host_sampled && still_for == Latency + 9'(receiver_cfg.read_hold);
assign host_db     = receiver_cfg.four_bit ? host[7:0] << 4 : host[7:0];
assign host_levels = {{24{host_sdo}}, receiver_cfg.four_bit ? host_db_out >> 4 : host_db_out};
assign host_oe_o   = {32'b0, host_answer & {{24{host_sdo_oe}}, {8{host_db_oe}}}};
assign host_o      = {32'b0, host_levels} & host_oe_o;
