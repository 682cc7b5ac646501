// A price for a unit of each line's time. Where lines differ in speed, the line that makes a job
// soonest is the same for nearly all jobs. The one that makes it cheapest at these prices is not.
#pragma once

#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// By line, with a mean of about 1: the prices at which all lines would end together if each job
/// went where its time costs least. They are the duals of the assignment LP for the makespan.
std::vector<float> balancing_prices(const Problem& problem);

}  // namespace hopt
