#pragma once

#include <optional>
#include <string>
#include <vector>

#include "parallel/ranks.hpp"

namespace hopt {

struct Placement;

struct CorePlan {
  int threads = 1;                       ///< Per rank.
  std::optional<std::string> warning{};  ///< The threads outnumber the cores; says how to mend it.
};

/// Collective, and the same on all ranks. A request of 0 means OMP_NUM_THREADS, else
/// SLURM_CPUS_PER_TASK, else the smallest share of cores that any rank has to itself, at least 1.
CorePlan plan_cores(Ranks& ranks, int requested_threads);

/// The fewest whole cores that a rank has, when those who share a core or a quota split it evenly.
int smallest_share(const std::vector<Placement>& placements);

/// The ranks form groups of `group_size` in their order. These are the numbers of the groups that
/// can work at once without taking cores from each other. The first is always among them.
std::vector<int> groups_that_fit(const std::vector<Placement>& placements, int group_size,
                                 int threads);

}  // namespace hopt
