#pragma once

#include <span>
#include <vector>

#include "search/prices.hpp"
#include "search/problem.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

struct VolumeEffort {
  int steps = 0;
  /// How far a price moves in a step, as a share of the mean price; it falls to `last_step`.
  double first_step = 0;
  double last_step = 0;
};

/// Solves the covering LP roughly, by subgradient steps with averaging, in the manner of the volume
/// algorithm. On these dense, degenerate LPs it gets near the optimum long before the simplex
/// method. Moves `prices` towards the duals and returns each column's value. Jobs in no column are
/// ignored.
std::vector<double> estimate_covering(const Problem& problem, std::span<const Column> columns,
                                      Prices& prices, const VolumeEffort& effort,
                                      const StopCheck& should_stop);

}  // namespace hopt
