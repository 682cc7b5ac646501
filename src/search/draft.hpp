#pragma once

#include <limits>
#include <tuple>
#include <vector>

#include "search/problem.hpp"

namespace hopt {

/// Orders schedules: first by how many required jobs they lack, then by cost.
struct Score {
  int missing = std::numeric_limits<int>::max();
  Cost cost = infeasible;  ///< Includes the makespan's, and the omission costs of missing jobs.

  [[nodiscard]] bool complete() const { return missing == 0; }
  auto operator<=>(const Score&) const = default;
};

/// A schedule as searches store and send it. Jobs on no line are left out.
struct Draft {
  Score score{};
  std::vector<std::vector<int>> lines{};

  [[nodiscard]] bool empty() const { return score == Score{}; }
  auto fields() { return std::tie(score, lines); }
};

}  // namespace hopt
