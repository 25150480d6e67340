// The one interface between lcdsim and a Verilated design, whether it is built in or loaded from
// a shared object. sim/cosim/ffi.rs mirrors these structs, and explains their words.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>

namespace lcdsim {

constexpr std::size_t kMaxClocks = 8;

struct Wires {
  std::uint64_t levels;
  std::uint64_t driven;
};

struct Inputs {
  Wires lcd;
  Wires host;
  std::uint64_t request;
  std::uint64_t controls;
};

struct Outputs {
  Wires lcd;
  Wires host;
  std::uint64_t response;
};

// Half a period is `whole + fraction / modulus` picoseconds. Carrying the fraction from edge to
// edge gives each the time that dividing its number would, without the division.
struct Clock {
  std::uint64_t until_edge;
  std::uint64_t whole;
  std::uint64_t fraction;
  std::uint64_t modulus;
  std::uint64_t carried;

  void start_half_period() {
    carried += fraction;
    const bool carry = carried >= modulus;
    carried -= carry ? modulus : 0;
    until_edge = whole + carry;
  }

  // Puts the next edge off by at most `wanted` whole cycles, so that it stays within `span`.
  // Returns by how many.
  std::uint64_t put_off(std::uint16_t wanted, std::uint64_t span) {
    const auto cycles = std::min<std::uint64_t>(wanted, (span - until_edge) / (2 * whole + 2));
    carried += 2 * cycles * fraction;
    until_edge += 2 * cycles * whole + carried / modulus;
    carried %= modulus;
    return cycles;
  }
};

enum class Status : std::uint8_t { Running, Finished, Failed };

struct State {
  Inputs inputs;
  Outputs outputs;
  Clock clocks[kMaxClocks];
  std::uint8_t clock_count;
  Status status;
};

// No exception leaves a model: whatever ends a design sets `State::status`.
class Model {
 public:
  virtual ~Model() = default;

  // Applies the inputs and lets the logic settle, with no clock edge.
  virtual void settle(State& state) noexcept = 0;

  // Applies the inputs and runs every edge of the next `span` picoseconds, the last instant
  // included. Stops after an edge that changes an output. Returns the time that has passed.
  virtual std::uint64_t advance(State& state, std::uint64_t span) noexcept = 0;

  // Why the design ended, or an empty string.
  virtual const char* last_words() const noexcept = 0;

  // Sets one 32-bit word of the constants that a built-in design takes as inputs.
  virtual void configure(std::size_t /*index*/, std::uint32_t /*word*/) noexcept {}
};

// The type of `lcdsim_create`, which a shared object exports.
using Factory = Model* (*)();

inline std::unique_ptr<Model> create(std::size_t factory) {
  return std::unique_ptr<Model>(reinterpret_cast<Factory>(factory)());
}

}  // namespace lcdsim
