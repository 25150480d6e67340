// What Verilator's runtime tells the model that is running on this thread.
#pragma once

#include <string>

#include "model.h"

namespace lcdsim {

// Thrown where Verilator would end the process, as it does for logic that never settles.
struct Fatal {};

struct Ending {
  Status status = Status::Running;
  std::string message;
  // What the design printed last. `$fatal` and assertions print their text and then stop.
  std::string printed;
};

extern thread_local Ending* current_ending;
// Set for a run that is only a trial, so that a design prints its lines once.
extern thread_local bool muted;

}  // namespace lcdsim
