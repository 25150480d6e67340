// The clock loop. `Top` is a Verilated wrapper with the ports that sim/cosim/ffi.rs lists, or a
// class that stands in for one.
#pragma once

#include <algorithm>
#include <exception>

#include "model.h"
#include "runtime.h"
#include "verilated.h"

// Defines the function that makes a model.
#define LCDSIM_EXPORT(name, ...)                                            \
  extern "C" __attribute__((visibility("default"))) lcdsim::Model* name() { \
    try {                                                                   \
      return new __VA_ARGS__;                                               \
    } catch (...) {                                                         \
      return nullptr;                                                       \
    }                                                                       \
  }

namespace lcdsim {

// Left alone, a context starts a thread for every core.
struct SingleThreadContext : VerilatedContext {
  SingleThreadContext() { threads(1); }
};

// `kDelays` is for a design that was generated with `--timing`.
template <class Top, bool kDelays = false>
class Clocked : public Model {
 public:
  ~Clocked() override {
    enter();
    try {
      if (started_ && ending_.status != Status::Failed) top_.final();
    } catch (...) {
      // The verdict is given by now, and a destructor must not throw.
    }
    current_ending = nullptr;
  }

  void settle(State& state) noexcept override {
    guarded(state, [&] { top_.eval(); });
    started_ = true;
  }

  std::uint64_t advance(State& state, std::uint64_t span) noexcept override {
    return timed(state, [&] {
      if (!kDelays && state.clock_count == 1) {
        run_one_clock(state, span, [](Clock&, std::uint64_t) {});
      } else {
        run_all_clocks(state, span);
      }
    });
  }

  const char* last_words() const noexcept override { return ending_.message.c_str(); }

 protected:
  void enter() {
    if (VL_LIKELY(current_ending == &ending_)) return;
    current_ending = &ending_;
    Verilated::threadContextp(&context_);
  }

  template <class Body>
  void guarded(State& state, Body body) {
    if (VL_UNLIKELY(ending_.status != Status::Running)) return;
    enter();
    apply(state.inputs);
    try {
      body();
    } catch (const Fatal&) {
      // `vl_fatal` has said why.
    } catch (const std::exception& error) {
      ending_ = {Status::Failed, error.what()};
    }
    state.outputs = {{top_.lcd_o, top_.lcd_oe_o}, {top_.host_o, top_.host_oe_o}, top_.response_o};
    state.status = ending_.status;
  }

  template <class Body>
  std::uint64_t timed(State& state, Body body) {
    const std::uint64_t start = context_.time();
    guarded(state, body);
    return context_.time() - start;
  }

  // `before_edge` may put the edge off, within the span that is left.
  template <class BeforeEdge>
  void run_one_clock(State& state, std::uint64_t span, BeforeEdge before_edge) {
    Clock clock = state.clocks[0];
    bool is_over = false;
    while (!is_over && clock.until_edge <= span) {
      before_edge(clock, span);
      span -= clock.until_edge;
      context_.timeInc(clock.until_edge);
      clock.start_half_period();
      top_.clocks_i ^= 1;
      top_.eval();
      is_over = has_news(state.outputs);
    }
    if (!is_over) {
      clock.until_edge -= span;
      context_.timeInc(span);
    }
    state.clocks[0] = clock;
  }

  Ending ending_;
  SingleThreadContext context_;
  Top top_{&context_};

 private:
  void apply(const Inputs& inputs) {
    top_.lcd_i = inputs.lcd.levels;
    top_.lcd_driven_i = inputs.lcd.driven;
    top_.host_i = inputs.host.levels;
    top_.host_driven_i = inputs.host.driven;
    top_.request_i = inputs.request;
    top_.controls_i = inputs.controls;
  }

  // One branch, however many words are watched.
  bool has_news(const Outputs& known) const {
    return (top_.lcd_o ^ known.lcd.levels) | (top_.lcd_oe_o ^ known.lcd.driven) |
           (top_.host_o ^ known.host.levels) | (top_.host_oe_o ^ known.host.driven) |
           (top_.response_o ^ known.response) | static_cast<std::uint64_t>(ending_.status);
  }

  // Edges of the same instant are given to the design together.
  void run_all_clocks(State& state, std::uint64_t span) {
    for (;;) {
      const std::uint64_t until_event = until_next_event(state);
      const std::uint64_t step = std::min(until_event, span);
      span -= step;
      context_.timeInc(step);
      for (unsigned index = 0; index < state.clock_count; ++index) {
        Clock& clock = state.clocks[index];
        clock.until_edge -= step;
        if (clock.until_edge != 0) continue;
        clock.start_half_period();
        top_.clocks_i ^= 1u << index;
      }
      if (step < until_event) return;
      top_.eval();
      if (has_news(state.outputs)) return;
    }
  }

  std::uint64_t until_next_event(const State& state) {
    std::uint64_t least = UINT64_MAX;
    for (unsigned index = 0; index < state.clock_count; ++index) {
      least = std::min(least, state.clocks[index].until_edge);
    }
    if constexpr (kDelays) {
      if (top_.eventsPending()) least = std::min(least, top_.nextTimeSlot() - context_.time());
    }
    return least;
  }

  bool started_ = false;
};

// Compiles the whole design into the clock loop. For a small one, the calls cost as much as it does.
template <class Base>
struct Inlined final : Base {
  [[gnu::flatten]] std::uint64_t advance(State& state, std::uint64_t span) noexcept override {
    return Base::advance(state, span);
  }
};

}  // namespace lcdsim
