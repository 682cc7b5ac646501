// Tabu search, the paper's baseline. Each step makes the best allowed move of some jobs, uphill if
// need be: to any position on any line, in exchange for a job on its own line or near its time on
// another, or into or out of the rejected jobs. A moved job is tabu for a while, unless moving it
// gives a new best schedule.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "search/exchange.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

class Tabu {
 public:
  Tabu(const Problem& problem, const Draft& start, int tenure, Random random);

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
  };

  /// The highest delta at which a move would be chosen.
  [[nodiscard]] Cost limit(const Move& best, bool is_tabu) const;
  [[nodiscard]] bool is_tabu(int job) const { return tabu_until_[job] > step_; }
  void try_relocations(int job, Move& best);
  void try_swaps(int job, Move& best) const;
  void try_replacements(int job, Move& best) const;
  void make(const Move& move);
  void make_tabu(int job);

  const Problem* problem_;
  int tenure_;
  Random random_;
  Plan plan_;
  Inserter inserter_;
  Exchanger exchanger_;
  std::vector<int> jobs_;
  std::vector<int> other_lines_;
  std::vector<int> order_;
  std::vector<std::int64_t> tabu_until_;
  std::int64_t step_ = 0;
  Cost best_cost_ = infeasible;
};

}  // namespace hopt
