// Checks the FIFO against a count of what went in and came out, at rates that fill and drain it.

module fifo_tb;

  localparam int Depth = 4;

  logic       clk = 0, rst_n = 0, push = 0, ready = 0;
  logic [7:0] pushed = 0, popped = 0;
  wire        valid, overflow, half_full, empty;
  wire [7:0]  data;
  wire [7:0]  held = pushed - popped;
  int         seed = 1;

  always #1 clk = !clk;

  lcd_fifo #(.Width(8), .Depth(Depth)) u_fifo (
    .clk_i(clk), .rst_ni(rst_n), .push_i(push), .data_i(pushed), .overflow_o(overflow),
    .valid_o(valid), .ready_i(ready), .data_o(data), .half_full_o(half_full), .empty_o(empty)
  );

  always @(posedge clk) if (rst_n) begin
    if (push) pushed <= pushed + 1;
    if (valid && ready) popped <= popped + 1;
    if (valid && data !== popped) $fatal(1, "word %0d came out as %0d", popped, data);
    if (empty !== (held == 0)) $fatal(1, "empty_o is wrong with %0d words", held);
    if (half_full !== (held - valid >= Depth / 2)) $fatal(1, "half_full_o is wrong");
  end

  initial begin
    #4 rst_n = 1;
    for (int i = 0; i < 2000; i++) begin
      @(negedge clk);
      push  = held < Depth && $random(seed) % (i[7] ? 2 : 5) == 0;
      ready = $random(seed) % (i[7] ? 5 : 2) == 0;
    end
    {push, ready} = 2'b00;
    while (held <= Depth) begin
      repeat (2) @(negedge clk);
      push = 1;
      @(negedge clk) push = 0;
    end
    $display("%0d words, overflow %b", held, overflow);
    push = 1;
    @(negedge clk) $display("%0d words, overflow %b", held, overflow);
    $finish;
  end

endmodule
