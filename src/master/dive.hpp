#pragma once

#include <optional>
#include <vector>

#include "search/draft.hpp"
#include "search/prices.hpp"
#include "support/random.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// The columns worth combining, with the prices that chose them.
struct Core {
  std::vector<Column> columns{};
  Prices prices{};
  Cost ceiling = 0;  ///< The best known cost.

  auto fields() { return std::tie(columns, prices, ceiling); }
};

/// Long columns almost never fit together exactly, so a dive makes them fit: it solves the
/// covering LP, fixes a column of large value, strikes its jobs from the others, and repeats.
/// What is left is inserted greedily and the lines are reordered. None if stopped.
std::optional<Draft> covering_dive(const Problem& problem, const Core& core, Random& random,
                                   const StopCheck& should_stop);

}  // namespace hopt
