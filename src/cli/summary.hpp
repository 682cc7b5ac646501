#pragma once

#include <string>

#include "hopt/solve.hpp"

namespace hopt {

/// What `hopt solve` prints about a schedule, in the instance's own units.
std::string summary_text(const Instance& instance, const Options& options,
                         const Solution& solution);

/// Names the jobs in the way of a solve that found no schedule.
std::string no_schedule_text(const Instance& instance, const Solution& solution);

}  // namespace hopt
