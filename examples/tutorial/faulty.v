// Writes "Hello" to an HD44780 on an 8-bit bus, from a 50 MHz clock. It has three mistakes.
module hello (
    input clk,
    input rst_n,
    output reg lcd_rs,
    output reg lcd_e,
    output reg [7:0] lcd_db
);
  localparam US = 50;  // clocks in a microsecond
  localparam POWER_ON = 20000 * US;
  localparam SETUP = 0;
  localparam PULSE = 10;
  localparam EXECUTE = 50 * US;
  localparam CLEAR = 50 * US;

  // Function set, display on, clear and entry mode, then the text.
  localparam STEPS = 9;
  wire [8*STEPS-1:0] script = {8'h38, 8'h0C, 8'h01, 8'h06, "Hello"};

  reg [3:0] step;
  reg [19:0] timer;
  reg powered;
  wire [7:0] value = script[8*(STEPS-1-step)+:8];
  wire [19:0] length = !powered ? POWER_ON : value == 8'h01 ? CLEAR : EXECUTE;

  always @(posedge clk or negedge rst_n) begin
    if (!rst_n) begin
      {step, timer, powered, lcd_rs, lcd_e, lcd_db} <= 0;
    end else if (step < STEPS) begin
      timer <= timer == length ? 0 : timer + 1;
      if (timer == length) {powered, step} <= {1'b1, step + powered};
      if (powered && timer == 0) {lcd_rs, lcd_db} <= {step >= 4, value};
      lcd_e <= powered && timer >= SETUP && timer < SETUP + PULSE;
    end
  end
endmodule
