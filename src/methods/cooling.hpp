#pragma once

#include "master/column_pool.hpp"
#include "methods/pace.hpp"
#include "search/lns/annealer.hpp"

namespace hopt {

struct Cooling {
  double heat = 1;    ///< At the start; it falls to 0.
  double share = 1;   ///< Of the worker's budget, at most.
  double length = 1;  ///< As a share of Annealer::longest_cooling(), at most.
};

/// Cools once from where the annealer stands, offering its best schedules to the run. If there is
/// a pool, it gets the lines of the good schedules met on the way. Returns the steps taken.
std::int64_t cool(Annealer& annealer, const Cooling& cooling, Run& run, const Worker& worker,
                  Pace& pace, ColumnPool* pool = nullptr);

}  // namespace hopt
