#pragma once

#include <optional>

#include "methods/cooling.hpp"
#include "methods/plus/board.hpp"
#include "methods/plus/diver.hpp"
#include "search/swo/swo.hpp"

namespace hopt {

/// What one worker of hopt-plus can do. Each task returns the best score that it reached, and
/// leaves its schedules with the run and its columns on the board.
class Searcher {
 public:
  Searcher(Run& run, const Worker& worker, Board& board, Pace& pace);
  Searcher(const Searcher&) = delete;
  Searcher& operator=(const Searcher&) = delete;

  [[nodiscard]] bool can_anneal() const;
  [[nodiscard]] bool can_dive() const;
  [[nodiscard]] bool can_redive() const { return can_dive() && !prices().empty(); }
  [[nodiscard]] const std::vector<float>& prices() const { return diver_.prices(); }

  /// Quickly improves the run's first schedule, and learns what annealing costs here. Comes first.
  void quench();
  /// Answers the master's duals, if there are new ones, with columns.
  void follow_master();

  // From scratch:
  Score run_swo();
  Score anneal();
  Score dive();
  // From the run's best schedule:
  Score reheat();
  Score redive();

 private:
  Score cool_and_hand_in(const Cooling& cooling);
  Score hand_in(const Draft& draft);

  Run* run_;
  Worker worker_;
  Board* board_;
  Pace* pace_;
  Random random_;
  ColumnPool scheduled_;
  ColumnPool priced_;
  Annealer annealer_;
  Diver diver_;
  std::optional<Swo> swo_;
  bool dives_suit_;
  int duals_version_ = 0;
  double share_per_cooling_ = 0;  ///< What Annealer::longest_cooling() would take of the budget.
};

}  // namespace hopt
