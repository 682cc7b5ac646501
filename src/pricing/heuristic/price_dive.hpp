// Column generation and diving in one loop, with no LP inside.
// In a sweep each line in turn takes its best schedule at the jobs' prices; then the prices of jobs
// that no line took rise, and those of jobs that several took fall. Left alone, that is subgradient
// ascent towards the master's duals. A dive adds pressure: a bonus for a job that no other line
// has, and as large a charge for one that another has. As the pressure grows, the lines are
// squeezed into a partition, as in Wedelin's algorithm and augmented Lagrangian methods.
//
// Several workers can share one dive. Each prices its own lines, and sees those of the others as
// they were after the last sweep.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "pricing/heuristic/heuristic_pricer.hpp"
#include "search/meter.hpp"
#include "search/plan.hpp"
#include "search/price_level.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// The workers of a dive, as one process sees them. All processes make the same calls.
struct Crew {
  std::vector<Meter*> meters{};  ///< One for each of this process's workers.
  int first = 0;                 ///< The number of its first worker.
  int size = 1;
  /// Calls a function for each index into `meters`.
  std::function<void(const std::function<void(int)>&)> in_parallel = [](const auto& work) {
    work(0);
  };
  /// Adds up a vector over all processes.
  std::function<void(std::vector<int>&)> sum = [](std::vector<int>&) {};
};

class PriceDive {
 public:
  struct Sweep {
    int conflicts = 0;    ///< Jobs that are not covered exactly once.
    double progress = 0;  ///< What the processes have agreed on.
  };

  /// The problem must be separable. The first prices are about what each job adds to this schedule.
  PriceDive(const Problem& problem, const Draft& draft, Random random, Crew crew);

  /// By job.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }
  void set_prices(std::span<const float> prices) { prices_.assign(prices.begin(), prices.end()); }
  /// Null if another process has it.
  [[nodiscard]] const LineState* line(int line) const;

  /// Prices each line once. `pressure` and `step`, by which prices move, are shares of the
  /// mean cost of a job, or of a part of the mean price where that is more. `progress` runs from 0
  /// to 1 on this process's own clock.
  Sweep sweep(double pressure, double step, double progress);

  /// Of the lines as they stand, if each conflict were settled at its job's price.
  [[nodiscard]] double relaxed_cost() const;
  /// The lines as they stand, with each job kept on the first that has it, the rest inserted.
  [[nodiscard]] Draft repaired(const StopCheck& should_stop);

 private:
  /// One of this process's workers.
  struct Pricer {
    HeuristicPricer heuristic;
    Random random;
    std::vector<float> prizes{};
    std::vector<int> cover{};  ///< As it sees that.
    std::vector<int> lines{};
    std::vector<int> lacking{};  ///< For the line in hand.
  };

  /// An index into `pricers_`, if it is within their range.
  [[nodiscard]] int owner_of(int line) const { return line % crew_.size - crew_.first; }
  /// Of all processes. They may share jobs, so it has no score.
  [[nodiscard]] Draft lines() const;
  void estimate_prices(const Draft& draft);
  void share_out_conflicts(int index);
  void price_lines(int index, float pressure);
  double count_cover(double progress);
  void follow_cost(double mean_cost);
  int move_prices(float pressure, float step);

  const Problem* problem_;
  Crew crew_;
  std::vector<Pricer> pricers_;
  double guide_mean_cost_ = 1;
  double mean_cost_ = 1;  ///< Of a job, as the lines have lately stood.
  double unit_scale_ = 1;
  float pressure_ = 0;  ///< Of the last sweep, like the next.
  int conflicts_ = 0;
  unsigned sweeps_ = 0;
  std::vector<float> prices_;
  PriceLevel level_;
  std::vector<int> cover_;    ///< By job: how many lines have it.
  std::vector<int> holders_;  ///< By job: the sum of those lines' numbers.
  std::vector<int> counts_;
  std::vector<float> sizes_;    ///< By job: the factor on its steps and its pressure.
  std::vector<float> urgency_;  ///< By job: that on its next rise in price.
};

}  // namespace hopt
