#pragma once

#include <cstdint>
#include <span>
#include <tuple>
#include <vector>

#include "hopt/instance.hpp"
#include "support/random.hpp"

namespace hopt {

/// One feasible schedule of one line: a column of the set partitioning problem.
struct Column {
  int line = 0;
  Cost cost = 0;            ///< Without the makespan's.
  std::vector<int> jobs{};  ///< In order.

  auto fields() { return std::tie(line, cost, jobs); }
};

/// The same for any order of the same jobs on the same line.
inline std::uint64_t column_key(int line, std::span<const int> jobs) {
  std::uint64_t key = scramble(~static_cast<std::uint64_t>(line));
  for (const int job : jobs) key += scramble(job + 1);
  return key;
}

}  // namespace hopt
