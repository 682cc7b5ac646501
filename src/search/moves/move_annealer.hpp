// Simulated annealing over small moves, some millions a second. Three things follow the search:
// - The temperature, by the mean cost of a job and by how often an uphill move is taken.
// - The time that each type of move gets, by how much it has stirred the energy (after Hustin).
// - The prices of broken rules, so that the schedule is feasible about half of the time.
#pragma once

#include <cstdint>
#include <vector>

#include "search/annealing.hpp"
#include "search/meter.hpp"
#include "search/moves/proposer.hpp"

namespace hopt {

class MoveAnnealer final : public Annealing {
 public:
  MoveAnnealer(const Problem& problem, Random random, Meter& meter);

  void start_from(const Draft& draft) override;
  void set_heat(double heat) override;
  void join(double temperature, double mean_cost) override;
  [[nodiscard]] double temperature() const override { return temperature_; }
  /// Some dozen moves of one type.
  void step() override;

  const Draft& best() override;
  [[nodiscard]] Score score() const override { return plan_.score(); }
  void store(Draft& draft) const override { plan_.store(draft); }

 private:
  struct Record {
    double stirred = 0;
    double work = 1;
    double steps = 0;
  };

  template <class Delta>
  void try_moves(int index);
  int make(const SmallMove& move, double delta);
  template <class Delta>
  void guess_temperature();
  void review();
  void adapt_temperature();
  void fill_wheel();
  void aim_at_makespan(Penalties& penalties);

  const Problem* problem_;
  Random random_;
  Meter* meter_;
  SoftPlan plan_;
  Proposer proposer_;
  std::vector<MoveType> types_;
  std::vector<Record> records_;  ///< By type, fading.
  std::vector<int> wheel_;       ///< Types, each as often as it should be drawn.
  double heat_ = 0;
  double temperature_ = 0;
  double uphill_share_ = -1;  ///< Lately; negative until known.
  double joined_mean_cost_ = 0;
  std::int64_t steps_ = 0;
  std::int64_t work_of_this_wheel_ = 0;
  int broken_reviews_ = 0;  ///< In a row, with a rule broken at every step.
  // Since the last review:
  int uphill_moves_ = 0;
  int warped_steps_ = 0;
  int forbidden_steps_ = 0;
  Draft best_;
  bool is_at_best_ = false;  ///< If so, only the score of `best_` is up to date.
  std::vector<Time> finishes_;
};

}  // namespace hopt
