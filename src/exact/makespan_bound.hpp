#pragma once

#include "exact/shortest_setups.hpp"

namespace hopt {

/// No schedule ends earlier, by the longest required job and by the load of all of them. Each must
/// fit on some line.
Time least_makespan(const Problem& problem, const ShortestSetups& setups);

}  // namespace hopt
