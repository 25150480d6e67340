// Takes an ML9052's place on an 8080 bus. It answers every read with the status after a reset.
module receiver_8080 #(
  parameter SAMPLES_LATE = 0,  // Takes the data once it has seen the strobe end.
  parameter ANSWER_DELAY = 0   // Extra clocks before it drives the bus, up to 31.
) (
  input            clk,
  input            cs_n,
  input            rs,
  input            wr_n,
  input            rd_n,
  inout      [7:0] db,
  output reg       valid = 0,
  output reg       out_rs = 0,
  output reg [7:0] out_data = 0
);
  reg [1:0]  writing = 0;
  reg [31:0] reading = 0;
  reg [8:0]  newer = 0, older = 0;

  always @(posedge clk) begin
    writing <= {writing[0], !cs_n && !wr_n};
    reading <= {reading[30:0], !cs_n && !rd_n};
    {older, newer} <= {newer, rs, db};
    valid <= writing == 2'b10;
    {out_rs, out_data} <= SAMPLES_LATE ? newer : older;
  end

  // The second stage keeps the data for its hold time.
  assign db = reading[1] && reading[1+ANSWER_DELAY] ? 8'h60 : 8'hzz;
endmodule
