// Tabu search, the paper's baseline. Each step makes the best allowed move, uphill if need be: a
// job goes to any position on any line, trades places with another, or is rejected or taken back.
#pragma once

#include <cstdint>
#include <deque>
#include <vector>

#include "search/exchange.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

struct TabuSettings {
  int tenure = 0;
  /// As the paper has it: a step weighs all moves, but a job may not return to a line that it left,
  /// or moved on, in the last `tenure` steps. Otherwise a step weighs a sample of the jobs, with
  /// swaps near their time, and a moved job stays for a while unless moving it gives a new best
  /// schedule.
  bool steepest = false;
};

class Tabu {
 public:
  Tabu(const Problem& problem, const Draft& start, const TabuSettings& settings, Random random);

  /// One step. The result is valid until the next.
  const Plan& iterate(const StopCheck& should_stop = {});

 private:
  struct Move {
    enum class Kind { none, relocate, swap, leave_out, replace };

    Kind kind = Kind::none;
    Cost delta = infeasible / 2;
    int job = 0;
    int other_job = 0;  ///< Swapped with, or replaced by, `job`.
    Insertion where{};
    Exchange exchange{};
    /// By how much a relocation lengthens the lines in all. Few moves change the makespan, so where
    /// that costs, this breaks ties.
    Time added_time = 0;
  };

  struct Departure {
    int job = 0;
    int line = 0;
    std::int64_t tabu_until = 0;
  };

  /// The highest delta at which a move would be chosen.
  [[nodiscard]] Cost limit(bool is_tabu) const;
  /// Whether the job may not go to this line, which may be Plan::left_out.
  [[nodiscard]] bool is_tabu(int job, int line) const;
  /// Asks once in so many calls, since one job on a long line has very many moves.
  bool is_time_to_stop();
  void try_relocations(int job);
  void try_relocations_with_makespan(int job, Cost leaving);
  void try_swap(const Block& own, const Block& other);
  void try_swaps(int job);
  void try_replacements(int job);
  void make(const Move& move);
  void make_tabu(int job);

  const Problem* problem_;
  int tenure_;
  bool steepest_;
  Random random_;
  Plan plan_;
  Inserter inserter_;
  Exchanger exchanger_;
  std::vector<int> jobs_;
  std::vector<int> other_lines_;
  std::vector<int> order_;
  std::vector<std::int64_t> tabu_until_;  ///< By job.
  std::deque<Departure> departures_;      ///< Kept only by the steepest variant.
  std::int64_t step_ = 0;
  Cost best_cost_ = infeasible;

  // Of the present step.
  Move best_;
  const StopCheck* should_stop_ = nullptr;
  int moves_tried_ = 0;
  bool stopped_ = false;
};

}  // namespace hopt
