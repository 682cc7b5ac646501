#pragma once

#include <optional>

#include "methods/cooling.hpp"
#include "methods/plus/board.hpp"
#include "pricing/price_dive.hpp"
#include "search/swo/swo.hpp"

namespace hopt {

/// What one worker of hopt-plus can do. Each task returns the best score that it reached, and
/// leaves its schedules with the run and its columns on the board.
class Searcher {
 public:
  Searcher(Run& run, const Worker& worker, Board& board, Pace& pace, const Budget& budget);

  [[nodiscard]] bool can_dive() const;
  /// This worker's estimate of the duals, by job; empty before its first dive.
  [[nodiscard]] const std::vector<float>& prices() const { return settled_prices_; }

  /// Quickly improves the run's first schedule.
  void quench();
  Score run_swo();
  Score anneal();
  Score dive();
  Score reheat();
  /// Dives again on some lines of the best schedule.
  Score redive();

 private:
  void settle_prices(double share, int sweeps, double first_step);
  void price_master_duals();
  void press(std::span<int> lines, double first_pressure, double share, int sweeps);
  int sweep(std::span<int> lines, double pressure, double step);
  Score finish(const Cooling& cooling);
  void hand_in();

  Run* run_;
  Worker worker_;
  Board* board_;
  Pace* pace_;
  StopCheck out_of_time_;
  Random random_;
  Annealer annealer_;
  std::optional<Swo> swo_;
  std::optional<PriceDive> dive_;
  std::vector<int> all_lines_;
  std::vector<float> settled_prices_;
  int master_version_ = 0;
  double sweep_share_ = 0;  ///< Of the budget.
  int dives_ = 0;
  ColumnPool scheduled_;
  ColumnPool priced_;
};

}  // namespace hopt
