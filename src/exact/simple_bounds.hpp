// What can be said about an instance's costs without any search.
#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

struct SimpleBound {
  /// No schedule costs less: each job's least possible cost, one fixed cost, and the cost of
  /// `makespan`.
  Cost cost = 0;
  /// No schedule ends earlier. It is left at 0 where the makespan has no weight.
  Time makespan = 0;
  /// A required job that can be on no line in time. There is then no schedule, and no bound.
  std::optional<int> impossible_job{};
  std::vector<Cost> by_job{};  ///< The least that it costs, on any line or rejected.
};

SimpleBound simple_bound(const Problem& problem);

/// By job: with no prize above these, no route gains by repeating late jobs.
std::vector<double> loop_free_prizes(const Problem& problem);

/// No schedule costs more.
Cost worst_cost(const Problem& problem);

/// The cost of every schedule is a multiple of this, with or without its makespan.
Cost cost_step(const Problem& problem);

}  // namespace hopt
