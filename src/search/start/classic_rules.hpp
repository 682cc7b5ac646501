// Rules that are optimal, or nearly, for one textbook problem each. Local search is slow to find
// their schedules on long lines. With several lines they treat all as one line that is so much
// faster, and list scheduling then deals the jobs out.
#pragma once

#include <vector>

#include "search/draft.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// Smith's rule for deadlines, from the end: the last job is one that may end there. It is on time
/// there if any is, and otherwise the one of least weight for its duration.
std::vector<int> backwards_within_deadlines(const Problem& problem);

/// Moore and Hodgson's rule, by weight: jobs come by due date, and whenever one is late, those that
/// save the least penalty for their duration go to the end. `load` scales all durations.
std::vector<int> without_the_least_worthy(const Problem& problem, double load);

/// First fit decreasing: a free line takes the longest job that ends before its next break.
Draft fill_shifts(const Problem& problem);

/// The best of this schedule and those of the rules that apply to the problem.
Draft best_of_classic_rules(const Problem& problem, Draft best, const StopCheck& should_stop);

}  // namespace hopt
