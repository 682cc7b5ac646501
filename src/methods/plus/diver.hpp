#pragma once

#include <span>
#include <vector>

#include "master/column_pool.hpp"
#include "methods/pace.hpp"
#include "pricing/heuristic/price_dive.hpp"
#include "search/prices.hpp"

namespace hopt {

/// Steers a PriceDive within a worker's budget: first the prices settle, then the pressure rises,
/// faster or slower so that the conflicts between lines dwindle evenly.
class Diver {
 public:
  /// Where the lines that it prices go, if anywhere.
  struct Pools {
    ColumnPool* priced = nullptr;
    ColumnPool* nearly_fitting = nullptr;
  };

  /// The problem must be separable. `prices` is by job; those that are not a number, or all if it
  /// is empty, are estimated from the schedule.
  Diver(const Problem& problem, const Draft& draft, std::span<const float> prices, Random random,
        Pace& pace, Pools pools, const Crew& crew);
  /// For one worker alone.
  Diver(const Problem& problem, const Draft& draft, std::span<const float> prices, Random random,
        Pace& pace, Pools pools)
      : Diver(problem, draft, prices, random, pace, pools, {.meters = {&pace.meter()}}) {}

  /// Before any has been measured.
  static double iterations_for_a_sweep(const Problem& problem);
  /// Pricing needs a choice of which jobs a line takes, and changes only a few places of each at a
  /// time.
  static bool suits(const Problem& problem);

  /// Its estimate of the duals, by job.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }
  /// What a sweep of all lines takes of the budget.
  [[nodiscard]] double sweep_share() const { return pace_->share_of(iterations_per_sweep_); }

  /// Prices each line at the master's duals, and moves its own estimate towards them.
  void follow(const Prices& duals);
  /// On all lines, for this share of the budget. Its schedule may lack required jobs.
  Draft dive(double share);
  /// On a few related lines of the schedule, with the others held.
  Draft redive(const Draft& draft, double share);

 private:
  PriceDive::Sweep sweep(std::span<const int> lines, double pressure, double step, double progress);
  void pool(ColumnPool* columns, std::span<const int> lines, double rating) const;
  void settle_prices(double share);
  void squeeze(std::span<const int> lines, double share, double sweeps);
  Draft surface();
  std::vector<int> related_lines(const Draft& draft);

  const Problem* problem_;
  Pace* pace_;
  Pools pools_;
  Random random_;
  PriceDive dive_;
  std::vector<int> all_lines_;
  std::vector<float> prices_;
  bool has_settled_;
  double iterations_per_sweep_;
  Cost best_cost_;
  int squeezes_ = 0;
};

}  // namespace hopt
