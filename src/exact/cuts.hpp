// Subset-row cuts on three jobs, with limited memory.
#pragma once

#include <vector>

#include "pricing/exact/pricing_task.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// A route with its value in the master's solution.
struct UsedRoute {
  const Route* route = nullptr;
  double value = 0;
};

/// The route's coefficient in the cut, whose right-hand side is 1.
int coefficient(const SubsetRowCut& cut, const Route& route);

/// Up to `wanted` cuts that the solution breaks, the most broken first and few on any one job.
std::vector<SubsetRowCut> separate_cuts(const std::vector<UsedRoute>& solution, int jobs,
                                        int wanted, const StopCheck& should_stop);

}  // namespace hopt
