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

  void skip(State& state, std::uint32_t cycles) noexcept override {
    top_.skip_i = cycles - 1;
    this->guarded(state, [&] {
      for (int edge = 0; edge < 2; ++edge) {
        top_.clocks_i ^= 1;
        top_.eval();
      }
    });
    top_.skip_i = 0;
  }
};

}  // namespace lcdsim
