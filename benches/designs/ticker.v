// A user's design that mostly waits. From 50 MHz, it starts an HD44780 and then writes to it every
// 2 ms, for ever.
module ticker (
    input clk_i,
    input rst_ni,
    output reg lcd_rs,
    output reg lcd_e,
    output reg [7:0] lcd_db
);
  localparam PERIOD = 100000, SETUP = 5, PULSE = 25;
  // The steps: the wait for power-on, three commands, and then one address and a line in a loop.
  localparam START = 10, HOME = 13, LAST = 29;

  reg [16:0] timer;
  reg [ 4:0] step;
  reg [ 3:0] digit;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      {timer, step, digit, lcd_rs, lcd_e, lcd_db} <= 0;
    end else begin
      timer <= timer == PERIOD - 1 ? 0 : timer + 1;
      lcd_e <= step > START && timer >= SETUP && timer < SETUP + PULSE;
      if (timer == PERIOD - 1) begin
        step   <= step == LAST + 1 ? HOME + 1 : step + 1;
        digit  <= digit == 9 ? 0 : digit + 1;
        lcd_rs <= step > HOME && step <= LAST;
        case (step)
          START: lcd_db <= 8'h38;
          START + 1: lcd_db <= 8'h0C;
          START + 2: lcd_db <= 8'h01;
          HOME, LAST + 1: lcd_db <= 8'h80;
          default: lcd_db <= {4'h3, digit};
        endcase
      end
    end
  end
endmodule
