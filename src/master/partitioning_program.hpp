#pragma once

#include <tuple>
#include <vector>

namespace hopt {

/// Choose 0/1 columns of least cost that cover each of the first `exact_rows` rows exactly once,
/// and each other row at most once. The latest finish of the chosen columns costs too.
struct PartitioningProgram {
  int exact_rows = 0;
  int row_count = 0;
  std::vector<double> costs{};  ///< Whole numbers.
  std::vector<std::vector<int>> rows_of_column{};
  std::vector<int> start{};  ///< The columns of a known solution, or none.
  int node_limit = 0;
  double makespan_weight = 0;
  /// By column, if the makespan has a weight. A column's first row must then stand for its line.
  std::vector<double> finishes{};

  auto fields() {
    return std::tie(exact_rows, row_count, costs, rows_of_column, start, node_limit,
                    makespan_weight, finishes);
  }
};

}  // namespace hopt
