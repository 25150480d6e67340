// What the wrappers in sim/wrappers have beyond the common ports.
#pragma once

#include "clocked.h"

namespace lcdsim {

// Verilator evaluates all logic behind an input at every call, changed or not. So these wrappers
// keep their inputs in registers, which either edge of `load_i` loads.
template <class Top>
class BuiltIn : public Clocked<Top> {
  using Clocked<Top>::top_;

 public:
  void settle(State& state) noexcept override {
    top_.load_i ^= 1;
    Clocked<Top>::settle(state);
  }

  void configure(std::size_t index, std::uint32_t word) noexcept override {
    if (index < sizeof top_.constants_i / sizeof word) top_.constants_i[index] = word;
  }

  // While the design only counts down, one rising edge stands for all of them.
  std::uint64_t advance(State& state, std::uint64_t span) noexcept override {
    const auto skip = [&](Clock& clock, std::uint64_t left) {
      const bool is_quiet = top_.quiet_o > 1 && top_.clocks_i == 0;
      top_.skip_i = is_quiet ? clock.put_off(std::min(top_.quiet_o - 1, 0xFFFFu), left) : 0;
    };
    return this->timed(state, [&] { this->run_one_clock(state, span, skip); });
  }
};

}  // namespace lcdsim
