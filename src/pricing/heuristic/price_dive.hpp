// Column generation and diving in one loop, with no LP inside.
// In a sweep each line in turn takes its best schedule at the jobs' prices; then the prices of jobs
// that no line took rise, and those of jobs that several took fall. Left alone, that is subgradient
// ascent towards the master's duals. A dive adds pressure: a bonus for a job that no other line
// has, and as large a charge for one that another has. As the pressure grows, the lines are
// squeezed into a partition, as in Wedelin's algorithm and augmented Lagrangian methods.
#pragma once

#include <span>
#include <vector>

#include "pricing/heuristic/heuristic_pricer.hpp"
#include "search/plan.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

class PriceDive {
 public:
  /// The first prices are rough shares of this plan's cost.
  PriceDive(const Plan& plan, Random random);

  /// By job.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }
  void set_prices(std::span<const float> prices) { prices_.assign(prices.begin(), prices.end()); }
  void set_lines(const Draft& draft);
  [[nodiscard]] const LineState& line(int line) const { return pricer_.line(line); }

  /// Prices the given lines once, and returns how many jobs are then not covered exactly once.
  /// `pressure` and `step`, by which prices move, are shares of the mean cost of a job.
  int sweep(std::span<int> lines, double pressure, double step, const StopCheck& should_stop);

  /// The lines as they stand, with each job kept on the first that has it, the rest inserted.
  [[nodiscard]] Draft repaired(const StopCheck& should_stop);

 private:
  void hold_all_but(std::span<const int> lines);
  void price_line(int line, float pressure);
  void count_cover(int line, int change);

  const Problem* problem_;
  Random random_;
  HeuristicPricer pricer_;
  double unit_ = 1;
  std::vector<float> prices_;
  std::vector<float> prizes_;
  std::vector<char> is_held_;  ///< By job: it is on a line that the sweep leaves alone.
  std::vector<int> cover_;     ///< By job: how many lines have it.
};

}  // namespace hopt
