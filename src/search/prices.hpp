#pragma once

#include <tuple>
#include <vector>

#include "search/column.hpp"

namespace hopt {

/// Dual prices of the master problem: what covering each job is worth, and each line's (at most 0).
struct Prices {
  std::vector<double> jobs{};
  std::vector<double> lines{};

  [[nodiscard]] bool empty() const { return lines.empty(); }
  [[nodiscard]] double reduced_cost(const Column& column) const {
    double cost = static_cast<double>(column.cost) - lines[column.line];
    for (const int job : column.jobs) cost -= jobs[job];
    return cost;
  }
  auto fields() { return std::tie(jobs, lines); }
};

}  // namespace hopt
