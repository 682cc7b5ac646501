// Weighted tardiness as a transportation problem: jobs are fluid, and time has a price that falls
// until the work that chooses to be done by each moment just fits. It decides for all jobs at once
// which of them are to be late, and by how much. Local search cannot, where nearly all jobs could
// be on time and each has hundreds of others between its two best places.
#pragma once

#include <vector>

#include "search/meter.hpp"
#include "search/problem.hpp"
#include "support/random.hpp"

namespace hopt {

/// It sees only tardiness, and neither releases nor setups.
bool suits_fluid_order(const Problem& problem);

/// All jobs, by the time that they choose. It is right in the large, and needs a descent.
std::vector<int> fluid_order(const Problem& problem, Random& random, Meter& meter);

/// About what that and its descent take.
double fluid_order_iterations(const Problem& problem);

}  // namespace hopt
