// Receives an ML9052's 8080 bus, and drives its serial bus with 16 clocks a bit.
module small_bridge #(
  parameter DEPTH = 64
) (
  input       clk,
  input       host_res_n,
  input       host_cs_n,
  input       host_rs,
  input       host_wr_n,
  input [7:0] host_db,
  output      res_n,
  output      cs_n,
  output      rs,
  output      sclk,
  output      sdi
);
  reg [1:0] writing = 0;
  reg [8:0] newer = 0, older = 0, word = 0;
  reg [8:0] fifo[0:DEPTH-1];
  reg [7:0] phase = 128;
  integer   written = 0, sent = 0;

  always @(posedge clk) begin
    writing <= {writing[0], !host_cs_n && !host_wr_n};
    {older, newer} <= {newer, host_rs, host_db};
    if (writing == 2'b10 && written - sent < DEPTH) begin
      fifo[written%DEPTH] <= older;
      written <= written + 1;
    end

    if (!phase[7]) begin
      phase <= phase + 1;
    end else if (written != sent) begin
      {word, phase} <= {fifo[sent%DEPTH], 8'd0};
      sent <= sent + 1;
    end
  end

  assign res_n = host_res_n;
  assign cs_n  = 0;
  assign rs    = word[8];
  assign sclk  = phase[7] || phase[3];
  assign sdi   = word[3'd7-phase[6:4]];
endmodule
