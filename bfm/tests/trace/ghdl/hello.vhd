-- Writes "Hi" to an HD44780, beside signals of the types that make a GHW file hard to read.
-- The dumps in this folder are GHDL 2.0's:
--   ghdl -a --std=08 hello.vhd && ghdl -r --std=08 hello --wave=hello.ghw --fst=hello.fst
library ieee;
use ieee.std_logic_1164.all;

entity hello is
end;

architecture simulation of hello is
  type state_t is (waiting, sending, done);
  type matrix_t is array (0 to 1, 2 downto 0) of bit;
  type memory_t is array (natural range <>) of std_logic_vector;
  type record_t is record
    valid : boolean;
    word  : std_logic_vector;
  end record;

  signal state         : state_t;
  signal matrix        : matrix_t;
  signal memory        : memory_t(0 to 1)(3 downto 0);
  signal request       : record_t(word(1 to 2));
  signal nothing       : std_logic_vector(0 downto 1);
  signal sent          : integer := 0;
  signal level         : real    := 0.0;
  signal latest        : time    := 0 ns;
  signal lcd_rs, lcd_e : std_logic := 'L';
  signal lcd_db        : std_logic_vector(7 downto 0);
begin
  copies : for index in 0 to 1 generate
    signal copy : std_logic;
  begin
    copy <= lcd_db(index);
  end generate;

  process
    procedure send(rs : std_logic; value : std_logic_vector(7 downto 0)) is
    begin
      lcd_rs <= rs;
      lcd_db <= value;
      wait for 100 ns;
      lcd_e <= 'H';
      wait for 500 ns;
      lcd_e  <= 'L';
      sent   <= sent - 1000;
      level  <= level + 0.5;
      latest <= now;
      wait for 5 ms;
    end;
  begin
    wait for 50 ms;
    state         <= sending;
    matrix(1, 0)  <= '1';
    memory(1)     <= x"A";
    request.valid <= true;
    for repeat in 1 to 3 loop
      send('0', x"38");
    end loop;
    send('0', x"0C");
    send('1', x"48");
    send('1', x"69");
    state <= done;
    wait;
  end process;
end;
