// Verilator's runtime, changed so that a design can neither end the process nor write to its
// standard output.
#include "runtime.h"

#include <cstdarg>
#include <cstdio>

namespace lcdsim {

thread_local Ending* current_ending = nullptr;
thread_local bool muted = false;

static int print(const char* format, ...) {
  std::va_list arguments, copy;
  va_start(arguments, format);
  va_copy(copy, arguments);
  char start[1024];
  std::vsnprintf(start, sizeof start, format, copy);
  const int length = muted ? 0 : std::vfprintf(stderr, format, arguments);
  va_end(copy);
  va_end(arguments);
  if (current_ending) current_ending->printed = start;
  return length;
}

// The first ending counts, unless an error follows a `$finish` in the same instant.
static void end(Status status, const char* file, int line, const std::string& what) {
  if (!current_ending || current_ending->status >= status) return;
  const bool has_place = file && *file;
  current_ending->status = status;
  current_ending->message = has_place ? file + (":" + std::to_string(line)) + ": " + what : what;
}

}  // namespace lcdsim

#define VL_PRINTF lcdsim::print
#include "verilated.cpp"
#include "verilated_threads.cpp"

// These two return, so that the instant is finished, and because nothing may be thrown through
// the coroutines of a design with delays.
void vl_finish(const char* file, int line, const char*) {
  lcdsim::end(lcdsim::Status::Finished, file, line, "$finish");
}

void vl_stop(const char* file, int line, const char*) {
  const std::string printed = lcdsim::current_ending ? lcdsim::current_ending->printed : "";
  const std::size_t reason = printed.find("Assertion failed");
  const std::string what = reason == std::string::npos ? "$stop" : printed.substr(reason);
  lcdsim::end(lcdsim::Status::Failed, file, line, what);
}

void vl_fatal(const char* file, int line, const char*, const char* message) {
  lcdsim::end(lcdsim::Status::Failed, file, line, message);
  throw lcdsim::Fatal{};
}
