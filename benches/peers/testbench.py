"""The checks of testbench.sv, in cocotb. Python wakes for each write, and not for each clock."""

import json
from pathlib import Path
from typing import Any

import cocotb
from cocotb.clock import Clock
from cocotb.simtime import get_sim_time
from cocotb.triggers import ClockCycles, FallingEdge, RisingEdge

# The ML9052 on the 8080 bus at 3.3 V, in picoseconds.
CYCLE, PULSE, GAP, DATA_SETUP, DATA_HOLD = 300_000, 60_000, 60_000, 40_000, 15_000
LONG_AGO = -1e9


class Monitor:
    """Checks the bytes and the write timing on the pins."""

    def __init__(self, dut: Any) -> None:
        self.dut = dut
        self.errors = 0
        self.fell = self.rose = self.changed = LONG_AGO
        cocotb.start_soon(self.watch_data())
        cocotb.start_soon(self.watch_address(dut.lcd_rs))
        cocotb.start_soon(self.watch_address(dut.lcd_cs_n))

    def check(self, holds: bool) -> None:
        self.errors += not holds

    async def watch_data(self) -> None:
        change = self.dut.lcd_db.value_change
        while True:
            await change
            self.changed = get_sim_time()
            self.check(self.changed - self.rose >= DATA_HOLD)

    async def watch_address(self, pin: Any) -> None:
        while True:
            await pin.value_change
            self.check(self.fell <= self.rose or get_sim_time() == self.fell)

    async def expect(self, words: list[int]) -> None:
        fall, rise = FallingEdge(self.dut.lcd_wr_n), RisingEdge(self.dut.lcd_wr_n)
        rs, db = self.dut.lcd_rs, self.dut.lcd_db
        for word in words:
            await fall
            now = get_sim_time()
            self.check(now - self.fell >= CYCLE and now - self.rose >= GAP)
            self.fell = now
            await rise
            self.rose = now = get_sim_time()
            self.check(now - self.fell >= PULSE and now - self.changed >= DATA_SETUP)
            self.check(int(rs.value) << 8 | int(db.value) == word)


async def feed(dut: Any, words: list[int]) -> None:
    taken = FallingEdge(dut.ready_o)
    dut.valid_i.value = 1
    for word in words:
        dut.rs_i.value = word >> 8
        dut.data_i.value = word & 0xFF
        await taken


@cocotb.test()
async def writes(dut: Any) -> None:
    traffic = [int(word, 16) for word in Path("traffic.hex").read_text().split()]
    words = traffic * int(cocotb.plusargs["rounds"])
    period = 10 if "overclock" in cocotb.plusargs else 20
    Clock(dut.clk_i, period, "ns", impl="gpi").start()
    dut.rst_ni.value = 0
    await ClockCycles(dut.clk_i, 4)
    dut.rst_ni.value = 1

    monitor = Monitor(dut)
    cocotb.start_soon(feed(dut, words))
    await monitor.expect(words)
    print(json.dumps({"simulated_ps": get_sim_time(), "errors": monitor.errors}))
