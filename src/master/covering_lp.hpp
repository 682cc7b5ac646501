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
  /// No job's price may rise above its ceiling: at that cost the LP can leave any job out. Close
  /// ceilings steady the prices and shorten the solve.
  CoveringLp(const Problem& problem, std::vector<Column> columns, std::span<const double> ceilings);

  /// Hands CLP only the columns that price out, a batch at a time. False if stopped; prices() are
  /// then those of the last batch.
  bool solve(const StopCheck& should_stop);
  /// Starts the next solve from the columns that these prices favour.
  void suggest(const Prices& prices);

  [[nodiscard]] double objective() const { return program_.objective(); }
  [[nodiscard]] const Prices& prices() const { return prices_; }
  [[nodiscard]] const std::vector<Column>& columns() const { return columns_; }
  [[nodiscard]] double value(int column) const;

  /// Takes a line and its jobs out of the problem, and those jobs out of the other lines' columns.
  void fix(int line, std::span<const int> jobs);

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
