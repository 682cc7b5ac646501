// Dynamic programming over one line whose jobs have windows, cut down to a beam. A partial schedule
// need only remember which of the jobs that are still open it has made, so where windows are narrow
// few differ, and a wide beam comes close to the optimum.
#pragma once

#include "search/draft.hpp"
#include "search/meter.hpp"
#include "support/random.hpp"

namespace hopt {

/// One line, not too many jobs, a deadline for each, and some that may be left out.
bool suits_beam_search(const Problem& problem);

/// Keeps `width` partial schedules for each short span of time. They are compared by estimates that
/// it takes from `guide`. The result is empty if none came through.
Draft beam_search(const Problem& problem, const Draft& guide, int width, Random& random,
                  Meter& meter);

}  // namespace hopt
