#pragma once

#include <span>
#include <string>

#include "search/column.hpp"
#include "search/draft.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

struct PartitionLimits {
  double seconds = 0;
  int nodes = 1'000'000'000;
  StopCheck should_stop{};
};

struct Partition {
  Draft draft{};          ///< Never worse than the start.
  std::string failure{};  ///< Why CBC ended abnormally, if it did.
};

/// The paper's set partitioning problem, by CBC: at most one column a line, and each job in exactly
/// one or left out. The start may be empty; its lines count as columns too.
Partition best_partition(const Problem& problem, std::span<const Column> columns,
                         const Draft& start, const PartitionLimits& limits);

}  // namespace hopt
