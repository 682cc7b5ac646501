// Growing the neighbourhoods of ng-routes where cycles appear.
#pragma once

#include <vector>

#include "pricing/exact/pricing_task.hpp"
#include "search/problem.hpp"
#include "support/stopwatch.hpp"

namespace hopt {

/// For each job, up to `largest` others with which it could take turns most profitably.
Neighbourhoods first_neighbourhoods(const Problem& problem, const std::vector<double>& prizes,
                                    int largest, const StopCheck& should_stop);

/// Whether the route returns to a job that it should still remember.
bool breaks_memory(const Route& route, const Neighbourhoods& neighbourhoods);

/// Makes pricing avoid each cycle of the route that can be forbidden without taking a
/// neighbourhood past `largest`. Returns whether any grew.
bool forbid_cycles(const Route& route, Neighbourhoods& neighbourhoods, int largest);

}  // namespace hopt
