#pragma once

#include <optional>

#include "methods/cooling.hpp"
#include "methods/plus/beam_runner.hpp"
#include "methods/plus/board.hpp"
#include "methods/plus/diver.hpp"
#include "search/swo/swo.hpp"

namespace hopt {

/// Whether the parameter `without` turns this mechanism off.
inline bool goes_without(const Run& run, const char* mechanism) {
  return run.settings().is("without", mechanism);
}

/// What one worker of hopt-plus can do with the whole problem. Each task returns the best score
/// that it reached, and leaves its schedules with the run and its columns on the board.
class Searcher {
 public:
  Searcher(Run& run, const Worker& worker, Board& board, Pace& pace);
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;

  /// False where the budget is so short for the instance that brief trials would tell nothing. Then
  /// only dives are worth a try, or else the steps that are cheapest on long lines.
  static bool can_compare(const Problem& problem, const Pace& pace);
  /// Whether a whole budget holds a useful dive, if so many workers share it.
  static bool could_dive(const Problem& problem, const Pace& pace, int workers);

  [[nodiscard]] bool can_compare() const { return can_compare(run_->problem(), *pace_); }
  [[nodiscard]] bool can_anneal(Steps steps) const;
  [[nodiscard]] bool can_dive() const;
  [[nodiscard]] bool can_search_by_beam() const;
  [[nodiscard]] bool can_redive() const { return diver_.has_value(); }
  /// Its estimate of the duals, by job; empty before its first dive.
  [[nodiscard]] const std::vector<float>& prices() const { return prices_; }

  /// Quickly improves the run's first schedule.
  void quench();
  /// Where nothing else can be compared: whether small moves got past a descent's local optimum.
  [[nodiscard]] bool prefers_moves() const { return sole_steps_ == Steps::moves; }
  /// Goes on from a dive of about so many sweeps that its crew has made.
  void take_over_dive(const Draft& draft, const std::vector<float>& prices, double sweeps);
  /// Answers the master's duals, if there are new ones, with columns.
  void follow_master();

  // From scratch:
  Score run_swo();
  Score anneal(Steps steps);
  Score dive();
  Score search_by_beam();
  // From the run's best schedule:
  Score reheat();
  Score redive();

 private:
  [[nodiscard]] double sweep_share() const;
  void start_from_the_fluid_order();
  void make_diver();
  Score polish_dive(const Draft& draft, double sweeps);
  Draft dive_under_a_deadline(double share);
  Score cool_and_hand_in(const Draft& start, const Cooling& cooling);
  void pool_lines(const Draft& draft);
  Score hand_in(const Draft& draft);

  Run* run_;
  Worker worker_;
  Board* board_;
  Pace* pace_;
  Random random_;
  ColumnPool scheduled_;
  ColumnPool priced_;
  Cooler cooler_;
  std::optional<Diver> diver_;
  std::optional<Swo> swo_;
  Draft first_;
  BeamRunner beams_;
  std::vector<float> prices_;
  double sweep_share_ = 0;   ///< As last measured.
  double longest_dive_ = 0;  ///< In sweeps.
  Steps sole_steps_ = Steps::moves;
  int duals_version_ = 0;
  Score best_dive_;
  std::array<Score, all_steps.size()> best_cooling_{};  ///< From scratch, by Steps.
};

}  // namespace hopt
