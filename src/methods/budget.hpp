#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>

#include "methods/run.hpp"

namespace hopt {

/// What a worker may spend on a search: until a time on the search's clock, or some iterations.
struct Budget {
  double until_seconds = std::numeric_limits<double>::infinity();
  std::int64_t iterations = std::numeric_limits<std::int64_t>::max();

  /// All that the options allow, but only `share` of the time limit.
  static Budget of(const Options& options, double share = 1) {
    Budget budget;
    if (options.time_limit) budget.until_seconds = *options.time_limit * share;
    if (options.search_time) {
      budget.until_seconds =
          std::min(*options.search_time, options.time_limit.value_or(*options.search_time));
    }
    if (options.iterations) budget.iterations = *options.iterations;
    return budget;
  }

  [[nodiscard]] bool counts_iterations() const { return iterations < Budget().iterations; }
  [[nodiscard]] bool out_of_time(Run& run) const {
    return run.stopped() || run.search_seconds() >= until_seconds;
  }
  [[nodiscard]] StopCheck stop_check(Run& run) const {
    return [*this, &run] { return out_of_time(run); };
  }
};

}  // namespace hopt
