#pragma once

#include <tuple>
#include <vector>

#include "hopt/instance.hpp"

namespace hopt {

/// One feasible schedule of one line: a column of the set partitioning problem.
struct Column {
  int line = 0;
  Cost cost = 0;
  std::vector<int> jobs{};  ///< In order.

  auto fields() { return std::tie(line, cost, jobs); }
};

}  // namespace hopt
