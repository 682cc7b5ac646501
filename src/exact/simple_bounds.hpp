// What can be said about an instance's costs without any search.
#pragma once

#include <optional>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// The sum of each job's least possible cost. Nothing if a required job can never be in time.
std::optional<Cost> per_job_bound(const Problem& problem);

/// By job: with no prize above these, no route gains by repeating late jobs.
std::vector<double> loop_free_prizes(const Problem& problem);

/// No schedule costs more.
Cost worst_cost(const Problem& problem);

/// The cost of every schedule is a multiple of this.
Cost cost_step(const Problem& problem);

}  // namespace hopt
