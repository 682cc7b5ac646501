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

  auto fields() { return std::tie(columns, prices); }
};

/// Long columns almost never fit together exactly, so a dive makes them fit: it estimates the
/// covering LP, fixes a column of large value, strikes its jobs from the others, and repeats.
/// What is left is inserted greedily and the lines are reordered. None if stopped.
/// It begins by fixing a random share of the lines of `known`, which may be empty.
std::optional<Draft> covering_dive(const Problem& problem, Core core, const Draft& known,
                                   Random& random, const StopCheck& should_stop);

}  // namespace hopt
