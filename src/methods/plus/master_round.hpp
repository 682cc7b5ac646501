#pragma once

#include "methods/plus/round.hpp"

namespace hopt {

/// The paper's master problem, on rank 0: keeps the columns that the workers report, and recombines
/// them by set partitioning.
class Master {
 public:
  explicit Master(Run& run);

  void add_columns(const Report& report);
  [[nodiscard]] std::vector<Column> all_columns() const;
  /// Infinite where columns do not tell the cost.
  [[nodiscard]] double shortest_seconds(const Pace& pace) const;
  /// Solves the LP, and has CBC recombine the columns that its duals favour, until the pace is
  /// over. Returns nothing worse than `start`.
  Draft solve(const Draft& start, std::span<const JobPrice> estimate, Pace& pace);

 private:
  Run* run_;
  ColumnPool scheduled_;
  ColumnPool priced_;
};

}  // namespace hopt
