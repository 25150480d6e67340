// Verilator's runtime for users' designs, and the functions that sim/design/library.rs calls.
#include "mailbox.h"

#include <cstdio>
#include <fstream>
#include <sstream>

#include "runtime.h"

#define LCDSIM_VISIBLE extern "C" __attribute__((visibility("default")))

namespace lcdsim {

thread_local Mailbox mailbox;

// Benches run side by side in one process, so they cannot each have a current folder.
static std::FILE* open_file(const char* path, const char* mode) {
  const bool reads = mode[0] == 'r';
  // A re-run must leave the first run's files as they are.
  if (muted && !reads) return std::fopen("/dev/null", mode);
  for (const std::string& folder : mailbox.folders) {
    std::FILE* file = std::fopen(path[0] == '/' ? path : (folder + "/" + path).c_str(), mode);
    if (file || !reads) return file;
  }
  const std::string remark = std::string("missing ") + path + "\n";
  constexpr std::size_t kMostRemarks = 4096;
  if (mailbox.remarks.size() < kMostRemarks) mailbox.remarks += remark;
  return nullptr;
}

}  // namespace lcdsim

namespace std {
using lcdsim::open_file;
}
using lcdsim::open_file;

#define fopen open_file
// Standard output is the report's, even for `$fwrite` to its descriptor.
#undef stdout
#define stdout stderr
#include "runtime.cpp"
#include "verilated_dpi.cpp"
#include "verilated_timing.cpp"

// `folders` has one a line.
LCDSIM_VISIBLE void lcdsim_begin(const char* folders, const char* trace, bool muted) {
  lcdsim::mailbox = {};
  std::istringstream lines(folders);
  for (std::string line; std::getline(lines, line);) lcdsim::mailbox.folders.push_back(line);
  lcdsim::mailbox.trace = trace;
  lcdsim::muted = muted;
}

LCDSIM_VISIBLE const char* lcdsim_remarks() { return lcdsim::mailbox.remarks.c_str(); }

LCDSIM_VISIBLE void lcdsim_flush_trace() {
  if (lcdsim::mailbox.flush_trace) lcdsim::mailbox.flush_trace();
}

// The DPI import of the wrapper.
extern "C" void lcdsim_output(long long bits) {
  lcdsim::mailbox.remarks += "output " + std::to_string(bits) + "\n";
}

// The DPI imports of rtl/chips/lcdsim_chip.sv.

extern "C" void lcdsim_chip_attach(const char* chip, const char* bus) {
  lcdsim::mailbox.chip_scope = svGetScope();
  lcdsim::mailbox.remarks += std::string("chip ") + chip + " " + bus + "\n";
}

extern "C" void lcdsim_chip_sense(long long pins, long long driven) {
  lcdsim::mailbox.pins = pins;
  lcdsim::mailbox.driven = driven;
}
