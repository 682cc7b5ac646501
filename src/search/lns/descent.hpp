#pragma once

#include <vector>

#include "search/lns/exchange_filter.hpp"
#include "search/meter.hpp"
#include "support/random.hpp"

namespace hopt {

/// Local search with swaps, block moves and tail exchanges, within and between lines. It looks
/// only around jobs whose predecessor has changed, and within a line only at moves that add little
/// setup time.
class Descent {
 public:
  explicit Descent(const Problem& problem);

  /// Has the next descent look around this job.
  void wake(int job);
  /// Makes a feasible exchange, and wakes the jobs at its seams.
  void make(Plan& plan, const Exchange& move);
  /// Makes the best move of one waking job after another, until none is awake.
  void descend(Plan& plan, Random& random, Meter& meter);

 private:
  /// The search for the best move of the job at one position.
  struct Probe {
    const Plan& plan;
    const LineState& line;
    int position = 0;
    Time tolerance = 0;  ///< The most setup time that a move within the line may add.
    Cost best_delta = 0;
    Exchange best_move{};
    std::int64_t work = 0;
    /// On a long line, where costing a move is dear, only the one of least bound is costed.
    bool trusts_bounds = false;
    double least_bound = 0;
    Exchange most_promising{};
  };

  bool reinsert(Plan& plan, int job, Random& random, Meter& meter);
  void try_moving_the_job(Probe& probe) const;
  void try_block_moves(Probe& probe);
  void try_trades(Probe& probe, const LineState& other) const;
  void consider(Probe& probe, const Exchange& move) const;
  static void cost(Probe& probe, const Exchange& move);

  const Problem* problem_;
  double mean_setup_;
  ExchangeFilter filter_;
  Inserter inserter_;
  Exchanger exchanger_;
  std::vector<int> awake_;
  std::vector<char> is_awake_;
  // By gap, twice round the line: what the block moves' inner loop reads.
  std::vector<int> families_;
  std::vector<Time> closing_changes_;
};

}  // namespace hopt
