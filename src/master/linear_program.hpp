#pragma once

#include <limits>
#include <memory>
#include <span>
#include <vector>

#include "support/stopwatch.hpp"

class ClpSimplex;

namespace hopt {

/// A minimising LP that grows and is solved again from its last basis: all that we need of CLP.
/// Columns have no upper bound unless given one; with one, row duals no longer sum to the value.
class LinearProgram {
 public:
  static constexpr double infinity = std::numeric_limits<double>::max();

  struct Entry {
    int index = 0;
    double value = 1;
  };

  LinearProgram();
  ~LinearProgram();
  LinearProgram(const LinearProgram&) = delete;
  LinearProgram& operator=(const LinearProgram&) = delete;

  /// Both return the new index.
  int add_row(double lower, double upper, std::span<const Entry> columns = {});
  int add_column(double cost, std::span<const Entry> rows);
  void add_rows(int count, double lower, double upper);
  /// The indices must rise. Later ones move down.
  void remove_columns(std::span<const int> columns);
  void remove_rows(std::span<const int> rows);
  void set_column_bounds(int column, double lower, double upper);
  void set_cost(int column, double cost);

  /// True only if solved to optimality; otherwise the values below mean nothing.
  bool solve(const StopCheck& should_stop);

  [[nodiscard]] int column_count() const;
  [[nodiscard]] double objective() const;
  [[nodiscard]] std::span<const double> values() const;
  [[nodiscard]] std::span<const double> duals() const;
  [[nodiscard]] std::span<const double> reduced_costs() const;
  [[nodiscard]] bool is_basic(int column) const;

  /// To return to after trying something, while no row or column has been added or removed.
  [[nodiscard]] std::vector<unsigned char> basis() const;
  void set_basis(const std::vector<unsigned char>& basis);

 private:
  void flush_columns();

  std::unique_ptr<ClpSimplex> simplex_;
  // CLP copies its matrix on every addition, so new columns wait here and go in together.
  std::vector<double> new_costs_;
  std::vector<int> new_starts_{0};
  std::vector<int> new_rows_;
  std::vector<double> new_values_;
  bool lost_feasibility_ = false;
};

}  // namespace hopt
