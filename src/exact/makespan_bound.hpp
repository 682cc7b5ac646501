#pragma once

#include "exact/shortest_setups.hpp"

namespace hopt {

/// The time from `begin` to `end` that is not in a break of the line.
Time working_time(const LineRules& rules, Time begin, Time end);

/// No schedule ends earlier, by the longest required job and by the load of all of them. Each must
/// fit on some line.
Time least_makespan(const Problem& problem, const ShortestSetups& setups);

}  // namespace hopt
