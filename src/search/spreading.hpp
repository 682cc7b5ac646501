#pragma once

#include "search/draft.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// A schedule that costs no more and ends no later, with lines that finish as early and share the
/// work as evenly as a few milliseconds of moves and swaps make them. It uses no random numbers.
Draft spread(const Problem& problem, const Draft& draft, const StopCheck& should_stop);

}  // namespace hopt
