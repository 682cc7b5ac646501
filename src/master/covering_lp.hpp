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
  /// ceilings steady the prices and shorten the solve. The columns must outlive the LP.
  CoveringLp(const Problem& problem, std::span<const Column> columns,
             std::span<const double> ceilings);

  /// Hands CLP only the columns that price out, a batch at a time. False if stopped.
  bool solve(const StopCheck& should_stop);
  /// Starts the next solve from the columns that these prices favour.
  void suggest(const Prices& prices);

  [[nodiscard]] double objective() const { return program_.objective(); }
  [[nodiscard]] const Prices& prices() const { return prices_; }

 private:
  /// Returns how many columns entered.
  int activate_cheapest(const Prices& prices, double below, int most);
  void activate(int column);

  const Problem* problem_;
  std::span<const Column> columns_;
  std::vector<bool> is_active_;  ///< By column: CLP has it.
  LinearProgram program_;
  Prices prices_;
};

/// Gives each line the price at which its best column has reduced cost 0. Returns the sum of all
/// prices: a choice of the columns costs at least that plus their reduced costs, as long as no
/// job's price is above its omission cost.
double fit_line_prices(std::span<const Column> columns, Prices& prices);

/// The `count` columns of least reduced cost.
std::vector<Column> cheapest_columns(std::span<const Column> columns, const Prices& prices,
                                     int count);

}  // namespace hopt
