// What a user's design needs beside the clock loop. Every model is compiled with this header, so
// it is precompiled once.
#ifndef LCDSIM_DESIGN_H
#define LCDSIM_DESIGN_H

#include <string>

#include "clocked.h"
#include "mailbox.h"
#include "verilated_dpi.h"
#include "verilated_timing.h"
#include "verilated_vcd_c.h"

namespace lcdsim {

// The bit of `controls_i` that is high once the design's reset has ended.
constexpr int kAwakeBit = 63;

template <class Top, bool kDelays>
class Design : public Clocked<Top, kDelays> {
 public:
  // Until its reset ends a design is in no legal state, so its assertions are off.
  void settle(State& state) noexcept override {
    this->context_.assertOn(state.inputs.controls >> kAwakeBit);
    Clocked<Top, kDelays>::settle(state);
  }
};

// Writes the design's signals to `Mailbox::trace`, if that is set.
template <class Top>
class Traced : public Top {
 public:
  explicit Traced(VerilatedContext* context) : Top((context->traceEverOn(true), context)) {
    if (mailbox.trace.empty()) return;
    Top::trace(&vcd_, kAllLevels);
    vcd_.open(mailbox.trace.c_str());
    mailbox.flush_trace = [this] { vcd_.flush(); };
  }

  ~Traced() {
    if (vcd_.isOpen()) mailbox.flush_trace = nullptr;
  }

  void eval() {
    Top::eval();
    if (!vcd_.isOpen()) return;
    // Verilator refuses a second dump of one instant, so the low digits of a time count them.
    vcd_.dump(this->contextp()->time() * kDumpsAnInstant + repeats());
  }

 private:
  static constexpr int kAllLevels = 99;
  static constexpr std::uint64_t kDumpsAnInstant = 1000;

  std::uint64_t repeats() {
    const std::uint64_t now = this->contextp()->time();
    repeats_ = now == last_ ? std::min(repeats_ + 1, kDumpsAnInstant - 1) : 0;
    last_ = now;
    return repeats_;
  }

  VerilatedVcdC vcd_;
  std::uint64_t last_ = 0;
  std::uint64_t repeats_ = 0;
};

// Gives a testbench the ports of a wrapper. Its chip module reaches them through DPI.
template <class Top, void (*kAnswer)(long long, long long)>
struct Testbench : Top {
  using Top::Top;

  void eval() {
    // A clash shows as a high pin that the chip pulls low, so the pull stays while the clash does.
    const std::uint64_t clashing = answer_.driven & ~answer_.levels & lcd_o;
    const Wires answer{lcd_i, lcd_driven_i | clashing};
    const bool is_news = answer.levels != answer_.levels || answer.driven != answer_.driven;
    if (is_news && mailbox.chip_scope) {
      answer_ = answer;
      svSetScope(mailbox.chip_scope);
      kAnswer(answer.levels, answer.driven);
    }
    Top::eval();
    lcd_o = mailbox.pins & mailbox.driven;
    lcd_oe_o = mailbox.driven;
  }

  std::uint8_t clocks_i = 0;
  std::uint64_t controls_i = 0, request_i = 0, response_o = 0;
  std::uint64_t lcd_i = 0, lcd_driven_i = 0, lcd_o = 0, lcd_oe_o = 0;
  std::uint64_t host_i = 0, host_driven_i = 0, host_o = 0, host_oe_o = 0;

 private:
  Wires answer_{};
};

// Verilator 5.48 does not settle the logic behind what a process writes after `#0`. It does after
// any other delay, so this adds an empty process whose delay ends now.
template <class Scheduler>
VlCoroutine settle_after_zero_delay(Scheduler& scheduler) {
  VerilatedContext& context = *Verilated::threadContextp();
  context.time(context.time() - 1);
  auto now = scheduler.delay(1, nullptr);
  context.timeInc(1);
  co_await now;
}

}  // namespace lcdsim

#define resumeZeroDelay() resumeZeroDelay(), lcdsim::settle_after_zero_delay(vlSelf->__VdlySched)

#endif
