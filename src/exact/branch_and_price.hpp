// Branch and price; docs/design.md gives the method and why its bounds are proofs.
#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "hopt/solution.hpp"
#include "parallel/ranks.hpp"
#include "search/column.hpp"
#include "search/problem.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// Ranks other than 0 use only `threads`, `memory_bytes`, `use_cuts`, `should_stop` and
/// `search_again`.
struct ExactSetup {
  int threads = 1;
  std::int64_t memory_bytes = std::int64_t{1} << 30;  ///< Per rank, for labels and open nodes.
  /// How long it will probably be left to run. It only guides how the time is spent.
  double expected_seconds = std::numeric_limits<double>::infinity();
  std::int64_t max_rounds = std::numeric_limits<std::int64_t>::max();  ///< Of pricing.
  bool use_cuts = true;
  bool use_tree = true;  ///< Otherwise it stops after the time-indexed bound.

  std::optional<Cost> start_cost{};  ///< Of the best known schedule; only cheaper ones are sought.
  std::vector<Column> start_columns{};  ///< That schedule's lines.
  std::vector<Column> spare_columns{};  ///< Any others; the most promising are used.

  StopCheck should_stop{};  ///< Called from any thread.
  /// Called on rank 0's calling thread.
  std::function<void(Cost)> on_bound{};
  std::function<void(const Schedule&, Cost)> on_schedule{};

  /// Collective, and optional: looks for a better schedule for this many seconds, and returns the
  /// best cost. It is called between nodes, for a quarter of the time in all.
  std::function<std::optional<Cost>(double)> search_again{};
  double seconds_searched = 0;  ///< Before the tree.

  [[nodiscard]] bool counts_rounds() const { return max_rounds < ExactSetup().max_rounds; }
};

struct ExactResult {
  enum class End {
    optimal,      ///< The last schedule reported, or else the start, is optimal.
    no_schedule,  ///< Proven: the instance has none.
    stopped,
    round_limit,
    memory_limit,
    precision,  ///< The LP was too coarse for these costs to settle some node.
  };

  End end = End::stopped;
  Cost lower_bound = 0;
  std::map<std::string, double> counters{};  ///< On rank 0 only.
};

/// Collective. Rank 0 keeps the tree. All ranks price lines, or search parts of it.
ExactResult branch_and_price(Ranks& ranks, const Problem& problem, const ExactSetup& setup);

}  // namespace hopt
