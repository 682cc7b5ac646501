#pragma once

#include "hopt/solution.hpp"
#include "methods/run.hpp"

namespace hopt {

/// Collective: merges what the ranks found and spent into one checked Solution, the same on all.
Solution conclude(Run& run, const Instance& instance);

}  // namespace hopt
