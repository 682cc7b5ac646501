// CBC overruns its time limit, can lose its solution when stopped, can abort, and is not
// thread-safe. So it runs in a child process that reports each solution as it finds it, and that
// we can kill. The child is this same program, so that there is nothing else to find or install.
#pragma once

#include <string>
#include <tuple>
#include <vector>

#include "support/stopwatch.hpp"

namespace hopt {

/// Choose 0/1 columns of least cost that cover each of the first `exact_rows` rows exactly once,
/// and each other row at most once.
struct PartitioningProgram {
  int exact_rows = 0;
  int row_count = 0;
  std::vector<double> costs{};  ///< Whole numbers.
  std::vector<std::vector<int>> rows_of_column{};
  std::vector<int> start{};  ///< The columns of a known solution, or none.
  int node_limit = 0;

  auto fields() {
    return std::tie(exact_rows, row_count, costs, rows_of_column, start, node_limit);
  }
};

struct CbcAnswer {
  /// The chosen columns of each solution. CBC has been known to return false ones: check them.
  std::vector<std::vector<int>> solutions{};
  std::string failure{};  ///< Empty unless the child crashed or did not start.
};

CbcAnswer run_cbc(const PartitioningProgram& program, double seconds, const StopCheck& should_stop);

}  // namespace hopt
