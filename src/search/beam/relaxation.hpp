#pragma once

#include <span>
#include <vector>

#include "search/beam/cost_to_go.hpp"
#include "search/plan.hpp"
#include "search/price_level.hpp"

namespace hopt {

/// Moves the jobs' prices until the lines' nearly best paths make each job once on average.
class TimedRelaxation {
 public:
  /// The problem must be separable. The first prices and the horizon are taken from the guide.
  TimedRelaxation(const Plan& guide, double cells_per_job);

  /// An estimate, in a Meter's units.
  static double work_of_a_step(const Problem& problem, double cells_per_job);
  /// Lines that are nearly alike count as one kind.
  static int kind_count(const Problem& problem);
  /// About how many values it keeps.
  static double table_size(const Problem& problem, double cells_per_job);

  /// Finds the best paths at the present prices. If the meter runs out, the values are unfinished.
  void solve(Meter& meter);
  /// After that: moves the prices by a step of this size, in unit(), and solves again.
  void tighten(double step, Random& random, Meter& meter);

  [[nodiscard]] const Problem& problem() const { return *problem_; }
  [[nodiscard]] const CellGrid& grid() const { return grid_; }
  /// By job.
  [[nodiscard]] std::span<const float> prices() const { return prices_; }
  void set_prices(std::vector<float> prices) { prices_ = std::move(prices); }
  /// The mean price, or the guide's mean cost of a job if that is more.
  [[nodiscard]] double unit() const;
  /// One for each kind of line.
  [[nodiscard]] std::span<const CostToGo> kinds() const { return kinds_; }
  [[nodiscard]] const CostToGo& of_line(int line) const { return kinds_[kind_of_[line]]; }

 private:
  void estimate_prices(const Plan& guide);
  void move_prices(std::span<const int> visits, float step);

  const Problem* problem_;
  CellGrid grid_;
  std::vector<CostToGo> kinds_;
  std::vector<int> kind_of_;  ///< By line.
  std::vector<float> prices_;
  std::vector<float> trends_;  ///< By job: the visits that it has lacked of late.
  PriceLevel level_;
  double mean_cost_ = 1;
};

}  // namespace hopt
