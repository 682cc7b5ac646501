#pragma once

#include <array>
#include <vector>

#include "methods/plus/round.hpp"

namespace hopt {

/// Decides on rank 0 what the next round of hopt-plus does. The search begins on the whole problem.
/// Where that can only be annealed, several workers anneal its parts together instead. Rounds that
/// improve parts follow for as long as they gain, with the shapes and engines that have paid; parts
/// grow when they stop gaining, and at last the whole problem gets another turn.
class Planner {
 public:
  Planner(const Run& run, bool prefers_moves);

  RoundOrder next_order(const Pace& pace, Random& random);
  /// Takes the outcome of the last order, with the best cost before and after it.
  void learn(const RoundOrder& order, const RoundReport& report, Cost before, Cost after);

 private:
  enum Shape { wide, tall, shape_count };

  [[nodiscard]] int largest_part() const;
  [[nodiscard]] Cut cut_of(Shape shape, int jobs) const;
  void plan_opening(const Pace& pace);
  void order_annealing(RoundOrder& order, const Pace& pace, Random& random) const;

  const Problem* problem_;
  int workers_;
  Score best_;
  bool prefers_moves_;
  bool has_parts_;
  int rounds_ = 0;
  // In shares of the budget:
  double opening_began_ = 0;
  double opening_ends_ = 0;
  bool opens_by_annealing_ = false;
  double temperature_ = 0;
  double part_jobs_;
  double share_;
  int idle_rounds_ = 0;
  Shape shape_ = wide;
  std::array<Payoff, shape_count> by_shape_{};
  std::array<Payoff, engine_count> by_engine_{};
  std::vector<float> prices_;
};

}  // namespace hopt
