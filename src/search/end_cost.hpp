#pragma once

#include <algorithm>
#include <vector>

#include "search/timing.hpp"

namespace hopt {

/// What it costs that a line of a Subproblem ends when it does: a rising, convex, piecewise linear
/// function. It stands for the jobs that follow on the whole line, and for the makespan.
struct EndCost {
  /// Each unit of time past `time` costs `slope` more.
  struct Bend {
    Time time = 0;
    double slope = 0;
  };

  std::vector<Bend> bends{};
  int next_family = 0;  ///< Of the job that follows. Its setup counts as part of the line.
  Cost forbidden = 0;   ///< Paid if that setup is.

  /// For a line that is ready for the next job at this time.
  [[nodiscard]] Cost at(Time ready) const {
    constexpr double most = 0x1p53;
    double cost = 0;
    for (const Bend& bend : bends) {
      cost += bend.slope * static_cast<double>(std::max<Time>(ready - bend.time, 0));
    }
    return static_cast<Cost>(std::min(cost, most));
  }
  [[nodiscard]] Cost after(const LineRules& rules, Time time, int family) const {
    const Time setup = rules.setup(family, next_family);
    return setup == never ? forbidden + at(time)
                          : rules.changeover_cost(family, next_family, setup) + at(time + setup);
  }
};

}  // namespace hopt
