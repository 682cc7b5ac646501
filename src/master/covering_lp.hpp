#pragma once

#include <span>
#include <vector>

#include "master/linear_program.hpp"
#include "search/prices.hpp"
#include "search/problem.hpp"

namespace hopt {

/// The LP relaxation over some columns: each job at least once, or left out at its omission cost,
/// and each line at most once. Covering is far less degenerate than partitioning, and a job that
/// is covered twice can be struck out later. Its value is no bound on the problem.
class CoveringLp {
 public:
  /// `ceiling` is a cost above any job's price, such as that of a known schedule.
  CoveringLp(const Problem& problem, std::vector<Column> columns, Cost ceiling);

  /// Hands CLP only the columns that price out, a batch at a time. False if stopped.
  bool solve(const StopCheck& should_stop);
  /// Starts the next solve from the columns that these prices favour.
  void suggest(const Prices& prices);

  [[nodiscard]] double objective() const { return program_.objective(); }
  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] double value(int column) const;

  /// Takes the column's line and jobs out of the problem, and its jobs out of the other columns.
  void fix(int column);

 private:
  /// Returns how many columns entered.
  int activate_cheapest(const Prices& prices, double below, int most);
  void activate(int column);
  void retire(int column);

  const Problem* problem_;
  std::vector<Column> columns_;
  std::vector<int> lp_index_;  ///< By column: its place in program_, or one of the two below.
  static constexpr int waiting = -1;
  static constexpr int retired = -2;
  std::vector<char> is_fixed_;  ///< By job.
  LinearProgram program_;
  Prices prices_;
};

/// The `count` columns of least reduced cost.
std::vector<Column> cheapest_columns(std::span<const Column> columns, const Prices& prices,
                                     int count);

}  // namespace hopt
