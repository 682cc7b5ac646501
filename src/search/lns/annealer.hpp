// Large neighbourhood search under annealing, in one of two gaits.
// A light step is one ruin and recreate: best where lines are many and releases keep a change
// local. A deep step goes on to a local optimum before it is judged: needed on a few long lines
// with tardiness, where any change shifts the cost of all later jobs.
#pragma once

#include <cstdint>
#include <optional>

#include "search/lns/descent.hpp"
#include "search/lns/redistribution.hpp"
#include "search/lns/ruin_recreate.hpp"
#include "search/lns/uphill_steps.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

class Annealer {
 public:
  Annealer(const Problem& problem, Random random, StopCheck should_stop);

  void start_from(const Draft& draft);
  /// From the jobs inserted in random order.
  void start_afresh();
  /// `heat` runs from 1, at which most of the schedule is forgotten, to 0.
  void set_heat(double heat);
  void step();

  [[nodiscard]] const Plan& plan() const { return plan_; }
  /// Since the last start.
  [[nodiscard]] const Draft& best() const { return best_; }
  [[nodiscard]] bool is_deep() const { return descent_.has_value(); }
  /// Beyond this many steps, cooling twice pays better than cooling more slowly.
  [[nodiscard]] std::int64_t longest_cooling() const;

 private:
  bool light_step(Cost most_cost);
  bool deep_step(Cost most_cost);
  void kick();
  void wake_late_jobs();
  void redistribute();
  void descend_everywhere();
  void measure(const Score& before);

  const Problem* problem_;
  Random random_;
  StopCheck should_stop_;
  Plan plan_;
  Draft best_;
  RuinRecreate ruin_recreate_;
  std::optional<Descent> descent_;
  Redistribution redistribution_;
  UphillSteps uphill_;
  double temperature_ = 0;
};

}  // namespace hopt
