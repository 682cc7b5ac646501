#pragma once

#include <vector>

#include "master/column_pool.hpp"
#include "methods/run.hpp"

namespace hopt {

/// What all workers' searches leave to rank 0.
struct Harvest {
  std::vector<Column> columns{};
  Draft joined_cells{};  ///< See BestByCell.
};

/// H-OPT's second phase, from the run's best schedule. Collective. Rank 0 solves the LP and the set
/// partitioning problem. With dives, all workers first dive on the LP's core, in rounds that add
/// their lines to the pool. Returns the best schedule on rank 0. If `publish`, the run gets it too.
Draft recombine(Run& run, Harvest harvest, bool publish);

}  // namespace hopt
