#pragma once

#include <functional>

#include "methods/plus/race.hpp"
#include "methods/plus/refiner.hpp"
#include "methods/plus/team.hpp"

namespace hopt {

/// Decides on rank 0 what all workers do next: the Race's next run, of an engine or of the Refiner.
class Scheduler {
 public:
  /// Has all ranks carry out an order.
  using Perform = std::function<Report(const Order&)>;

  Scheduler(Run& run, const Tuning& tuning, Team& team, const Master& master, Perform perform);

  /// Until the budget is spent.
  void search();

 private:
  [[nodiscard]] Scope scope_for(EngineId engine, double seconds) const;
  void run_turn(Race::Turn turn);
  Draft anneal_together(const Start& start, double seconds);
  /// For at least `least` seconds, and up to `most` while that gains.
  void refine(double least, double most);
  Report perform(Order& order);
  void count_shares();

  Run& run_;
  const Problem& problem_;
  const Tuning& tuning_;
  Pace& pace_;
  int crew_size_;
  const Master& master_;
  Perform perform_;
  Random random_;
  Race race_;
  Refiner refiner_;
  Draft best_;  ///< Of the rounds that are over. It drifts among equals.
  int rounds_ = 0;
};

}  // namespace hopt
