// Large neighbourhood search under annealing, with one of two kinds of step.
// A ruin step is one ruin and recreate: best where lines are many and releases keep a change local.
// A descent step is a kick followed by a descent to a local optimum (iterated local search): best
// with tardiness and no idle time, where any change shifts the cost of all later jobs.
#pragma once

#include <cstdint>
#include <optional>

#include "search/annealing.hpp"
#include "search/lns/descent.hpp"
#include "search/lns/redistribution.hpp"
#include "search/lns/ruin_recreate.hpp"
#include "search/lns/uphill_steps.hpp"
#include "search/meter.hpp"

namespace hopt {

class LnsAnnealer final : public Annealing {
 public:
  LnsAnnealer(const Problem& problem, Random random, Meter& meter, bool descends);

  void start_from(const Draft& draft) override;
  void set_heat(double heat) override;
  void step() override;
  void join(double temperature, double /*mean_cost*/) override {
    joined_temperature_ = temperature;
  }
  [[nodiscard]] double temperature() const override;

  const Draft& best() override { return best_; }
  [[nodiscard]] Score score() const override { return plan_.score(); }
  void store(Draft& draft) const override { plan_.store(draft); }

 private:
  bool ruin_step(Cost most_cost);
  bool descent_step(Cost most_cost);
  bool ruin_and_recreate(Cost most_cost);
  void kick();
  void wake_late_jobs();
  void redistribute();
  void descend_everywhere();
  void measure(const Score& before);

  const Problem* problem_;
  Random random_;
  Meter* meter_;
  bool is_thorough_;
  Plan plan_;
  Draft best_;
  RuinRecreate ruin_recreate_;
  std::optional<Descent> descent_;
  Redistribution redistribution_;
  UphillSteps uphill_;
  double heat_ = 0;
  double temperature_ = 0;
  double joined_temperature_ = 0;
};

}  // namespace hopt
