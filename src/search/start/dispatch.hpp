// Dispatching rules for weighted tardiness. Both take near-linear time.
#pragma once

#include "search/draft.hpp"

namespace hopt {

/// In typical durations.
struct LookAhead {
  double slack = 1;  ///< This much slack divides a job's priority by e.
  double waste = 1;  ///< So does this much time lost to a setup, a wait or a slow line.
};

/// By apparent tardiness cost with setups: whenever a line is free, it takes the job of the highest
/// priority, which is its weight for each unit of its duration, discounted for slack and waste.
/// Only a shortlist of this many jobs, those that lead without regard to waste, is looked at.
Draft dispatch_forwards(const Problem& problem, const LookAhead& look_ahead, int shortlist);

/// For one line without releases, from its end: the last job is one that is on time there, or else
/// the one of least weight for its duration. A job that would be late by less than `look_ahead`, a
/// share of all the work, counts with as much less weight, if it is on the shortlist of those due
/// last.
Draft dispatch_backwards(const Problem& problem, double look_ahead, int shortlist);

}  // namespace hopt
