#pragma once

#include <vector>

#include "master/column_pool.hpp"
#include "methods/run.hpp"

namespace hopt {

/// H-OPT's second phase, from the run's best schedule and rank 0's `columns`. Collective. Rank 0
/// solves the LP; all workers dive on its core, in rounds that add their lines to the pool; then
/// rank 0 runs CBC. Returns the best schedule on rank 0. If `publish`, the run gets it too.
Draft recombine(Run& run, std::vector<Column> columns, bool publish);

}  // namespace hopt
