// The driver, after one clock of reset, with any fixed configuration and with the solver in control
// of every other input. It goes inside a module that has `clk_i`.
//
// A lemma ties the pins to the driver's state, which is what makes the properties inductive. The
// search for a planted fault leaves the lemmas out, so that it has to find the fault on the pins.

`ifdef NO_LEMMAS
  `define LEMMA(condition) begin end
`else
  `define LEMMA(condition) assert (condition);
`endif

localparam int Width = `TIMER_WIDTH;

logic rst_ni = 1'b0;
always_ff @(posedge clk_i) rst_ni <= 1'b1;

(* anyconst *) logic [575:0] any_cfg;
(* anyseq *)   logic         req_valid_i, req_short_i, rsp_ready_i, sdo_i, ack_i;
(* anyseq *)   logic [3:0]   req_op_i;
(* anyseq *)   logic [7:0]   req_data_i, db_i;

// Each of the 17 times has to fit the timer.
lcd_driver_cfg_t cfg_i;
assign cfg_i = any_cfg & {32'hFFFF_FFFF, {17{32'hFFFF_FFFF >> 32 - Width}}};

logic       req_ready_o, rsp_valid_o, rsp_nack_o;
logic       res_n_o, cs_n_o, rs_o, rs1_o, rw_o, e_o, wr_n_o, rd_n_o, db_oe_o;
logic       sclk_o, sdi_o, sdi_oe_o, load_o;
logic [7:0] rsp_data_o, db_o;

lcd_driver #(.TimerWidth(Width)) dut (.*);

// Yosys joins these to the registers of the same name when it flattens the design.
(* hierconn *) wire [Width-1:0] \dut.u_timer.count_q ;
(* hierconn *) wire             \dut.u_timer.expired_o ;
(* hierconn *) wire [2:0]       \dut.u_sequencer.state_q ;
(* hierconn *) wire [1:0]       \dut.u_parallel.state_q ;
(* hierconn *) wire             \dut.u_parallel.first_nibble_q ;
(* hierconn *) wire [3:0]       \dut.u_serial.state_q ;
(* hierconn *) wire [26:0]      \dut.u_serial.word_q ;

wire [Width-1:0] count           = \dut.u_timer.count_q ;
wire             expired         = \dut.u_timer.expired_o ;
wire [2:0]       sequencer_state = \dut.u_sequencer.state_q ;
wire [1:0]       parallel_state  = \dut.u_parallel.state_q ;
wire             first_nibble    = \dut.u_parallel.first_nibble_q ;
wire [3:0]       serial_state    = \dut.u_serial.state_q ;
wire [26:0]      serial_word     = \dut.u_serial.word_q ;

// The clocks until a pin can next change.
wire [35:0] left = expired ? 36'd1 : 36'(count);

always_comb if (rst_ni) `LEMMA(expired == (count <= 1))

// Declares `name_age`, the clocks since `happens` was last true, and `name_now`, which is 0 while
// it is true. Both are wide enough for a sum of three times.
`define AGE(name, happens) \
  wire [35:0] name``_age, name``_now; \
  wire [Width+1:0] name``_before; \
  wire [Width+2:0] name``_since; \
  age #(.Width(Width + 2)) u_``name ( \
    .clk_i, .rst_ni, .event_i(happens), .before_o(name``_before), .now_o(name``_since)); \
  assign name``_age = 36'(name``_before); \
  assign name``_now = 36'(name``_since);
