#pragma once

#include <optional>
#include <string>

#include "parallel/ranks.hpp"

namespace hopt {

struct CorePlan {
  int threads = 1;                       ///< Per rank.
  std::optional<std::string> warning{};  ///< The threads outnumber the cores; says how to mend it.
};

/// Collective, and the same on all ranks. A request of 0 means OMP_NUM_THREADS, else
/// SLURM_CPUS_PER_TASK, else the smallest share of cores that any rank has to itself, at least 1.
CorePlan plan_cores(Ranks& ranks, int requested_threads);

}  // namespace hopt
