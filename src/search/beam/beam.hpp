// Dynamic programming over schedules that grow from their start, cut down to a beam. In each layer
// the line that is free first takes one more job, or stops. Partial schedules compete by their cost
// so far and a relaxation's estimate of the rest. A state holds only the jobs whose windows are
// still open, so where windows are narrow few states differ.
#pragma once

#include <functional>

#include "search/beam/relaxation.hpp"
#include "search/draft.hpp"

namespace hopt {

/// Is asked before each layer how many partial schedules to keep, and told how many the last kept.
using BeamWidth = std::function<int(int kept)>;

/// Keeps only those that have cost less than `to_beat` so far. The result may lack required jobs,
/// and need not beat it.
Draft beam_search(const TimedRelaxation& relaxation, const BeamWidth& width, Cost to_beat,
                  Meter& meter);

}  // namespace hopt
