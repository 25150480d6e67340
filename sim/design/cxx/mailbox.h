// What lcdsim and the design that runs on this thread tell each other, beside the pins.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace lcdsim {

struct Mailbox {
  // Where a file that the design names by a relative path is looked for. It writes to the first.
  std::vector<std::string> folders;
  // The VCD file for the design's own signals, or empty.
  std::string trace;
  std::function<void()> flush_trace;
  // Lines for lcdsim: `chip NAME BUS` for each chip module, `missing PATH` for each file that was
  // not found, and at the end, `output VALUE` for each output that is no pin.
  std::string remarks;

  // A testbench's chip module, the levels on its pins, and which of them the testbench drives.
  void* chip_scope = nullptr;
  std::uint64_t pins = 0;
  std::uint64_t driven = 0;
};

extern thread_local Mailbox mailbox;

}  // namespace lcdsim
