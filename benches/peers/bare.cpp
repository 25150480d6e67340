// The limit: clocks a design at 50 MHz, feeds it the traffic if it has a handshake, and checks
// nothing.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <vector>

#include "Vtop.h"
#if VM_TRACE
#include "verilated_vcd_c.h"
#endif

constexpr std::uint64_t kPeriodPs = 20'000;
constexpr std::uint64_t kClocksARound = 2'500'000;
constexpr int kResetClocks = 4;

std::vector<unsigned> read_traffic() {
  std::ifstream file("traffic.hex");
  std::vector<unsigned> words;
  for (unsigned word; file >> std::hex >> word;) words.push_back(word);
  return words;
}

// A template, so that a design without a handshake needs no such ports.
template <class Top, class Tick>
void run(Top& top, std::uint64_t rounds, Tick tick) {
  if constexpr (requires { top.valid_i; }) {
    const std::vector<unsigned> traffic = read_traffic();
    top.valid_i = 1;
    for (std::uint64_t round = 0; round < rounds; ++round) {
      for (const unsigned word : traffic) {
        top.rs_i = word >> 8;
        top.data_i = word;
        while (!top.ready_o) tick();
        tick();
      }
    }
  } else {
    for (std::uint64_t clock = 0; clock < rounds * kClocksARound; ++clock) tick();
  }
}

int main(int argc, char** argv) {
  VerilatedContext context;
  context.threads(1);
  context.commandArgs(argc, argv);
  context.traceEverOn(VM_TRACE);
  Vtop top{&context};
#if VM_TRACE
  VerilatedVcdC vcd;
  top.trace(&vcd, 99);
  vcd.open("bare.vcd");
#endif

  std::uint64_t clocks = 0;
  const auto tick = [&] {
    top.clk_i = 0;
    top.eval();
    top.clk_i = 1;
    top.eval();
    ++clocks;
#if VM_TRACE
    // The pins change on rising edges only.
    vcd.dump(clocks * kPeriodPs);
#endif
  };
  top.rst_ni = 0;
  for (int clock = 0; clock < kResetClocks; ++clock) tick();
  top.rst_ni = 1;
  run(top, std::atoll(context.commandArgsPlusMatch("rounds=") + sizeof "rounds="), tick);
  top.final();
  std::printf("{\"simulated_ps\": %llu}\n", static_cast<unsigned long long>(clocks * kPeriodPs));
}
