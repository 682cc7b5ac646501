#pragma once

#include <optional>
#include <span>
#include <vector>

#include "master/column_pool.hpp"
#include "methods/pace.hpp"
#include "pricing/heuristic/price_dive.hpp"
#include "search/prices.hpp"

namespace hopt {

/// Steers one worker's PriceDive: how long prices settle, and how the pressure rises, within the
/// worker's budget. The lines that it prices go to the two pools.
class Diver {
 public:
  Diver(Run& run, const Worker& worker, Pace& pace, ColumnPool& priced, ColumnPool& nearly_fitting);

  /// False once a dive has proved too slow for the budget.
  [[nodiscard]] bool is_affordable() const;
  /// This worker's estimate of the duals, by job; empty before its first dive.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }

  /// Prices each line at the master's duals, and moves this worker's estimate towards them.
  void follow(const Prices& duals);
  /// On all lines. None if it turns out to be unaffordable.
  std::optional<Draft> dive();
  /// On a few related lines of the schedule, with the others held. Needs prices.
  Draft redive(const Draft& draft);

 private:
  struct Effort {
    double share = 0;  ///< Of the budget, at most.
    double sweeps = 0;
  };

  void settle_prices(const Effort& effort, double first_step);
  Draft press(std::span<int> lines, const Effort& effort);
  int sweep(std::span<int> lines, double pressure, double step);
  std::vector<int> related_lines(const Draft& draft);

  Run* run_;
  Pace* pace_;
  ColumnPool* priced_;
  ColumnPool* nearly_fitting_;
  Random random_;
  std::optional<PriceDive> dive_;
  std::vector<int> all_lines_;
  std::vector<float> prices_;
  double sweep_share_ = 0;  ///< What a sweep of all lines takes of the budget.
};

}  // namespace hopt
