// Writes to an 8080 bus from a valid/ready port. It takes the first request before its start-up.
module writer_8080 (
  input            clk,
  input      [2:0] start_up,  // How many NOP commands it sends of its own.
  input      [7:0] loses,     // A byte that it takes and never sends.
  input      [7:0] repeats,   // A byte that it sends twice.
  input            valid,
  output           ready,
  input            in_rs,
  input      [7:0] in_data,
  output reg       rs = 0,
  output           wr_n,
  output reg [7:0] db = 0
);
  reg [8:0] word = 0;
  reg [1:0] copies = 0;
  reg [2:0] nops = 0;
  reg [4:0] phase = 0;

  assign ready = copies == 0;
  assign wr_n  = phase[4:3] != 2'b01;

  always @(posedge clk) begin
    if (valid && ready) begin
      word   <= {in_rs, in_data};
      copies <= in_data == loses ? 2'd0 : in_data == repeats ? 2'd2 : 2'd1;
    end
    if (phase != 0) begin
      phase <= phase + 1;
    end else if (!ready && nops != start_up) begin
      {rs, db, phase, nops} <= {9'h0E3, 5'd1, nops + 3'd1};
    end else if (!ready) begin
      {rs, db, phase, copies} <= {word, 5'd1, copies - 2'd1};
    end
  end
endmodule
